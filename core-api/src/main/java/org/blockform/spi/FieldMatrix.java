package org.blockform.spi;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.blockform.core.Matrix;
import org.blockform.core.Value;
import org.blockform.core.internal.Orthogonalisation;

/**
 * An immutable matrix in a backend's own representation. Either dimension may be zero, and a 1×1
 * matrix serves as a scalar.
 *
 * <p>Each matrix is <em>held</em> over the base field of its {@link Arithmetic} or an extension of
 * it. A result is held over the smallest field that contains the fields of all operands, whatever
 * its entries are; where that is too large, {@link FieldTooLargeException} is thrown.
 *
 * <p>A {@code threshold} is the absolute size up to which a singular value counts as zero. Exact
 * backends ignore it.
 */
public interface FieldMatrix {
  /** {@return the arithmetic that makes matrices which combine with this one} */
  Arithmetic arithmetic();

  /** {@return how many rows there are} */
  int rows();

  /** {@return how many columns there are} */
  int columns();

  /** {@return the entries, independent of the backend} */
  Matrix toMatrix();

  /** {@return whether every entry is exactly zero} */
  boolean isZero();

  /**
   * {@return this + other}
   *
   * @param other of the same shape
   */
  FieldMatrix plus(FieldMatrix other);

  /**
   * {@return this − other}
   *
   * @param other of the same shape
   */
  default FieldMatrix minus(FieldMatrix other) {
    return plus(other.scaledBy(-1));
  }

  /**
   * {@return this · other}
   *
   * @param other with as many rows as this has columns
   */
  FieldMatrix times(FieldMatrix other);

  /**
   * {@return this* · other}
   *
   * @param other with as many rows as this
   */
  default FieldMatrix adjointTimes(FieldMatrix other) {
    return adjoint().times(other);
  }

  /**
   * {@return this, times a scalar}
   *
   * @param scalar a 1×1 matrix
   */
  FieldMatrix scaledBy(FieldMatrix scalar);

  /**
   * {@return this, times a number}
   *
   * @param factor read as {@link Value#of(double, double)} is
   */
  default FieldMatrix scaledBy(double factor) {
    return scaledBy(arithmetic().matrix(Matrix.of(new double[][] {{factor}})));
  }

  /** {@return the transpose} */
  FieldMatrix transpose();

  /**
   * {@return the conjugate transpose}
   *
   * @throws UnsupportedOperationException if the base field has no {@link Field#conjugation}
   */
  FieldMatrix adjoint();

  /** {@return the trace of this square matrix, as a 1×1 matrix} */
  FieldMatrix trace();

  /**
   * {@return the entries in the given rows and columns}
   *
   * @param rows indices in any order
   * @param columns indices in any order
   */
  FieldMatrix select(int[] rows, int[] columns);

  /**
   * {@return a contiguous part}
   *
   * @param row its first row
   * @param column its first column
   * @param height how many rows
   * @param width how many columns
   */
  default FieldMatrix block(int row, int column, int height, int width) {
    return select(
        IntStream.range(row, row + height).toArray(),
        IntStream.range(column, column + width).toArray());
  }

  /**
   * {@return the same entries, read and written column after column, in another shape}
   *
   * @param rows how many rows
   * @param columns how many columns
   */
  FieldMatrix reshape(int rows, int columns);

  /**
   * {@return the columns of this, then those of the others}
   *
   * @param others with as many rows
   */
  FieldMatrix beside(List<FieldMatrix> others);

  /**
   * {@return the rows of this, then those of the others}
   *
   * @param others with as many columns
   */
  default FieldMatrix above(List<FieldMatrix> others) {
    return transpose().beside(others.stream().map(FieldMatrix::transpose).toList()).transpose();
  }

  /**
   * {@return the span of the columns} Exact backends give the reduced column echelon form, and
   * coordinates that pick its pivot rows. Floating ones give an orthonormal basis, strongest
   * directions first, and its adjoint.
   *
   * @param threshold see above; floating backends may estimate singular values by a pivoted QR
   */
  Span span(double threshold);

  /**
   * {@return a basis of the null space, as columns} Exact backends give one vector for each free
   * column of the reduced row echelon form, with 1 there and 0 in the other free columns. Floating
   * ones give right singular vectors, that of the smallest singular value first.
   *
   * @param threshold see above
   */
  FieldMatrix kernel(double threshold);

  /**
   * {@return some X with this · X = right, or nothing if there is none} Exact backends set free
   * unknowns to zero. Floating ones give nothing for a singular square matrix, and otherwise the
   * least-squares solution of least norm.
   *
   * @param right with as many rows as this
   */
  Optional<FieldMatrix> solve(FieldMatrix right);

  /**
   * {@return the primary decomposition of this square matrix, most useful part first} Exact parts
   * ascend in degree, and may be found only as the iteration reaches them. Floating parts ascend in
   * the sensitivity of their spaces: projector norm over distance from the other eigenvalues. Each
   * part is held over the smallest field that its factor needs.
   *
   * @param reach {@link Reach#OWN_FIELD}, or what {@link Arithmetic#fields} promises
   * @param resolution when floating-point eigenvalues count as distinct
   */
  Iterable<PrimaryPart> primaryParts(Reach reach, Resolution resolution);

  /** {@return a basis of the same span as these independent columns, with small entries} */
  default FieldMatrix reducedBasis() {
    return this;
  }

  /**
   * {@return for each of these independent columns a positive multiple of its Gram–Schmidt vector}
   * So the columns are orthogonal, the first k of them span what the first k of this matrix do, and
   * no square root is taken. Exact backends choose multiples with small entries.
   *
   * @throws UnsupportedOperationException if the base field has no {@link Field#conjugation}
   */
  default FieldMatrix orthogonalBasis() {
    return Orthogonalisation.byHalves(this, column -> column);
  }
}
