package org.blockform.tck.internal.rules;

import static org.blockform.tck.internal.Trial.require;

import net.jqwik.api.ForAll;
import net.jqwik.api.Label;
import org.blockform.core.Matrix;
import org.blockform.core.Value;
import org.blockform.core.internal.sparse.Scalars;
import org.blockform.core.internal.sparse.SparseMatrix;
import org.blockform.spi.Numbers;
import org.blockform.spi.SparseKernels;
import org.blockform.tck.internal.Capability;
import org.blockform.tck.internal.Rule;
import org.blockform.tck.internal.Rules;
import org.blockform.tck.internal.Subject;
import org.blockform.tck.internal.Trial;
import org.blockform.tck.internal.oracle.Grid;
import org.blockform.tck.internal.rules.Operands.Operand;

/** Chapter 3, last part: the kernels of sparse work. */
public abstract class SparseRules extends Rules {
  protected SparseRules(Subject subject) {
    super(subject);
  }

  /** Rule 3.12. An array holds the entries of a matrix, and copies, scales and resizes them. */
  @Rule
  @Label("3.12 arrays of numbers keep their entries")
  void arrays(@ForAll("trials") Trial trial) {
    Operands operands = new Operands(trial);
    arrays(trial, operands, operands.arithmetic().sparseKernels());
  }

  /** Rule 3.13. Products of compressed columns equal the dense ones. */
  @Rule
  @Label("3.13 sparse products equal dense ones")
  void products(@ForAll("trials") Trial trial) {
    Operands operands = new Operands(trial);
    products(
        trial,
        operands,
        new Scalars<>(operands.arithmetic(), operands.arithmetic().sparseKernels()));
  }

  private <T> void arrays(Trial trial, Operands operands, SparseKernels<T> kernels) {
    int length = trial.between(1, 6);
    Operand vector = operands.any("x", length, 1);
    Operand factor = operands.any("c", 1, 1);
    Numbers<T> numbers = kernels.entries(vector.held());
    for (int i = 0; i < length; i++) {
      double size = vector.grid().block(i, 0, 1, 1).norm();
      double expected = subject.has(Capability.FLOATING) ? size : Math.signum(size);
      require(
          Math.abs(numbers.magnitude(i) - expected) <= subject.precision() * expected
              && kernels.magnitude(numbers.get(i)) == numbers.magnitude(i),
          "the magnitude of entry %d is %s",
          i,
          numbers.magnitude(i));
    }
    Numbers<T> twice = numbers.resized(2 * length + 1);
    twice.copy(length, numbers, 0, length);
    twice.scale(length, 2 * length, kernels.entries(factor.held()).get(0));
    numbers.set(0, twice.get(2 * length));
    trial.requireSame(
        "x, c·x and a zero",
        vector
            .grid()
            .above(vector.grid().times(factor.grid()))
            .above(Grid.zero(subject.numbers(), 1, 1)),
        kernels.matrix(2 * length + 1, 1, twice));
    trial.requireSame("the matrix whose entries were changed", vector.grid(), vector.held());
  }

  private <T> void products(Trial trial, Operands operands, Scalars<T> scalars) {
    SparseKernels<T> kernels = scalars.kernels();
    int height = trial.between(1, 5);
    int inner = trial.between(1, 5);
    int width = trial.between(1, 3);
    Matrix entries =
        Matrix.of(height, inner, (r, c) -> trial.oneIn(2) ? operands.entry() : Value.ZERO);
    Grid a = operands.hold("A", entries).grid();
    SparseMatrix<T> sparse = SparseMatrix.of(scalars, entries);
    trial.requireSame("A, read and written", a, trial.grid(sparse.toMatrix()));
    trial.requireSame("A, scattered", a, sparse.toDense());
    Operand x = operands.any("X", inner, width);
    trial.requireSame(
        "A·X",
        a.times(x.grid()),
        kernels.matrix(height, width, kernels.times(sparse, kernels.entries(x.held()), width)));
    Operand y = operands.any("Y", height, width);
    Grid adjoint = kernels.field().conjugation().isPresent() ? a.adjoint() : a.transpose();
    Numbers<T> vectors = kernels.entries(y.held());
    Numbers<T> product = kernels.adjointTimes(sparse, vectors, width);
    trial.requireSame("A*·Y", adjoint.times(y.grid()), kernels.matrix(inner, width, product));
    int last = (width - 1) * height;
    product.set(
        (width - 1) * inner,
        vectors.gather(last, sparse.rows(), sparse.values(), 0, sparse.end(0)));
    trial.requireSame(
        "A*·Y, gathered", adjoint.times(y.grid()), kernels.matrix(inner, width, product));
  }
}
