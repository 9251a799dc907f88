package org.blockform.internal.sparse;

import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.blockform.core.Matrix;
import org.blockform.core.NonZeros;
import org.blockform.spi.Arithmetic;

/**
 * The numbers of one job, exact or floating. An exact number has the magnitude 0 or 1, and exact
 * thresholds are 0, so that one comparison decides for both kinds.
 *
 * @param <T> one number
 */
interface Scalars<T> {
  Arithmetic arithmetic();

  Thresholds thresholds();

  /** That many zeros. */
  Numbers<T> zeros(int length);

  T integer(long integer);

  /** A number near a double. */
  T approximate(double number);

  T read(NonZeros entries, int entry);

  void write(Matrix.SparseBuilder target, int row, int column, T number);

  T add(T a, T b);

  T subtract(T a, T b);

  T multiply(T a, T b);

  T divide(T a, T b);

  /** The number itself, in a field without a conjugation. */
  T conjugate(T a);

  T sqrt(T positive);

  double magnitude(T a);

  /** A real number that is the same, up to rounding, for equal numbers; for sorting them. */
  double position(T a);

  /** A weight for a random combination. */
  T random(SplittableRandom random);

  /** What to divide a vector by, to keep its entries tame. */
  T divisor(T firstEntry, T squaredNorm);

  /** An input matrix as the algorithms take it. */
  Input<T> prepare(Matrix matrix);

  /** left · right or left* · right, of dense matrices, where the backend is faster than loops. */
  Optional<Numbers<T>> denseProduct(
      int height,
      int inner,
      int width,
      boolean adjoint,
      Supplier<Numbers<T>> left,
      Supplier<Numbers<T>> right);

  default T inverse(T a) {
    return divide(integer(1), a);
  }

  default double distance(T a, T b) {
    return magnitude(subtract(a, b));
  }
}
