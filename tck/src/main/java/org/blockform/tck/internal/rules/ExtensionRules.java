package org.blockform.tck.internal.rules;

import static org.blockform.tck.internal.Capability.CHARACTERISTIC_ZERO;
import static org.blockform.tck.internal.Capability.FLOATING;
import static org.blockform.tck.internal.Rule.Cost.COSTLY;
import static org.blockform.tck.internal.Rule.Cost.LARGE;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Label;
import org.blockform.BlockForm;
import org.blockform.By;
import org.blockform.Form;
import org.blockform.core.Matrix;
import org.blockform.core.Value;
import org.blockform.tck.internal.Rule;
import org.blockform.tck.internal.Rules;
import org.blockform.tck.internal.Subject;
import org.blockform.tck.internal.Trial;
import org.blockform.tck.internal.checks.FormCheck;
import org.blockform.tck.internal.checks.Question;
import org.blockform.tck.internal.checks.Recovery;
import org.blockform.tck.internal.checks.Verdicts;
import org.blockform.tck.internal.oracle.Grid;
import org.blockform.tck.internal.planting.Planted;
import org.blockform.tck.internal.planting.Strands;
import org.blockform.tck.internal.planting.Structure;

/**
 * Chapter 12: sets that are not semisimple. Rounding can hide their blocks, so a floating answer
 * may be coarser than the truth, but only if it says {@code unknown}.
 */
public abstract class ExtensionRules extends Rules {
  protected ExtensionRules(Subject subject) {
    super(subject);
  }

  /**
   * Rule 12.1. Non-split extensions are recovered in every form, beside their copies, their parts,
   * their opposites, and copies that are not unitary ones.
   */
  @Rule(cost = COSTLY, eitherRoute = true)
  @Label("12.1 non-split extensions are recovered")
  void extensions(@ForAll("trials") Trial trial) {
    Strands strands = Strands.extensions(trial);
    for (Form form : Question.forms(subject)) {
      new Recovery(trial, strands.plant(form).somehowHidden()).orWithWarning();
    }
  }

  /**
   * Rule 12.2. Their commutant has the dimension that the Kronecker system gives. They are
   * equivalent to their conjugates, and not to a set in which one extension splits.
   */
  @Rule(cost = COSTLY, eitherRoute = true)
  @Label("12.2 the commutant and equivalence of extensions")
  void queries(@ForAll("trials") Trial trial) {
    Strands strands = Strands.extensions(trial);
    Planted planted = strands.plant(Form.INVERTIBLE);
    List<Matrix> input = planted.somehowHidden().matrices();
    CommutantRules.requireDimension(trial, input, strands.commutantDimension());
    boolean same = trial.oneIn(2);
    Planted other = same ? planted : strands.cut().plant(Form.INVERTIBLE);
    CommutantRules.equivalence(trial, input, other.mildlyHidden().matrices(), By.INVERTIBLE, same);
  }

  /**
   * Rule 12.3. Long Jordan chains are recovered, in a sparse or mildly sheared basis of integers,
   * and their commutant has its dimension.
   */
  @Rule(cost = LARGE, eitherRoute = true)
  @Label("12.3 long Jordan chains are recovered")
  void chains(@ForAll("trials") Trial trial) {
    Strands chains = Strands.chains(trial);
    Planted planted = chains.plant(Question.anyForm(trial)).mildlyHidden();
    new Recovery(trial, planted).orWithWarning();
    CommutantRules.requireDimension(trial, planted.matrices(), chains.commutantDimensionOfChains());
  }

  /** Rule 12.4. A Jordan block as it stands is one block, and that is known to be finest. */
  @Rule(cost = LARGE)
  @Label("12.4 a plain Jordan block is known to be finest")
  void plainBlock(@ForAll("trials") Trial trial) {
    int n = longLength(trial);
    int eigenvalue = trial.small(3);
    Matrix block = Matrix.of(n, n, (r, c) -> Value.of(r == c ? eigenvalue : r + 1 == c ? 1 : 0));
    Question question = Question.about(trial, Form.INVERTIBLE, subject.defaultField());
    question.requireStructure(
        trial, Structure.parse(n + "x1"), question.ask(trial, List.of(block)));
  }

  /**
   * Rule 12.5. A directed path with distinct weights is diagonalizable, if only by a badly
   * conditioned S. Its blocks are found, or the answer says {@code unknown}.
   */
  @Rule(needs = CHARACTERISTIC_ZERO, cost = LARGE, eitherRoute = true)
  @Label("12.5 the blocks of a path are not missed in silence")
  void path(@ForAll("trials") Trial trial) {
    int n = longLength(trial);
    int least = trial.between(1, 3);
    Matrix path =
        Matrix.of(n, n, (r, c) -> Value.of(r == c ? least + r : r == c + 1 ? -least - r : 0));
    Question question = Question.about(trial, Form.INVERTIBLE, subject.defaultField());
    BlockForm answer = question.ask(trial, List.of(path));
    trial.note("the sizes", answer.sizes());
    question.requireStructureOrWarning(trial, Structure.parse("1x1 ".repeat(n)), answer);
    Verdicts.requireAccepted(subject, List.of(path), answer.claim());
  }

  /** Rule 12.6. Nor are those of extensions, behind a basis of condition 1,000. */
  @Rule(needs = FLOATING, cost = COSTLY, eitherRoute = true)
  @Label("12.6 a bad basis hides no extension in silence")
  void conditioning(@ForAll("trials") Trial trial) {
    Planted planted =
        Strands.extensions(trial).plant(trial.oneOf(List.of(Form.INVERTIBLE, Form.TRIANGULAR)));
    Question question = Question.about(trial, planted);
    List<Grid> input = planted.stretched();
    BlockForm answer = question.ask(trial, input.stream().map(Grid::toDoubles).toList());
    FormCheck check = new FormCheck(trial, input, answer);
    question.requireStructureOrWarning(trial, planted.truth(question.over()), answer);
    check.hasClasses();
  }

  private int longLength(Trial trial) {
    return trial.between(subject.maxDimension() + 1, subject.maxDimension() * 10 / 3);
  }
}
