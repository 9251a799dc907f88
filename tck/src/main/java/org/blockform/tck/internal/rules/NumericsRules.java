package org.blockform.tck.internal.rules;

import static org.blockform.tck.internal.Capability.FLOATING;
import static org.blockform.tck.internal.Trial.require;
import static org.blockform.tck.internal.Trial.requireEqual;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Label;
import org.blockform.core.Matrix;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Numerics;
import org.blockform.tck.internal.Rule;
import org.blockform.tck.internal.Rules;
import org.blockform.tck.internal.Subject;
import org.blockform.tck.internal.Trial;
import org.blockform.tck.internal.oracle.Elimination;
import org.blockform.tck.internal.oracle.Grid;
import org.blockform.tck.internal.oracle.Spaces;
import org.blockform.tck.internal.rules.Operands.Operand;

/** Chapter 4: what floating-point arithmetic adds. */
public abstract class NumericsRules extends Rules {
  protected NumericsRules(Subject subject) {
    super(subject);
  }

  /** Rule 4.1. The norm is that of Frobenius, without overflow or underflow; dot is Re tr(A*·B). */
  @Rule(needs = FLOATING)
  @Label("4.1 norms and inner products")
  void norms(@ForAll("trials") Trial trial) {
    Operands operands = new Operands(trial);
    Numerics numerics = numerics(operands);
    require(
        numerics.epsilon() > 0 && numerics.epsilon() < 1e-6, "epsilon is %s", numerics.epsilon());
    Operand a = operands.any("A", operands.size(), operands.size());
    Operand b = operands.any("B", a.grid().rows(), a.grid().columns());
    double scale = trial.oneOf(List.of(1.0, 1e200, 1e-200));
    same(
        "‖" + scale + "·A‖/" + scale,
        a.grid().norm(),
        numerics.norm(a.held().scaledBy(scale)) / scale);
    Grid dot = a.grid().vector().adjoint().times(b.grid().vector());
    same("dot(A, B)", dot.real(0, 0), numerics.dot(a.held(), b.held()));
  }

  /** Rule 4.2. {@code blockNorms} gives the norm of each block, by block row, then block column. */
  @Rule(needs = FLOATING)
  @Label("4.2 norms of blocks")
  void blockNorms(@ForAll("trials") Trial trial) {
    Operands operands = new Operands(trial);
    int[] heights = {trial.between(0, 3), trial.between(0, 3)};
    int[] widths = {trial.between(0, 2), trial.between(0, 2), trial.between(0, 2)};
    trial.note("heights and widths", Arrays.toString(heights) + Arrays.toString(widths));
    Operand a = operands.any("A", Arrays.stream(heights).sum(), Arrays.stream(widths).sum());
    double[][] norms = numerics(operands).blockNorms(a.held(), heights, widths);
    for (int r = 0; r < heights.length; r++) {
      for (int c = 0; c < widths.length; c++) {
        Grid block =
            a.grid()
                .block(r * heights[0], Arrays.stream(widths, 0, c).sum(), heights[r], widths[c]);
        same("the norm of block " + r + ", " + c, block.norm(), norms[r][c]);
      }
    }
  }

  /**
   * Rule 4.3. {@code orthonormalize} gives what Gram–Schmidt does; {@code complement} fills it up.
   */
  @Rule(needs = FLOATING)
  @Label("4.3 orthonormal bases and complements")
  void orthonormal(@ForAll("trials") Trial trial) {
    Operands operands = new Operands(trial);
    int rows = operands.size();
    Operand a = operands.independent("A", rows, trial.between(0, rows));
    Grid q = Spaces.orthonormal(a.grid());
    trial.requireSame("Q", q, numerics(operands).orthonormalize(a.held()));
    Grid whole = q.beside(trial.grid(numerics(operands).complement(a.held())));
    trial.requireSame(
        "the Gram matrix of Q and the complement", identity(rows), whole.adjoint().times(whole));
    Operand b = operands.ofAnyRank("B", rows, a.grid().columns());
    Grid deficient = trial.grid(numerics(operands).orthonormalize(b.held()));
    trial.requireSame("Q*·Q for B", identity(q.columns()), deficient.adjoint().times(deficient));
    trial.requireSame("Q·Q*·B", b.grid(), deficient.times(deficient.adjoint()).times(b.grid()));
  }

  /** Rule 4.4. The singular values descend, and their squares are the eigenvalues of A*·A. */
  @Rule(needs = FLOATING)
  @Label("4.4 singular values")
  void singularValues(@ForAll("trials") Trial trial) {
    Operands operands = new Operands(trial);
    Operand a = operands.ofAnyRank("A", operands.size(), operands.size());
    double[] values = numerics(operands).singularValues(a.held());
    trial.note("the singular values", Arrays.toString(values));
    requireEqual("their number", Math.min(a.grid().rows(), a.grid().columns()), values.length);
    Grid gram = a.grid().adjoint().times(a.grid());
    Grid power = gram;
    for (int k = 0; k < values.length; k++) {
      require(values[k] >= (k + 1 < values.length ? values[k + 1] : 0), "they do not descend to 0");
      int exponent = 2 * (k + 1);
      same(
          "the sum of their powers " + exponent,
          power.trace().magnitude(),
          Arrays.stream(values).map(v -> Math.pow(v, exponent)).sum());
      power = power.times(gram);
    }
    long positive =
        Arrays.stream(values)
            .filter(value -> value > subject.precision() * (1 + a.grid().norm()))
            .count();
    requireEqual(
        "the number of positive ones", Elimination.rank(a.grid(), Spaces.DUST), (int) positive);
  }

  /** Rule 4.5. The polar factor U has orthonormal columns, and A = U·P with P ≥ 0. */
  @Rule(needs = FLOATING)
  @Label("4.5 the polar factor")
  void polarFactor(@ForAll("trials") Trial trial) {
    Operands operands = new Operands(trial);
    int rows = operands.size();
    Operand a = operands.ofAnyRank("A", rows, trial.between(0, rows));
    Grid u = trial.grid(numerics(operands).polarFactor(a.held()));
    Grid p = u.adjoint().times(a.grid());
    trial.requireSame("U*·U", identity(a.grid().columns()), u.adjoint().times(u));
    trial.requireSame("U·P", a.grid(), u.times(p));
    trial.requireSame("P*", p, p.adjoint());
    // A Hermitian matrix is positive when its trace is the sum of its singular values.
    double trace = IntStream.range(0, p.rows()).mapToDouble(k -> p.real(k, k)).sum();
    same("tr P", Arrays.stream(numerics(operands).singularValues(a.held())).sum(), trace);
  }

  /** Rule 4.6. The eigensystem of the Hermitian part has ascending values and unitary vectors. */
  @Rule(needs = FLOATING)
  @Label("4.6 the Hermitian eigensystem")
  void eigensystem(@ForAll("trials") Trial trial) {
    Operands operands = new Operands(trial);
    int size = operands.size();
    Operand a = operands.ofAnyRank("A", size, size);
    Numerics.Eigensystem system = numerics(operands).hermitianEigensystem(a.held());
    double[] values = system.values();
    requireEqual("the number of eigenvalues", size, values.length);
    require(
        Arrays.equals(values, Arrays.stream(values).sorted().toArray()),
        "%s does not ascend",
        Arrays.toString(values));
    Grid v = trial.grid(system.vectors());
    trial.requireSame("V*·V", identity(size), v.adjoint().times(v));
    Grid hermitian = v.times(diagonal(trial, values)).times(v.adjoint());
    trial.requireSame("2·V·Λ·V*", a.grid().plus(a.grid().adjoint()), hermitian.plus(hermitian));
  }

  /**
   * Rule 4.7. A threshold is absolute. {@code span} puts the strongest direction first, and {@code
   * kernel} the weakest.
   */
  @Rule(needs = FLOATING)
  @Label("4.7 thresholds cut between singular values")
  void thresholds(@ForAll("trials") Trial trial) {
    Operands operands = new Operands(trial);
    double scale = Math.pow(10, trial.small(20));
    List<Double> strengths = trial.shuffled(List.of(1.0, 1e-3, 1e-6, 1e-9));
    Grid weights =
        diagonal(trial, strengths.stream().mapToDouble(strength -> strength * scale).toArray());
    Grid left = Spaces.orthonormal(operands.independent("the left factor", 4, 4).grid());
    Grid right = Spaces.orthonormal(operands.independent("the right factor", 4, 4).grid());
    Operand a = operands.hold("A", left.times(weights).times(right.adjoint()).toDoubles());
    int rank = trial.between(1, 3);
    double threshold = scale * Math.pow(10, 1.5 - 3 * rank);
    trial.note("threshold", threshold);
    Grid span = trial.grid(a.held().span(threshold).basis());
    Grid kernel = trial.grid(a.held().kernel(threshold));
    requireEqual(
        "the dimensions of span and kernel",
        List.of(rank, 4 - rank),
        List.of(span.columns(), kernel.columns()));
    Grid strongest = left.columnRange(strengths.indexOf(1.0), 1);
    Grid weakest = right.columnRange(strengths.indexOf(1e-9), 1);
    require(
        strongest.adjoint().times(span).get(0, 0).magnitude() > 0.99,
        "the span starts with a weak direction");
    require(
        weakest.adjoint().times(kernel).get(0, 0).magnitude() > 0.99,
        "the kernel starts with a strong direction");
  }

  /**
   * Rule 4.8. Jacobi rotations are unitary, real for real matrices, and never raise the norm
   * outside the blocks. They diagonalize one Hermitian matrix.
   */
  @Rule(needs = FLOATING)
  @Label("4.8 Jacobi rotations lower the norm outside the blocks")
  void rotations(@ForAll("trials") Trial trial) {
    Operands operands = new Operands(trial);
    Numerics numerics = numerics(operands);
    int first = trial.between(1, 3);
    int n = first + trial.between(1, 3);
    int[] sizes = {first, n - first};
    List<FieldMatrix> set = List.of(operands.any("A", n, n).held(), operands.any("B", n, n).held());
    FieldMatrix v = numerics.jacobiRotations(set, sizes, trial.between(0, 5));
    trial.requireSame("V*V", identity(n), v.adjointTimes(v));
    require(
        v.toMatrix().isReal() || !set.stream().allMatch(a -> a.toMatrix().isReal()),
        "V is not real");
    double before =
        outside(trial, set, operands.arithmetic().identity(n), row -> row < first ? 0 : 1);
    double after = outside(trial, set, v, row -> row < first ? 0 : 1);
    require(
        after <= before + subject.precision() * (1 + before),
        "the norm rose from %s to %s",
        before,
        after);

    FieldMatrix generic =
        numerics.orthonormalize(
            operands
                .arithmetic()
                .matrix(
                    Matrix.ofColumnMajor(
                        n, n, trial.random().doubles((long) n * n).toArray(), null)));
    List<FieldMatrix> hermitian =
        List.of(generic.adjointTimes(set.get(0).plus(set.get(0).adjoint()).times(generic)));
    FieldMatrix vectors =
        numerics.jacobiRotations(hermitian, IntStream.range(0, n).map(k -> 1).toArray(), 40);
    double left = outside(trial, hermitian, vectors, row -> row);
    require(
        left <= 1e-7 * (1 + numerics.norm(hermitian.get(0))),
        "A + A* keeps %s off its diagonal",
        left);
  }

  private static double outside(
      Trial trial, List<FieldMatrix> set, FieldMatrix basis, IntUnaryOperator block) {
    Grid v = trial.grid(basis);
    double norm = 0;
    for (FieldMatrix matrix : set) {
      Grid turned = v.adjoint().times(trial.grid(matrix)).times(v);
      for (int r = 0; r < turned.rows(); r++) {
        for (int c = 0; c < turned.rows(); c++) {
          norm =
              Math.hypot(
                  norm,
                  block.applyAsInt(r) == block.applyAsInt(c) ? 0 : turned.get(r, c).magnitude());
        }
      }
    }
    return norm;
  }

  /** Rule 4.9. Schur vectors, where they are given, are unitary and make the matrix triangular. */
  @Rule(needs = FLOATING)
  @Label("4.9 Schur vectors")
  void schurVectors(@ForAll("trials") Trial trial) {
    Operands operands = new Operands(trial);
    int size = Math.max(1, operands.size());
    Operand a = operands.ofAnyRank("A", size, size);
    Optional<Grid> vectors = numerics(operands).schurVectors(a.held()).map(trial::grid);
    vectors.ifPresent(
        q -> {
          trial.requireSame("Q*·Q", identity(size), q.adjoint().times(q));
          Grid t = q.adjoint().times(a.grid()).times(q);
          trial.requireSame(
              "Q*·A·Q",
              t.with(size, size, (r, c) -> r > c ? subject.numbers().of(0) : t.get(r, c)),
              t);
        });
  }

  private Grid identity(int size) {
    return Grid.identity(subject.numbers(), size);
  }

  private static Grid diagonal(Trial trial, double[] values) {
    double[][] rows = new double[values.length][values.length];
    for (int k = 0; k < values.length; k++) {
      rows[k][k] = values[k];
    }
    return trial.grid(Matrix.of(rows));
  }

  private static Numerics numerics(Operands operands) {
    return operands.arithmetic().numerics().orElseThrow();
  }

  private void same(String what, double expected, double actual) {
    require(
        Math.abs(expected - actual) <= subject.precision() * Math.max(1, Math.abs(expected)),
        "%s is %s, but should be %s",
        what,
        actual,
        expected);
  }
}
