package org.blockform.floating.internal;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleBiFunction;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Numerics;

/** Seeded matrices, and comparisons of them. */
final class Samples {
  static final Arithmetic REAL = new DoubleBackend().open(MatrixSet.of(new long[][] {{1}}));
  static final Numerics NUMERICS = REAL.numerics().orElseThrow();

  final Random random;
  private final boolean complex;

  Samples(long seed, boolean complex) {
    random = new Random(seed);
    this.complex = complex;
  }

  static FieldMatrix of(int rows, int columns, ToDoubleBiFunction<Integer, Integer> entries) {
    double[] flat = new double[rows * columns];
    for (int k = 0; k < flat.length; k++) {
      flat[k] = entries.applyAsDouble(k % rows, k / rows);
    }
    return REAL.matrix(Matrix.ofColumnMajor(rows, columns, flat, null));
  }

  static FieldMatrix of(double[]... rows) {
    return REAL.matrix(Matrix.of(rows));
  }

  static FieldMatrix diagonal(double... entries) {
    return of(entries.length, entries.length, (i, j) -> i.equals(j) ? entries[i] : 0);
  }

  static FieldMatrix jordan(int size, double eigenvalue) {
    return of(size, size, (i, j) -> i.equals(j) ? eigenvalue : i + 1 == j ? 1 : 0);
  }

  static FieldMatrix directSum(FieldMatrix... blocks) {
    FieldMatrix sum = REAL.zero(0, 0);
    for (FieldMatrix block : blocks) {
      FieldMatrix corner = REAL.zero(sum.rows(), block.rows());
      sum = above(beside(sum, corner), beside(corner.transpose(), block));
    }
    return sum;
  }

  static FieldMatrix beside(FieldMatrix a, FieldMatrix b) {
    return a.beside(List.of(b));
  }

  static FieldMatrix above(FieldMatrix a, FieldMatrix b) {
    return a.above(List.of(b));
  }

  static void assertClose(FieldMatrix expected, FieldMatrix actual, double bound) {
    assertSmall(expected.minus(actual), bound);
  }

  static void assertSmall(FieldMatrix matrix, double bound) {
    double norm = NUMERICS.norm(matrix);
    assertTrue(norm <= bound, () -> matrix + " has the norm " + norm + ", above " + bound);
  }

  static void assertOrthonormal(FieldMatrix q) {
    assertClose(REAL.identity(q.columns()), q.adjointTimes(q), 1e-12);
  }

  FieldMatrix gaussian(int rows, int columns) {
    double[] re = random.doubles(rows * columns).map(x -> random.nextGaussian()).toArray();
    double[] im = random.doubles(rows * columns).map(x -> random.nextGaussian()).toArray();
    return REAL.matrix(Matrix.ofColumnMajor(rows, columns, re, complex ? im : null));
  }

  FieldMatrix unitary(int rows, int columns) {
    return NUMERICS.orthonormalize(gaussian(rows, columns));
  }

  /** Mostly zeros and small integers, which makes exact ties and breakdowns likely. */
  FieldMatrix degenerate(int rows, int columns) {
    double density = random.nextDouble() * random.nextDouble();
    FieldMatrix real =
        of(rows, columns, (i, j) -> random.nextDouble() < density ? random.nextInt(3) - 1 : 0);
    return complex ? real.scaledBy(gaussian(1, 1)) : real;
  }

  /** The matrix in a random basis of the given condition number. */
  FieldMatrix hidden(FieldMatrix matrix, double condition) {
    int n = matrix.rows();
    FieldMatrix stretch = of(n, n, (i, j) -> i.equals(j) ? Math.pow(condition, 1.0 * i / n) : 0);
    FieldMatrix basis = unitary(n, n).times(stretch).times(unitary(n, n));
    return basis.solve(matrix.times(basis)).orElseThrow();
  }
}
