package org.blockform.exact.internal.field;

import com.google.common.base.VerifyException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.blockform.exact.internal.modular.PrimeMatrix;
import org.blockform.exact.internal.rational.Polynomial;
import org.blockform.spi.FieldMatrix;

/** Polynomials in a matrix, applied to columns. Polynomials are columns, constant term first. */
public final class Krylov {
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

  /** A lower bound for the degree of {@link #minimalPolynomial}, nearly always reached. */
  static int degreeAtLeast(NumberMatrix matrix, NumberMatrix vector) {
    List<PrimeMatrix> images = new Images(List.of(matrix, vector)).next(0);
    List<FieldMatrix> terms = new ArrayList<>();
    PrimeMatrix term = images.get(1);
    for (int k = 1; k < matrix.rows(); k++) {
      term = images.get(0).times(term);
      terms.add(term);
    }
    return images.get(1).beside(terms).rank();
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
