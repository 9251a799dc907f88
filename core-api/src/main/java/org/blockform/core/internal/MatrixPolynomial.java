package org.blockform.core.internal;

import java.util.ArrayList;
import java.util.List;
import org.blockform.spi.FieldMatrix;

/** Evaluates a polynomial at a matrix, in about 2√d products (Paterson and Stockmeyer). */
public final class MatrixPolynomial {
  private MatrixPolynomial() {}

  /** f(X), for a column of at least two coefficients, constant term first. */
  public static FieldMatrix evaluate(FieldMatrix coefficients, FieldMatrix matrix) {
    int degree = coefficients.rows() - 1;
    int step = (int) Math.sqrt(degree);
    List<FieldMatrix> powers = new ArrayList<>();
    powers.add(matrix.arithmetic().identity(matrix.rows()));
    powers.add(matrix);
    while (powers.size() <= step) {
      powers.add(powers.get(powers.size() - 1).times(matrix));
    }
    // Horner's rule in X^step; the leading group may use X^step itself.
    int start = (degree - 1) / step * step;
    FieldMatrix sum = combination(powers, coefficients, start, degree + 1 - start);
    for (start -= step; start >= 0; start -= step) {
      sum = sum.times(powers.get(step)).plus(combination(powers, coefficients, start, step));
    }
    return sum;
  }

  private static FieldMatrix combination(
      List<FieldMatrix> powers, FieldMatrix coefficients, int start, int count) {
    FieldMatrix sum = powers.get(0).scaledBy(coefficients.block(start, 0, 1, 1));
    for (int k = 1; k < count; k++) {
      sum = sum.plus(powers.get(k).scaledBy(coefficients.block(start + k, 0, 1, 1)));
    }
    return sum;
  }
}
