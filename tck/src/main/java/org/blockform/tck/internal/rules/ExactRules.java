package org.blockform.tck.internal.rules;

import static org.blockform.tck.internal.Capability.COMPLEX;
import static org.blockform.tck.internal.Capability.EMBEDDING;
import static org.blockform.tck.internal.Capability.MODULAR_IMAGES;
import static org.blockform.tck.internal.Trial.require;
import static org.blockform.tck.internal.Trial.requireEqual;
import static org.blockform.tck.internal.Trial.requireNear;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Label;
import org.blockform.core.Matrix;
import org.blockform.core.Value;
import org.blockform.spi.Embedding;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.ModularImages;
import org.blockform.tck.internal.Rule;
import org.blockform.tck.internal.Rules;
import org.blockform.tck.internal.Subject;
import org.blockform.tck.internal.Trial;
import org.blockform.tck.internal.oracle.Elimination;
import org.blockform.tck.internal.oracle.Grid;
import org.blockform.tck.internal.oracle.Numbers;
import org.blockform.tck.internal.oracle.Spaces;
import org.blockform.tck.internal.rules.Operands.Operand;

/** Chapter 5: embeddings and modular images. */
public abstract class ExactRules extends Rules {
  protected ExactRules(Subject subject) {
    super(subject);
  }

  /** Rule 5.1. {@code signum} is exact, also where forty digits cancel. */
  @Rule(needs = EMBEDDING)
  @Label("5.1 signs are exact")
  void signum(@ForAll("trials") Trial trial) {
    Value unit =
        trial.oneOf(subject.units().stream().filter(value -> value.imaginary() == 0).toList());
    Operands operands = new Operands(trial, unit);
    Value large =
        operands.entry().times(Value.of(BigInteger.TEN.pow(trial.between(0, 40)), BigInteger.ONE));
    Value rest = large.minus(large.evaluate(subject.numbers()).toInteger());
    Operand x = operands.hold("x", Matrix.of(1, 1, (r, c) -> rest));
    int expected = x.grid().norm() < Subject.EXACT ? 0 : (int) Math.signum(x.grid().real(0, 0));
    requireEqual("the sign", expected, embedding(operands).signum(x.held()));
  }

  /** Rule 5.2. {@code areIndependent} decides for columns that are held over different fields. */
  @Rule(needs = EMBEDDING)
  @Label("5.2 independence across fields")
  void independence(@ForAll("trials") Trial trial) {
    Operands operands = new Operands(trial, Value.ONE);
    int rows = trial.between(1, 4);
    List<FieldMatrix> matrices = new ArrayList<>();
    Grid all = Grid.zero(subject.numbers(), rows, 0);
    for (int k = trial.between(1, 3); k > 0; k--) {
      Operand next = new Operands(trial).ofAnyRank("M" + k, rows, trial.between(0, 2));
      matrices.add(
          subject.has(COMPLEX)
              ? operands.arithmetic().matrix(next.held().toMatrix())
              : next.held());
      all = all.beside(next.grid());
    }
    requireEqual(
        "areIndependent",
        Elimination.rank(all, Spaces.DUST) == all.columns(),
        embedding(operands).areIndependent(matrices));
  }

  /** Rule 5.3. {@code scaledByRoots} gives mᵢⱼ·√rᵢ/√cⱼ. */
  @Rule(needs = EMBEDDING)
  @Label("5.3 scaling by square roots")
  void scaledByRoots(@ForAll("trials") Trial trial) {
    Operands operands = new Operands(trial);
    Operand m = operands.any("m", trial.between(0, 3), trial.between(0, 3));
    FieldMatrix rowSquares = positive(operands, "r", m.grid().rows());
    FieldMatrix columnSquares = positive(operands, "c", m.grid().columns());
    Grid above = trial.grid(rowSquares);
    Grid below = trial.grid(columnSquares);
    Numbers numbers = subject.numbers();
    Grid expected =
        m.grid()
            .with(
                above.rows(),
                below.rows(),
                (r, c) ->
                    m.grid()
                        .get(r, c)
                        .times(numbers.sqrt(above.get(r, 0).dividedBy(below.get(c, 0)))));
    trial.requireSame(
        "the scaled matrix",
        expected,
        trial.grid(embedding(operands).scaledByRoots(m.held(), rowSquares, columnSquares)));
  }

  /** Rule 5.8. {@code shortBasis} gives as many columns, with the same span. */
  @Rule(needs = EMBEDDING)
  @Label("5.8 a short basis spans the same")
  void shortBasis(@ForAll("trials") Trial trial) {
    Operands operands = new Operands(trial);
    int rank = trial.between(1, 3);
    FieldMatrix columns =
        operands
            .independent("A", rank + trial.between(0, 2), rank)
            .held()
            .times(operands.independent("B", rank, rank).held());
    Grid basis = trial.grid(embedding(operands).shortBasis(columns));
    requireEqual("the columns", rank, basis.columns());
    requireEqual("the rank", rank, Elimination.rank(basis, Spaces.DUST));
    requireEqual(
        "the rank of both", rank, Elimination.rank(basis.beside(trial.grid(columns)), Spaces.DUST));
  }

  /** Rule 5.4. Decimal copies from different fields combine, to about their precision. */
  @Rule(needs = EMBEDDING)
  @Label("5.4 decimal copies combine")
  void approximate(@ForAll("trials") Trial trial) {
    int size = trial.between(1, 3);
    int digits = trial.between(20, 60);
    trial.note("digits", digits);
    Operands first = new Operands(trial);
    Operands second = new Operands(trial);
    Operand a = first.independent("A", size, size);
    Operand b = second.any("B", size, size);
    FieldMatrix left = embedding(first).approximate(a.held(), digits);
    FieldMatrix right = embedding(second).approximate(b.held(), digits);
    double error = Math.pow(10, 5 - digits);
    requireNear(
        "A*·B − A",
        a.grid().adjoint().times(b.grid()).minus(a.grid()),
        trial.grid(left.adjointTimes(right).minus(left)),
        error);
    requireNear(
        "A⁻¹·B",
        Spaces.inverse(a.grid()).orElseThrow().times(b.grid()),
        trial.grid(left.solve(right).orElseThrow()),
        error);
  }

  /**
   * Rule 5.5. {@code round} is correct to the given significant digits, also after cancellation.
   */
  @Rule(needs = EMBEDDING)
  @Label("5.5 rounding is correct to its digits")
  void round(@ForAll("trials") Trial trial) {
    Operands operands = new Operands(trial);
    Value large =
        operands.entry().times(Value.of(BigInteger.TEN.pow(trial.between(0, 25)), BigInteger.ONE));
    Value value =
        trial.oneIn(2) ? large.minus(large.evaluate(subject.numbers()).toInteger()) : large;
    int digits = trial.between(1, 40);
    trial.note("the value and the digits", List.of(value, digits));
    Value rounded = embedding(operands).round(value, digits);
    Grid expected = trial.grid(Matrix.of(1, 1, (r, c) -> value));
    require(
        !rounded.toString().matches(".*(sqrt|E\\(|/).*") && rounded.roots().isEmpty(),
        "%s is no decimal",
        rounded);
    requireNear(
        "the rounded value",
        expected,
        trial.grid(Matrix.of(1, 1, (r, c) -> rounded)),
        Math.pow(10, 1 - digits) * expected.norm() + Spaces.DUST);
  }

  /**
   * Rule 5.6. {@code reduce} is one homomorphism for all matrices, and each choice has its prime.
   */
  @Rule(needs = MODULAR_IMAGES)
  @Label("5.6 reduction is a homomorphism")
  void reduce(@ForAll("trials") Trial trial) {
    Operands operands = new Operands(trial);
    int size = operands.size();
    FieldMatrix a = operands.ofAnyRank("A", size, size).held();
    FieldMatrix b = operands.any("B", size, size).held();
    List<FieldMatrix> matrices =
        List.of(a, b, a.times(b).plus(b), operands.arithmetic().identity(size));
    int choice = trial.between(0, 5);
    ModularImages modular = operands.arithmetic().modularImages().orElseThrow();
    List<FieldMatrix> images = modular.reduce(matrices, choice);
    require(
        images.get(0).times(images.get(1)).plus(images.get(1)).minus(images.get(2)).isZero(),
        "A·B + B has another image");
    requireEqual("the rank of the image of I", size, images.get(3).span(0).dimension());
    require(images.get(0).span(0).dimension() <= a.span(0).dimension(), "the rank of A rose");
    long prime = images.get(0).arithmetic().field().characteristic();
    long next = modular.reduce(matrices, choice + 1).get(0).arithmetic().field().characteristic();
    require(
        prime > 0 && next > 0 && prime != next,
        "two choices give the primes %d and %d",
        prime,
        next);
  }

  /** Rule 5.7. {@code lift} gives an accepted answer or nothing, and outlives an unlucky prime. */
  @Rule(needs = MODULAR_IMAGES)
  @Label("5.7 lifting gives only accepted answers")
  void lift(@ForAll("trials") Trial trial) {
    Operands operands = new Operands(trial);
    FieldMatrix a = operands.ofAnyRank("A", operands.size(), operands.size()).held();
    ModularImages modular = operands.arithmetic().modularImages().orElseThrow();
    Grid expected = Elimination.inOrder(trial.grid(a), Spaces.DUST).kernel();
    Predicate<FieldMatrix> right =
        candidate ->
            candidate.columns() == expected.columns()
                && candidate.rows() == expected.rows()
                && trial.grid(candidate).minus(expected).norm() < Subject.EXACT;
    Function<List<FieldMatrix>, FieldMatrix> kernel = images -> images.get(0).kernel(0);
    Optional<FieldMatrix> lifted = modular.lift(List.of(a), kernel, right);
    lifted.ifPresent(answer -> trial.requireSame("the lifted kernel", expected, answer));
    AtomicBoolean unlucky = new AtomicBoolean(true);
    Optional<FieldMatrix> later =
        modular.lift(
            List.of(a),
            images ->
                unlucky.getAndSet(false)
                    ? images.get(0).arithmetic().identity(a.columns() + 1)
                    : kernel.apply(images),
            right);
    requireEqual("whether it lifts after an unlucky prime", lifted.isPresent(), later.isPresent());
    require(
        modular.lift(List.of(a), kernel, candidate -> false).isEmpty(),
        "a rejected candidate was given");
  }

  /** A column of numbers 1 + |x|². */
  private static FieldMatrix positive(Operands operands, String name, int rows) {
    FieldMatrix x = operands.any("x, for " + name + " = 1 + |x|²", rows, 1).held();
    FieldMatrix one = operands.arithmetic().identity(1);
    return operands
        .arithmetic()
        .zero(0, 1)
        .above(
            IntStream.range(0, rows)
                .mapToObj(r -> x.block(r, 0, 1, 1))
                .map(e -> e.adjointTimes(e).plus(one))
                .toList());
  }

  private static Embedding embedding(Operands operands) {
    return operands.arithmetic().embedding().orElseThrow();
  }
}
