package org.blockform.core;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;

/**
 * An algebraic number, defined by its minimal polynomial and a decimal that lies nearer to it than
 * to any other root.
 *
 * @param polynomial the integer coefficients, constant term first
 * @param real the real part of the decimal
 * @param imaginary the imaginary part of the decimal; zero exactly when the root is real
 */
public record Root(List<BigInteger> polynomial, BigDecimal real, BigDecimal imaginary) {
  /**
   * Checks that the polynomial is not constant.
   *
   * @param polynomial the integer coefficients, constant term first
   * @param real the real part of the decimal
   * @param imaginary the imaginary part of the decimal
   */
  public Root {
    polynomial = List.copyOf(polynomial);
    if (polynomial.size() < 2 || polynomial.get(polynomial.size() - 1).signum() == 0) {
      throw new InvalidInputException("a root needs a polynomial of degree 1 or more");
    }
  }
}
