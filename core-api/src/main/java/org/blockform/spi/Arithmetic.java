package org.blockform.spi;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.Over;
import org.blockform.core.Value;

/** Makes the matrices of one backend over one base field, and tells what else it can do. */
public interface Arithmetic {
  /** {@return the base field} */
  Field<?> field();

  /**
   * {@return a matrix held over the base field, or over an extension if its entries need one}
   *
   * @param matrix any shape; either dimension may be zero
   * @throws InvalidInputException if an entry is no number of this backend; names row and column
   */
  FieldMatrix matrix(Matrix matrix);

  /**
   * {@return a matrix of integers}
   *
   * @param rows how many rows
   * @param columns how many columns
   * @param entries column after column
   */
  default FieldMatrix integers(int rows, int columns, long[] entries) {
    return matrix(
        Matrix.of(rows, columns, (row, column) -> Value.of(entries[column * rows + row])));
  }

  /**
   * {@return a zero matrix}
   *
   * @param rows how many rows
   * @param columns how many columns
   */
  default FieldMatrix zero(int rows, int columns) {
    return matrix(Matrix.sparse(rows, columns).build());
  }

  /**
   * {@return an identity matrix}
   *
   * @param size how many rows and columns
   */
  default FieldMatrix identity(int size) {
    Matrix.SparseBuilder identity = Matrix.sparse(size, size);
    for (int k = 0; k < size; k++) {
      identity.add(k, k, Value.ONE);
    }
    return matrix(identity.build());
  }

  /**
   * {@return the sum of each term times its weight}
   *
   * @param terms one or more matrices of one shape
   * @param weights one for each, read as in {@link FieldMatrix#scaledBy(double)}
   */
  default FieldMatrix combine(List<FieldMatrix> terms, double[] weights) {
    FieldMatrix sum = terms.get(0).scaledBy(weights[0]);
    for (int k = 1; k < terms.size(); k++) {
      sum = sum.plus(terms.get(k).scaledBy(weights[k]));
    }
    return sum;
  }

  /**
   * {@return the matrices X with BₖX = XAₖ for all k} It is asked of exact arithmetic only, for
   * small or sparse matrices. The default eliminates the equations over {@link #field}.
   *
   * @param sources one or more square matrices Aₖ of one size, over the base field
   * @param targets as many square matrices Bₖ of one size, over the base field
   * @param random for choices that change the time and the basis, but not its span
   */
  default Intertwiners intertwiners(List<Matrix> sources, List<Matrix> targets, Random random) {
    return new GenericIntertwiners<>(field(), sources, targets);
  }

  /**
   * {@return the fields that users may ask for, on this input} Empty for a backend that works in
   * its own field only. {@link Over#REAL} requires a real base field and {@link Over#RATIONAL} the
   * rationals; the first two promise the {@link Reach} of the same name.
   */
  default Set<Over> fields() {
    return Set.of();
  }

  /** {@return the operations of floating-point arithmetic; empty if arithmetic is exact} */
  default Optional<Numerics> numerics() {
    return Optional.empty();
  }

  /** {@return the operations on exact numbers that are embedded in the complex numbers} */
  default Optional<Embedding> embedding() {
    return Optional.empty();
  }

  /** {@return reduction modulo primes, against the growth of exact entries} */
  default Optional<ModularImages> modularImages() {
    return Optional.empty();
  }

  /** {@return the kernels for large sparse sets} The default works on the {@link #field}. */
  default SparseKernels<?> sparseKernels() {
    return new GenericSparseKernels<>(this, field());
  }
}
