package org.blockform.tck.internal.rules;

import static org.blockform.tck.internal.Capability.EMBEDDING;
import static org.blockform.tck.internal.Capability.FLOATING;
import static org.blockform.tck.internal.Capability.REAL;
import static org.blockform.tck.internal.Rule.Cost.COSTLY;
import static org.blockform.tck.internal.Trial.require;
import static org.blockform.tck.internal.Trial.requireNear;
import static org.blockform.tck.internal.checks.Verdicts.replacing;
import static org.blockform.tck.internal.checks.Verdicts.requireAccepted;
import static org.blockform.tck.internal.checks.Verdicts.requireRejected;

import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Label;
import org.blockform.BlockForm;
import org.blockform.BlockType;
import org.blockform.Blockform;
import org.blockform.By;
import org.blockform.Claim;
import org.blockform.Finest;
import org.blockform.core.Matrix;
import org.blockform.core.Over;
import org.blockform.core.Value;
import org.blockform.tck.internal.Rule;
import org.blockform.tck.internal.Rules;
import org.blockform.tck.internal.Subject;
import org.blockform.tck.internal.Trial;
import org.blockform.tck.internal.checks.Basis;
import org.blockform.tck.internal.checks.Question;
import org.blockform.tck.internal.oracle.Grid;
import org.blockform.tck.internal.oracle.Spaces;
import org.blockform.tck.internal.planting.Planted;
import org.blockform.tck.internal.planting.Planter;

/** Chapter 9, first part: saved results. */
public abstract class ClaimRules extends Rules {
  protected ClaimRules(Subject subject) {
    super(subject);
  }

  /** Rule 9.1. The claim of an answer holds, and fails once an entry of a block is changed. */
  @Rule(cost = COSTLY)
  @Label("9.1 a claim holds until a block is changed")
  void blocks(@ForAll("trials") Trial trial) {
    Planted planted = new Planter(trial).upTo(7).plant(Question.anyForm(trial)).hidden();
    List<Matrix> input = planted.matrices();
    Claim claim = Question.about(trial, planted).ask(trial, input).claim();
    requireAccepted(subject, input, claim);
    List<List<Matrix>> blocks = new ArrayList<>(claim.blocks());
    int k = trial.between(0, blocks.size() - 1);
    blocks.set(k, withOneChanged(trial, blocks.get(k)));
    trial.note("the changed blocks", blocks);
    requireRejected(subject, input, replacing(claim, "blocks", blocks));
  }

  /** Rule 9.2. It fails once an entry of S or of the input is changed so that it is untrue. */
  @Rule(cost = COSTLY)
  @Label("9.2 a claim fails for another S or input")
  void basisAndInput(@ForAll("trials") Trial trial) {
    Planted planted = new Planter(trial).upTo(7).plant(Question.anyForm(trial)).hidden();
    List<Matrix> input = planted.matrices();
    Claim claim = Question.about(trial, planted).ask(trial, input).claim();
    Matrix basis = withOneChanged(trial, List.of(claim.basis())).get(0);
    trial.note("the changed S", basis);
    Claim other = replacing(claim, "basis", basis);
    if (isUntrue(trial, input, other)) {
      requireRejected(subject, input, other);
    }
    List<Matrix> changed = withOneChanged(trial, input);
    trial.note("the changed input", changed);
    if (isUntrue(trial, changed, claim)) {
      requireRejected(subject, changed, claim);
    }
  }

  /**
   * Rule 9.3. It fails once inequivalent blocks share a class, or a type or {@code finest} is
   * wrong.
   */
  @Rule(cost = COSTLY)
  @Label("9.3 a claim fails with wrong classes")
  void classes(@ForAll("trials") Trial trial) {
    long shift = 2L * trial.small(5) + 1;
    long prime = subject.numbers().characteristic();
    long gap = prime > 0 && shift % prime == 0 ? 1 : shift;
    List<Matrix> input = List.of(Matrix.of(new long[][] {{0, 0}, {0, gap}}));
    Over over = subject.defaultField();
    Claim claim = Question.about(trial, Question.anyForm(trial), over).ask(trial, input).claim();
    requireRejected(subject, input, replacing(claim, "classes", List.of(0, 0)));
    requireRejected(
        subject,
        input,
        replacing(claim, "finest", subject.has(FLOATING) ? Finest.PROVEN : Finest.NUMERICAL));
    if (subject.has(REAL)) {
      Claim real = Question.about(trial, claim.form(), Over.REAL).ask(trial, input).claim();
      requireRejected(
          subject, input, replacing(real, "types", List.of(BlockType.REAL, BlockType.COMPLEX)));
    }
  }

  /** Rule 9.4. With {@code digits}, S is right to so many digits, and its claim holds. */
  @Rule(needs = EMBEDDING, cost = COSTLY)
  @Label("9.4 decimals are correct to their digits")
  void digits(@ForAll("trials") Trial trial) {
    Planted planted = new Planter(trial).upTo(6).plant(Question.anyForm(trial)).hidden();
    Question question = Question.about(trial, planted);
    int digits = trial.between(20, 60);
    trial.note("digits", digits);
    Blockform call = question.on(trial, planted.matrices());
    Grid finer = trial.grid(question.ask(call.digits(digits + 10)).basis());
    BlockForm answer = question.ask(call.digits(digits));
    Basis basis = new Basis(answer.form(), trial.grid(answer.basis()), answer.sizes());
    requireNear("S", finer, basis.columns(), Math.pow(10, 1 - digits) * finer.norm());
    double condition = Spaces.inverse(Spaces.unitColumns(finer)).orElseThrow().norm();
    double residual = basis.residual(planted.grids());
    require(residual <= Math.pow(10, 2 - digits) * condition, "the residual is %.2g", residual);
    requireAccepted(subject, planted.matrices(), answer.claim());
  }

  /** Whether S is singular, is not unitary as claimed, or clearly does not give the blocks. */
  private static boolean isUntrue(Trial trial, List<Matrix> input, Claim claim) {
    Grid s = trial.grid(claim.basis());
    if (Spaces.inverse(s).isEmpty()) {
      return true;
    }
    double clearly = trial.subject().has(FLOATING) ? 1e-4 : 1e-10;
    Basis basis = new Basis(claim.form(), s, claim.sizes());
    List<Grid> grids = input.stream().map(trial::grid).toList();
    boolean untrue = basis.residual(grids) > clearly;
    for (int k = 0; k < grids.size(); k++) {
      Grid transformed = basis.transform(grids.get(k));
      for (int j = 0; j < claim.sizes().size(); j++) {
        Grid error = basis.block(transformed, j).minus(trial.grid(claim.blocks().get(k).get(j)));
        untrue |= error.norm() > clearly * (1 + transformed.norm());
      }
    }
    return untrue
        || (claim.by() == By.UNITARY
            && s.adjoint().times(s).shifted(s.numbers().of(-1)).norm() > clearly);
  }

  private static List<Matrix> withOneChanged(Trial trial, List<Matrix> matrices) {
    int index = trial.between(0, matrices.size() - 1);
    Matrix old = matrices.get(index);
    int row = trial.between(0, old.rows() - 1);
    int column = trial.between(0, old.columns() - 1);
    List<Matrix> changed = new ArrayList<>(matrices);
    changed.set(
        index,
        Matrix.of(
            old.rows(),
            old.columns(),
            (r, c) -> r == row && c == column ? old.get(r, c).plus(Value.ONE) : old.get(r, c)));
    return changed;
  }
}
