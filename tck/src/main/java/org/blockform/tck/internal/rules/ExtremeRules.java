package org.blockform.tck.internal.rules;

import static org.blockform.tck.internal.Capability.FLOATING;
import static org.blockform.tck.internal.Rule.Cost.COSTLY;
import static org.blockform.tck.internal.Trial.requireEqual;

import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Label;
import org.blockform.BlockForm;
import org.blockform.Claim;
import org.blockform.core.Matrix;
import org.blockform.tck.internal.Rule;
import org.blockform.tck.internal.Rules;
import org.blockform.tck.internal.Subject;
import org.blockform.tck.internal.Trial;
import org.blockform.tck.internal.checks.FormCheck;
import org.blockform.tck.internal.checks.Question;
import org.blockform.tck.internal.checks.Verdicts;
import org.blockform.tck.internal.oracle.Algebras;
import org.blockform.tck.internal.oracle.Grid;
import org.blockform.tck.internal.planting.Planted;
import org.blockform.tck.internal.planting.Planter;

/** Chapter 13, third part: entries at the ends of the range of doubles. */
public abstract class ExtremeRules extends Rules {
  /** A matrix of this 2-norm has blocks that doubles can hold, but its squares overflow. */
  private static final double HUGE = 1.7e308;

  /** About 1e-320: a subnormal number, whose integer multiples are exact. */
  private static final double TINY = 0x1p-1063;

  protected ExtremeRules(Subject subject) {
    super(subject);
  }

  /** Rule 13.8. Scaling each matrix to either end changes neither a form nor the commutant. */
  @Rule(needs = FLOATING, cost = COSTLY, eitherRoute = true)
  @Label("13.8 the ends of the double range change nothing")
  void range(@ForAll("trials") Trial trial) {
    Planted planted = new Planter(trial).upTo(6).integral().plant(Question.anyForm(trial)).hidden();
    List<Grid> grids = planted.numerators();
    List<Matrix> input = grids.stream().map(a -> scaled(a, trial.oneIn(3))).toList();
    Question question = Question.about(trial, planted);
    BlockForm answer = question.ask(trial, input);
    FormCheck check = new FormCheck(trial, grids, answer);
    question.requireStructure(trial, planted.truth(question.over()), answer);
    check.hasClasses();
    CommutantRules.requireDimension(trial, input, Algebras.intertwiners(grids, grids).size());
  }

  /** Rule 13.9. A split that holds there is accepted, and one that does not is rejected. */
  @Rule(needs = FLOATING, cost = COSTLY)
  @Label("13.9 no false split passes at the ends of the range")
  void claims(@ForAll("trials") Trial trial) {
    double scale = trial.oneIn(3) ? TINY : HUGE / 1100;
    Matrix diagonal = Matrix.of(new double[][] {{1000 * scale, 0}, {0, -1000 * scale}});
    double coupling = trial.between(100, 400) * scale;
    Matrix coupled =
        Matrix.of(new double[][] {{1000 * scale, coupling}, {coupling, -1000 * scale}});
    List<Matrix> input = List.of(diagonal, diagonal);
    Claim claim =
        Question.about(trial, Question.anyForm(trial), subject.defaultField())
            .ask(trial, input)
            .claim();
    requireEqual("the sizes", List.of(1, 1), claim.sizes());
    Verdicts.requireAccepted(subject, input, claim);
    trial.note("the changed second matrix", coupled);
    Verdicts.requireRejected(subject, List.of(diagonal, coupled), claim);
  }

  private static Matrix scaled(Grid integers, boolean tiny) {
    // ‖(A*A)⁴‖^⅛ bounds the 2-norm from above, and closely.
    Grid gram = integers.adjoint().times(integers);
    Grid square = gram.times(gram);
    double norm = Math.max(1, Math.pow(square.times(square).norm(), 0.125));
    double factor = tiny ? TINY : HUGE / norm;
    Matrix plain = integers.toDoubles();
    return Matrix.ofColumnMajor(
        plain.rows(),
        plain.columns(),
        Arrays.stream(plain.realParts()).map(x -> x * factor).toArray(),
        Arrays.stream(plain.imaginaryParts()).map(x -> x * factor).toArray());
  }
}
