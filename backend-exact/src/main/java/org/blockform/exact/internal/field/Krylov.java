package org.blockform.exact.internal.field;

import com.google.common.base.VerifyException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.blockform.exact.internal.modular.PrimeMatrix;
import org.blockform.exact.internal.rational.IntegerMatrix;
import org.blockform.exact.internal.rational.Polynomial;
import org.blockform.exact.internal.rational.RationalMatrix;
import org.blockform.spi.FieldMatrix;

/** Polynomials in a matrix, applied to columns. Polynomials are columns, constant term first. */
public final class Krylov {
  /** A sequence that ends early should not cost n terms. */
  private static final int FIRST_LENGTH = 16;

  private Krylov() {}

  /** V, X·V, X²·V, … side by side. */
  public static NumberMatrix sequence(NumberMatrix matrix, NumberMatrix start, int count) {
    List<NumberMatrix> terms = new ArrayList<>(List.of(start));
    while (terms.size() < count) {
      terms.add(matrix.times(terms.get(terms.size() - 1)));
    }
    return NumberMatrix.beside(terms);
  }

  /** f(X)·V. Only the last product takes place in the field of f, which may be far larger. */
  public static NumberMatrix apply(
      NumberMatrix polynomial, NumberMatrix matrix, NumberMatrix start) {
    return sequence(matrix, start, polynomial.rows())
        .reshape(start.rows() * start.columns(), polynomial.rows())
        .times(polynomial)
        .reshape(start.rows(), start.columns());
  }

  /** Whether f(X) = 0, by Horner's rule, for an f of positive degree. */
  static boolean annihilates(NumberMatrix monic, NumberMatrix matrix) {
    NumberMatrix identity = NumberMatrix.identity(matrix.field(), matrix.rows());
    NumberMatrix value = identity;
    for (int k = Columns.degree(monic) - 1; k >= 0; k--) {
      value = matrix.times(value).plus(identity.scaledBy(monic.block(k, 0, 1, 1)));
    }
    return value.isZero();
  }

  /** A lower bound for the degree of {@link #minimalPolynomial}, nearly always reached. */
  static int degreeAtLeast(NumberMatrix matrix, NumberMatrix vector) {
    List<PrimeMatrix> images = new Images(List.of(matrix, vector)).next(0);
    return rank(images.get(0), images.get(1));
  }

  /** The dimension of the least invariant subspace that holds some columns. */
  private static int rank(PrimeMatrix matrix, PrimeMatrix start) {
    List<FieldMatrix> terms = new ArrayList<>();
    PrimeMatrix term = start;
    int rank = -1;
    for (int length = Math.min(matrix.rows() / start.columns(), FIRST_LENGTH) + 1; ; length *= 2) {
      while (terms.size() + 1 < Math.min(length, matrix.rows())) {
        term = matrix.times(term);
        terms.add(term);
      }
      int before = rank;
      rank = start.beside(terms).rank();
      if (rank == before || rank == matrix.rows() || length >= matrix.rows()) {
        return rank;
      }
    }
  }

  /** Few integer columns whose images under the powers of X span the whole space. */
  static NumberMatrix generators(NumberMatrix matrix) {
    int size = matrix.rows();
    PrimeMatrix image = new Images(List.of(matrix)).next(0).get(0);
    Random random = new Random(0);
    for (int count = 1; count < size; count += 1 + count / 2) {
      long[] entries = random.longs((long) size * count, -99, 100).toArray();
      PrimeMatrix start = image.arithmetic().integers(size, count, entries);
      if (rank(image, start) == size) {
        return NumberMatrix.of(
            matrix.field(), RationalMatrix.of(IntegerMatrix.of(size, count, entries)));
      }
    }
    return NumberMatrix.identity(matrix.field(), size);
  }

  /** The monic f of least degree with f(X)·v = 0. */
  static NumberMatrix minimalPolynomial(NumberMatrix matrix, NumberMatrix vector) {
    int size = matrix.rows();
    for (int degree = degreeAtLeast(matrix, vector); degree <= size; degree++) {
      NumberMatrix terms = sequence(matrix, vector, degree + 1);
      Optional<NumberMatrix> lower =
          Echelon.solve(terms.block(0, 0, size, degree), terms.block(0, degree, size, 1));
      if (lower.isPresent()) {
        return lower
            .get()
            .scaledBy(Polynomial.of(-1))
            .above(NumberMatrix.identity(matrix.field(), 1));
      }
    }
    throw new VerifyException("more vectors than dimensions are independent");
  }
}
