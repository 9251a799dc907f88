package org.blockform.tck.internal.rules;

import static org.blockform.tck.internal.Capability.COMPLEX;
import static org.blockform.tck.internal.Rule.Cost.COSTLY;
import static org.blockform.tck.internal.Trial.refusal;
import static org.blockform.tck.internal.Trial.require;
import static org.blockform.tck.internal.Trial.requireEqual;
import static org.blockform.tck.internal.Trial.requireNear;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Label;
import org.blockform.BlockForm;
import org.blockform.Blockform;
import org.blockform.By;
import org.blockform.Commutant;
import org.blockform.Equivalence;
import org.blockform.Finest;
import org.blockform.Form;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.tck.internal.Rule;
import org.blockform.tck.internal.Rules;
import org.blockform.tck.internal.Subject;
import org.blockform.tck.internal.Trial;
import org.blockform.tck.internal.checks.Errors;
import org.blockform.tck.internal.checks.FormCheck;
import org.blockform.tck.internal.checks.Question;
import org.blockform.tck.internal.oracle.Algebras;
import org.blockform.tck.internal.oracle.Grid;
import org.blockform.tck.internal.oracle.Spaces;
import org.blockform.tck.internal.planting.Disguise;
import org.blockform.tck.internal.planting.Planted;
import org.blockform.tck.internal.planting.Planter;

/** Chapter 10, second part: commuting matrices and equivalence. */
public abstract class CommutantRules extends Rules {
  /** The Kronecker system has the square of this many unknowns. */
  private static final int MAX_KRONECKER = 6;

  protected CommutantRules(Subject subject) {
    super(subject);
  }

  /** Rule 10.5. The commutant is the null space of the paper's Kronecker system. */
  @Rule(cost = COSTLY)
  @Label("10.5 the commutant is the Kronecker null space")
  void commutant(@ForAll("trials") Trial trial) {
    Planted planted =
        new Planter(trial).upTo(MAX_KRONECKER).plant(Question.anyForm(trial)).hidden();
    Commutant commutant = Question.about(trial, planted).on(trial, planted.matrices()).commutant();
    spansNullSpace(trial, planted.grids(), commutant);
  }

  /** Rule 10.6. The Hermitian commutant is a real form of that of the set with its adjoints. */
  @Rule(needs = COMPLEX, cost = COSTLY)
  @Label("10.6 the Hermitian commutant")
  void hermitian(@ForAll("trials") Trial trial) {
    Planted planted = new Planter(trial).upTo(MAX_KRONECKER).plant(Form.UNITARY).hidden();
    trial.note("matrices", planted.matrices());
    Commutant commutant = subject.on(planted.matrices()).hermitianCommutant();
    require(commutant.isHermitian(), "it does not call itself Hermitian");
    for (Grid x : spansNullSpace(trial, Algebras.withAdjoints(planted.grids()), commutant)) {
      requireNear(
          "the adjoint of a basis matrix", x, x.adjoint(), Errors.entries(commutant) * x.norm());
    }
  }

  /**
   * Rule 10.7. A given commuting matrix splits the set by its eigenvalues, and the result is called
   * finest only if it is. A matrix that does not commute is refused, naming an input it fails on.
   */
  @Rule(cost = COSTLY)
  @Label("10.7 a given commuting matrix splits the set")
  void givenMatrix(@ForAll("trials") Trial trial) {
    Planted plain = new Planter(trial).upTo(7).absolute().plant(Form.INVERTIBLE);
    int most = subject.numbers().characteristic() == 2 ? 1 : 2;
    List<Integer> scalars =
        plain.blockSizes().stream().map(size -> trial.between(0, most)).toList();
    Planted planted = plain.withScalars(scalars).hidden();
    int count = planted.grids().size() - 1;
    List<Grid> grids = planted.grids().subList(0, count);
    Blockform call = subject.on(planted.matrices().subList(0, count));
    trial.note("matrices, then C", planted.matrices());
    BlockForm form = call.diagonalize(planted.matrices().get(count));
    new FormCheck(trial, grids, form).reportsItsBlocks();
    Map<Integer, Integer> multiplicities = new TreeMap<>();
    IntStream.range(0, scalars.size())
        .forEach(
            j -> multiplicities.merge(scalars.get(j), plain.blockSizes().get(j), Integer::sum));
    requireEqual(
        "the sizes",
        multiplicities.values().stream().sorted().toList(),
        form.sizes().stream().sorted().toList());
    requireEqual(
        "whether it is called finest",
        multiplicities.size() == scalars.size(),
        form.finest() != Finest.UNKNOWN);
    ExplanationRules.requireEigenspaces(trial, grids, form, planted.grids().get(count));

    Grid other =
        grids
            .get(0)
            .with(planted.size(), planted.size(), (r, c) -> subject.numbers().of(trial.small(1)));
    List<String> failing =
        IntStream.range(0, count)
            .filter(
                k ->
                    grids.get(k).times(other).minus(other.times(grids.get(k))).norm()
                        > Subject.EXACT)
            .mapToObj(k -> "A" + (k + 1))
            .toList();
    if (!failing.isEmpty()) {
      String message =
          refusal(
              "a split by " + other,
              InvalidInputException.class,
              () -> call.diagonalize(other.toIntegers()));
      require(
          failing.stream().anyMatch(message::contains),
          "\"%s\" names none of %s",
          message,
          failing);
    }
  }

  /** Rule 10.8. A set and a conjugate of it are equivalent, and S shows it. */
  @Rule(cost = COSTLY)
  @Label("10.8 conjugates are equivalent")
  void conjugates(@ForAll("trials") Trial trial) {
    Planted planted = new Planter(trial).plant(Question.anyForm(trial));
    By by = anyKind(trial);
    equivalence(trial, planted.hiddenBy(by).matrices(), planted.hiddenBy(by).matrices(), by, true);
  }

  /**
   * Rule 10.9. Near relatives, such as the transposes, are equivalent exactly when the Kronecker
   * system has an invertible solution.
   */
  @Rule(cost = COSTLY)
  @Label("10.9 near relatives are told apart")
  void relatives(@ForAll("trials") Trial trial) {
    List<Grid> first =
        new Planter(trial).upTo(5).integral().plant(Question.anyForm(trial)).numerators();
    int n = first.get(0).rows();
    int cut = trial.between(0, n);
    Disguise disguise = Disguise.draw(trial, By.INVERTIBLE, n, false);
    UnaryOperator<Grid> uncoupled =
        a -> Grid.directSum(List.of(a.block(0, 0, cut, cut), a.block(cut, cut, n - cut, n - cut)));
    List<UnaryOperator<Grid>> changes = List.of(Grid::transpose, uncoupled, disguise::numerator);
    List<Grid> second = first.stream().map(trial.oneOf(changes)).toList();
    By by = anyKind(trial);
    List<Grid> from = by == By.UNITARY ? Algebras.withAdjoints(first) : first;
    List<Grid> to = by == By.UNITARY ? Algebras.withAdjoints(second) : second;
    boolean expected = Algebras.areSimilar(from, to, trial.random());
    equivalence(
        trial,
        first.stream().map(Grid::toIntegers).toList(),
        second.stream().map(Grid::toIntegers).toList(),
        by,
        expected);
  }

  static void equivalence(
      Trial trial, List<Matrix> first, List<Matrix> second, By by, boolean expected) {
    trial.note("first", first);
    trial.note("second", second);
    trial.note("by", by);
    Equivalence answer = trial.subject().on(first).equivalentTo(trial.subject().set(second), by);
    requireEqual(
        "isEquivalent(), with the reason \"" + answer.reason() + "\",",
        expected,
        answer.isEquivalent());
    require(!answer.reason().isBlank(), "there is no reason");
    if (expected) {
      Matrix basis = answer.basis().orElseThrow();
      Grid s = trial.grid(basis);
      double error = Errors.entries(answer, basis);
      requireEqual("the rank of S", s.rows(), Spaces.dimension(s, Errors.rank(answer, basis)));
      for (int k = 0; k < first.size(); k++) {
        Grid a = trial.grid(first.get(k));
        requireNear(
            "S·B" + (k + 1),
            a.times(s),
            s.times(trial.grid(second.get(k))),
            error * (1 + a.norm()) * s.norm());
      }
      if (by == By.UNITARY) {
        requireNear("S*S", Grid.identity(s.numbers(), s.rows()), s.adjoint().times(s), error);
      }
    }
  }

  static void requireDimension(Trial trial, List<Matrix> input, long expected) {
    trial.note("matrices", input);
    requireEqual(
        "the dimension of the commutant",
        expected,
        trial.subject().on(input).commutant().dimension());
  }

  static void requireHermitianDimension(Trial trial, List<Matrix> input, long expected) {
    trial.note("matrices", input);
    requireEqual(
        "the dimension of the Hermitian commutant",
        expected,
        trial.subject().on(input).hermitianCommutant().dimension());
  }

  private By anyKind(Trial trial) {
    return subject.has(COMPLEX) && trial.oneIn(2) ? By.UNITARY : By.INVERTIBLE;
  }

  private static List<Grid> spansNullSpace(Trial trial, List<Grid> matrices, Commutant commutant) {
    int dimension = Algebras.intertwiners(matrices, matrices).size();
    requireEqual("the dimension", (long) dimension, commutant.dimension());
    Matrix[] sources = commutant.basis().toArray(Matrix[]::new);
    List<Grid> basis = Stream.of(sources).map(trial::grid).toList();
    requireEqual("the number of basis matrices", dimension, basis.size());
    for (Grid x : basis) {
      for (Grid a : matrices) {
        requireNear(
            "X·A",
            a.times(x),
            x.times(a),
            Errors.entries(commutant, sources) * (1 + a.norm()) * x.norm());
      }
    }
    Grid vectors = basis.stream().map(Grid::vector).reduce(Grid::beside).orElseThrow();
    requireEqual(
        "their rank", dimension, Spaces.dimension(vectors, Errors.rank(commutant, sources)));
    return basis;
  }
}
