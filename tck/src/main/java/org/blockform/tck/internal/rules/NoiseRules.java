package org.blockform.tck.internal.rules;

import static org.blockform.tck.internal.Capability.CHARACTERISTIC_ZERO;
import static org.blockform.tck.internal.Capability.CONJUGATION;
import static org.blockform.tck.internal.Capability.FLOATING;
import static org.blockform.tck.internal.Rule.Cost.COSTLY;
import static org.blockform.tck.internal.Trial.require;
import static org.blockform.tck.internal.Trial.requireEqual;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Label;
import org.blockform.BlockForm;
import org.blockform.Blockform;
import org.blockform.Form;
import org.blockform.core.Matrix;
import org.blockform.core.Value;
import org.blockform.tck.internal.Rule;
import org.blockform.tck.internal.Rules;
import org.blockform.tck.internal.Subject;
import org.blockform.tck.internal.Trial;
import org.blockform.tck.internal.checks.Basis;
import org.blockform.tck.internal.checks.FormCheck;
import org.blockform.tck.internal.checks.Question;
import org.blockform.tck.internal.oracle.Algebras;
import org.blockform.tck.internal.oracle.Elimination;
import org.blockform.tck.internal.oracle.Grid;
import org.blockform.tck.internal.planting.Planted;
import org.blockform.tck.internal.planting.Planter;
import org.blockform.tck.internal.planting.Structure;

/** Chapter 8: noise, scale and conditioning. */
public abstract class NoiseRules extends Rules {
  protected NoiseRules(Subject subject) {
    super(subject);
  }

  /** Rule 8.1. Scaling or shifting single matrices changes nothing. */
  @Rule(needs = CHARACTERISTIC_ZERO, cost = COSTLY)
  @Label("8.1 scale and shift do not matter")
  void scaleAndShift(@ForAll("trials") Trial trial) {
    Planted planted = new Planter(trial).integral().plant(Question.anyForm(trial)).hidden();
    Question question = Question.about(trial, planted);
    List<Matrix> input = new ArrayList<>();
    for (Grid matrix : planted.numerators()) {
      Matrix shifted = matrix.shifted(subject.numbers().of(trial.small(3) * 1000L)).toIntegers();
      // The suite has too few digits to check an exact answer at the ends of the floating range.
      int step = subject.has(FLOATING) && !subject.isAutomatic() ? 14 : 1;
      Value scale = Value.of(10).power(trial.small(10) * step);
      input.add(Matrix.of(matrix.rows(), matrix.rows(), (r, c) -> shifted.get(r, c).times(scale)));
    }
    BlockForm answer = question.ask(trial, input);
    FormCheck check = new FormCheck(trial, planted.numerators(), answer);
    question.requireStructure(trial, planted.truth(question.over()), answer);
    check.hasClasses();
  }

  /**
   * Rule 8.2. Noise below the tolerance does not hide the unitary form, and the residual is
   * polished down to the noise. It goes up to 1e-3 where the blocks lie far enough apart.
   */
  @Rule(
      needs = {FLOATING, CONJUGATION},
      cost = COSTLY)
  @Label("8.2 the unitary form survives noise")
  void unitaryNoise(@ForAll("trials") Trial trial) {
    Planted planted = wellPosed(trial).plant(Form.UNITARY).hidden();
    double wanted = Math.pow(10, -trial.between(3, 11));
    double noise = areApart(planted, 100 * wanted) ? wanted : 1e-9;
    survives(trial, planted, noise, noise * trial.oneOf(List.of(5, 10)));
  }

  /** Rule 8.3. The same holds for the other forms, with noise up to 1e-8. */
  @Rule(needs = FLOATING, cost = COSTLY)
  @Label("8.3 the other forms survive noise")
  void otherNoise(@ForAll("trials") Trial trial) {
    Form form = trial.oneOf(List.of(Form.INVERTIBLE, Form.TRIANGULAR));
    Planted planted = wellPosed(trial).plant(form).hidden();
    double noise = Math.pow(10, -trial.between(8, 12));
    survives(trial, planted, noise, 100 * noise);
  }

  /**
   * Rule 8.4. Couplings well above the tolerance are not cut. The analysis then names a looser
   * tolerance, which gives the planted blocks.
   */
  @Rule(
      needs = {FLOATING, CONJUGATION},
      cost = COSTLY)
  @Label("8.4 a looser tolerance is suggested")
  void hint(@ForAll("trials") Trial trial) {
    Planted planted = wellPosed(trial).plant(Form.UNITARY).hidden();
    Question question = Question.about(trial, planted);
    double wanted = Math.pow(10, -trial.between(4, 6));
    List<Matrix> input = noisy(trial, planted, areApart(planted, 300 * wanted) ? wanted : 1e-6);
    Blockform call = question.on(trial, input);
    BlockForm strict = call.analyze().unitary().orElseThrow();
    List<Integer> sizes = planted.truth(question.over()).sizes();
    trial.note("the planted sizes", sizes);
    // Scalar matrices get no noise, since it is relative to A − (tr A / n)·I.
    if (planted.grids().stream().allMatch(matrix -> Basis.centred(matrix).norm() < Subject.EXACT)) {
      requireEqual("the sizes", sizes, strict.sizes());
      return;
    }
    requireEqual("the sizes at the default tolerance", List.of(planted.size()), strict.sizes());
    if (sizes.size() > 1) {
      BlockForm.Hint hint = strict.hint().orElseThrow(() -> new AssertionError("there is no hint"));
      requireEqual("the sizes of " + hint, sizes, hint.sizes());
      requireEqual(
          "the sizes at its tolerance",
          sizes,
          question.ask(call.tolerance(hint.tolerance())).sizes());
    }
  }

  /**
   * Rule 8.5. A hiding basis of condition 1,000 hides neither of the forms that are not unitary.
   */
  @Rule(needs = FLOATING, cost = COSTLY)
  @Label("8.5 a badly conditioned basis hides nothing")
  void conditioning(@ForAll("trials") Trial trial) {
    Planted planted =
        wellPosed(trial).plant(trial.oneOf(List.of(Form.INVERTIBLE, Form.TRIANGULAR)));
    Question question = Question.about(trial, planted);
    List<Grid> input = planted.stretched();
    BlockForm answer = question.ask(trial, input.stream().map(Grid::toDoubles).toList());
    FormCheck check = new FormCheck(trial, input, answer);
    question.requireStructure(trial, planted.truth(question.over()), answer);
    check.hasClasses();
  }

  /**
   * Rule 8.6. Noise of up to a third of the tolerance hides no unitary block, for tolerances up to
   * 0.1. There a planted block may itself split within the tolerance, so more blocks are allowed
   * unless the planted ones are far from that.
   */
  @Rule(
      needs = {FLOATING, CONJUGATION},
      eitherRoute = true)
  @Label("8.6 blocks are found under noise of percents")
  void heavyNoise(@ForAll("trials") Trial trial) {
    Planted planted = wellPosed(trial).plant(Form.UNITARY).hidden();
    double tolerance = trial.oneOf(List.of(0.1, 0.05, 0.02, 0.01, 0.003));
    double noise = tolerance / trial.between(3, 5);
    trial.note("noise and tolerance", List.of(noise, tolerance));
    Question question = Question.about(trial, planted);
    List<Matrix> input = noisy(trial, planted, noise);
    BlockForm answer = question.ask(question.on(trial, input).tolerance(tolerance));
    new FormCheck(trial, input.stream().map(trial::grid).toList(), answer).reportsItsFigures();
    Structure truth = planted.truth(question.over());
    require(
        answer.sizes().size() >= truth.sizes().size(),
        "the sizes are %s, but %s were planted",
        answer.sizes(),
        truth.sizes());
    if (areApart(planted, 10 * tolerance)) {
      question.requireStructure(trial, truth, answer);
    }
  }

  /** Sets whose structure a small perturbation leaves recognisable. */
  private static Planter wellPosed(Trial trial) {
    return new Planter(trial).matrices(3).absolute().semisimple();
  }

  private static void survives(Trial trial, Planted planted, double noise, double tolerance) {
    Question question = Question.about(trial, planted);
    trial.note("noise and tolerance", List.of(noise, tolerance));
    List<Matrix> input = noisy(trial, planted, noise);
    BlockForm answer = question.ask(question.on(trial, input).tolerance(tolerance));
    FormCheck check = new FormCheck(trial, input.stream().map(trial::grid).toList(), answer);
    question.requireStructure(trial, planted.truth(question.over()), answer);
    check.reportsItsFigures().hasClasses();
    require(
        answer.residual() <= 10 * noise,
        "the residual %.2g is far above the noise",
        answer.residual());
  }

  /** Whether it takes about this relative change to split a block or to make two equivalent. */
  private static boolean areApart(Planted planted, double margin) {
    double threshold =
        margin * planted.grids().stream().mapToDouble(Grid::norm).max().orElseThrow();
    List<List<Grid>> blocks =
        planted.distinctBlocks().stream().map(Algebras::withAdjoints).toList();
    for (int i = 0; i < blocks.size(); i++) {
      for (int j = 0; j <= i; j++) {
        Grid system = Algebras.kroneckerSystem(blocks.get(i), blocks.get(j));
        if (Elimination.rank(system, threshold) < system.columns() - (i == j ? 1 : 0)) {
          return false;
        }
      }
    }
    return true;
  }

  /** Adds real Gaussian noise of the given norm, relative to A − (tr A / n)·I. */
  private static List<Matrix> noisy(Trial trial, Planted planted, double noise) {
    Random random = trial.random();
    int n = planted.size();
    List<Matrix> matrices = new ArrayList<>();
    for (Grid matrix : planted.grids()) {
      double[] errors = IntStream.range(0, n * n).mapToDouble(k -> random.nextGaussian()).toArray();
      double factor =
          noise
              * Basis.centred(matrix).norm()
              / Math.sqrt(Arrays.stream(errors).map(e -> e * e).sum());
      Matrix error =
          Matrix.ofColumnMajor(n, n, Arrays.stream(errors).map(e -> e * factor).toArray(), null);
      matrices.add(matrix.plus(trial.grid(error)).toDoubles());
    }
    return matrices;
  }
}
