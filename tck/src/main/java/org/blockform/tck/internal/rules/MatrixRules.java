package org.blockform.tck.internal.rules;

import static org.blockform.tck.internal.Capability.CHARACTERISTIC_ZERO;
import static org.blockform.tck.internal.Capability.COMPLEX;
import static org.blockform.tck.internal.Trial.refusal;
import static org.blockform.tck.internal.Trial.require;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Label;
import org.blockform.core.Matrix;
import org.blockform.core.Value;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.FieldMatrix;
import org.blockform.tck.internal.Rule;
import org.blockform.tck.internal.Rules;
import org.blockform.tck.internal.Subject;
import org.blockform.tck.internal.Trial;
import org.blockform.tck.internal.oracle.Grid;
import org.blockform.tck.internal.oracle.Numbers;
import org.blockform.tck.internal.oracle.Scalar;
import org.blockform.tck.internal.rules.Operands.Operand;

/** Chapter 2: matrices. Every shape may have no rows or no columns. */
public abstract class MatrixRules extends Rules {
  protected MatrixRules(Subject subject) {
    super(subject);
  }

  /** Rule 2.1. A matrix gives back its shape and entries, from dense and from sparse input. */
  @Rule
  @Label("2.1 a matrix keeps its entries")
  void entries(@ForAll("trials") Trial trial) {
    Operands operands = new Operands(trial);
    Operand a = operands.ofAnyRank("A", operands.size(), operands.size());
    trial.requireSame("A", a.grid(), a.held());
    Matrix dense = a.held().toMatrix();
    Matrix.SparseBuilder sparse = Matrix.sparse(dense.rows(), dense.columns());
    dense.forEachNonZero((r, c) -> sparse.add(r, c, dense.get(r, c)));
    trial.requireSame(
        "A from sparse input", a.grid(), a.held().arithmetic().matrix(sparse.build()));
    require(a.held().minus(a.held()).isZero(), "A − A is not zero");
    require(a.grid().norm() <= Subject.EXACT || !a.held().isZero(), "A is called zero");
  }

  /** Rule 2.2. {@code zero}, {@code identity} and {@code integers} make what they name. */
  @Rule
  @Label("2.2 the constructors make what they name")
  void constructors(@ForAll("trials") Trial trial) {
    Operands operands = new Operands(trial);
    Arithmetic arithmetic = operands.arithmetic();
    Numbers numbers = subject.numbers();
    int rows = operands.size();
    int columns = operands.size();
    long[] entries = new long[rows * columns];
    Arrays.setAll(entries, k -> trial.oneIn(8) ? trial.random().nextLong() : trial.small(9));
    trial.note("integers (" + rows + "×" + columns + ")", Arrays.toString(entries));
    Grid expected = new Grid(numbers, rows, columns, (r, c) -> numbers.of(entries[c * rows + r]));
    FieldMatrix integers = arithmetic.integers(rows, columns, entries);
    Arrays.fill(entries, 1);
    trial.requireSame("integers, after its array was changed,", expected, integers);
    trial.requireSame("zero", Grid.zero(numbers, rows, columns), arithmetic.zero(rows, columns));
    require(arithmetic.zero(rows, columns).isZero(), "zero is not zero");
    trial.requireSame("identity", Grid.identity(numbers, rows), arithmetic.identity(rows));
  }

  /** Rule 2.3. Sums, differences, multiples and combinations are taken entry by entry. */
  @Rule
  @Label("2.3 sums and multiples")
  void sums(@ForAll("trials") Trial trial) {
    Operands operands = new Operands(trial);
    Operand a = operands.any("A", operands.size(), operands.size());
    Operand b = operands.any("B", a.grid().rows(), a.grid().columns());
    Operand c = operands.any("c", 1, 1);
    trial.requireSame("A + B", a.grid().plus(b.grid()), a.held().plus(b.held()));
    trial.requireSame("A − B", a.grid().minus(b.grid()), a.held().minus(b.held()));
    trial.requireSame("c·A", a.grid().times(c.grid().get(0, 0)), a.held().scaledBy(c.held()));
    double factor = trial.small(20) / (subject.has(CHARACTERISTIC_ZERO) ? 10.0 : 1.0);
    Scalar scalar = Value.of(factor, 0).evaluate(subject.numbers());
    trial.requireSame(factor + "·A", a.grid().times(scalar), a.held().scaledBy(factor));
    trial.requireSame(
        "the combination " + factor + "·A − B + 0·A",
        a.grid().times(scalar).minus(b.grid()),
        operands
            .arithmetic()
            .combine(List.of(a.held(), b.held(), a.held()), new double[] {factor, -1, 0}));
  }

  /** Rule 2.4. {@code times} is the matrix product, so it is associative and distributive. */
  @Rule
  @Label("2.4 products")
  void products(@ForAll("trials") Trial trial) {
    Operands operands = new Operands(trial);
    Operand a = operands.any("A", operands.size(), operands.size());
    Operand b = operands.any("B", a.grid().columns(), operands.size());
    Operand c = operands.any("C", b.grid().columns(), operands.size());
    Grid product = a.grid().times(b.grid());
    trial.requireSame("A·B", product, a.held().times(b.held()));
    trial.requireSame("A·(B·C)", product.times(c.grid()), a.held().times(b.held().times(c.held())));
  }

  /** Rule 2.5. The transpose conjugates nothing, and the trace is a 1×1 matrix. */
  @Rule
  @Label("2.5 transpose and trace")
  void transposeAndTrace(@ForAll("trials") Trial trial) {
    Operands operands = new Operands(trial);
    Operand a = operands.any("A", operands.size(), operands.size());
    Operand b = operands.any("B", a.grid().rows(), a.grid().rows());
    trial.requireSame("Aᵀ", a.grid().transpose(), a.held().transpose());
    trial.requireSame("tr B", b.grid().with(1, 1, (r, c) -> b.grid().trace()), b.held().trace());
  }

  /** Rule 2.6. The adjoint is the conjugate transpose; without a conjugation it is refused. */
  @Rule
  @Label("2.6 the adjoint conjugates")
  void adjoint(@ForAll("trials") Trial trial) {
    Operands operands = new Operands(trial);
    Operand a = operands.any("A", operands.size(), operands.size());
    Operand b = operands.any("B", a.grid().rows(), operands.size());
    if (operands.arithmetic().field().conjugation().isEmpty()) {
      refusal("A* without a conjugation", UnsupportedOperationException.class, a.held()::adjoint);
      return;
    }
    trial.requireSame("A*", a.grid().adjoint(), a.held().adjoint());
    trial.requireSame("A*·B", a.grid().adjoint().times(b.grid()), a.held().adjointTimes(b.held()));
  }

  /** Rule 2.7. {@code select}, {@code block} and {@code reshape} only move entries. */
  @Rule
  @Label("2.7 parts of a matrix")
  void parts(@ForAll("trials") Trial trial) {
    Operands operands = new Operands(trial);
    Operand a = operands.any("A", operands.size(), operands.size());
    Grid grid = a.grid();
    int[] rows = indices(trial, grid.rows());
    int[] columns = indices(trial, grid.columns());
    trial.requireSame(
        "select(" + Arrays.toString(rows) + ", " + Arrays.toString(columns) + ")",
        grid.with(rows.length, columns.length, (r, c) -> grid.get(rows[r], columns[c])),
        a.held().select(rows, columns));
    int row = trial.between(0, grid.rows() - rows.length);
    int column = trial.between(0, grid.columns() - columns.length);
    trial.requireSame(
        "the block at " + row + ", " + column,
        grid.block(row, column, rows.length, columns.length),
        a.held().block(row, column, rows.length, columns.length));
    trial.requireSame(
        "A reshaped",
        grid.reshape(grid.columns(), grid.rows()),
        a.held().reshape(/* rows= */ grid.columns(), /* columns= */ grid.rows()));
    trial.requireSame("vec A", grid.vector(), a.held().reshape(grid.rows() * grid.columns(), 1));
  }

  /** Rule 2.8. {@code beside} and {@code above} join any number of matrices, in order. */
  @Rule
  @Label("2.8 joined matrices")
  void joined(@ForAll("trials") Trial trial) {
    Operands operands = new Operands(trial);
    Operand a = operands.any("A", operands.size(), operands.size());
    Grid expected = a.grid();
    List<FieldMatrix> others = new ArrayList<>();
    for (int k = trial.between(0, 3); k > 0; k--) {
      Operand other = operands.any("B" + (others.size() + 1), expected.rows(), trial.between(0, 2));
      others.add(other.held());
      expected = expected.beside(other.grid());
    }
    trial.requireSame("A beside the others", expected, a.held().beside(others));
    trial.requireSame(
        "Aᵀ above their transposes",
        expected.transpose(),
        a.held().transpose().above(others.stream().map(FieldMatrix::transpose).toList()));
  }

  /** Rule 2.9. No operation changes an operand, or an earlier result. */
  @Rule
  @Label("2.9 operands are never changed")
  void immutable(@ForAll("trials") Trial trial) {
    Operands operands = new Operands(trial);
    int size = trial.between(1, 3);
    Operand a = operands.any("A", size, size);
    Operand b = operands.any("B", size, size);
    Matrix before = a.held().toMatrix();
    FieldMatrix view = a.held().reshape(size * size, 1);
    Operations.on(a.held(), b.held())
        .forEach(
            (name, operation) -> {
              operation.run();
              trial.requireSame("A after " + name, a.grid(), a.held());
              trial.requireSame("B after " + name, b.grid(), b.held());
            });
    trial.requireSame("an earlier toMatrix()", a.grid(), trial.grid(before));
    trial.requireSame("an earlier vec A", a.grid().vector(), view);
  }

  /** Rule 2.10. Matrices over different extensions of the base field combine. */
  @Rule(needs = COMPLEX)
  @Label("2.10 extensions combine")
  void extensions(@ForAll("trials") Trial trial) {
    Operands first = new Operands(trial);
    int size = trial.between(1, 3);
    Operand a = first.any("A", size, size);
    Operand b = first.hold("B", new Operands(trial).any("B", size, size).held().toMatrix());
    trial.requireSame("A + B", a.grid().plus(b.grid()), a.held().plus(b.held()));
    trial.requireSame("A*·B", a.grid().adjoint().times(b.grid()), a.held().adjointTimes(b.held()));
    trial.requireSame("B·A", b.grid().times(a.grid()), b.held().times(a.held()));
    trial.requireSame("A beside B", a.grid().beside(b.grid()), a.held().beside(List.of(b.held())));
  }

  private static int[] indices(Trial trial, int size) {
    return trial.shuffled(IntStream.range(0, size).boxed().toList()).stream()
        .limit(trial.between(0, size))
        .mapToInt(Integer::intValue)
        .toArray();
  }
}
