package org.blockform.tck.internal.oracle;

import com.google.common.collect.Lists;
import java.util.List;
import java.util.stream.IntStream;
import org.blockform.core.Value;

/** An element of GF(pᵏ): a polynomial in z, constant term first, modulo p and Conway's. */
record PolynomialResidue(PolynomialResidues field, List<Integer> coefficients) implements Scalar {
  @Override
  public Scalar plus(Scalar other) {
    List<Integer> term = ((PolynomialResidue) other).coefficients;
    return field.reduced(
        IntStream.range(0, term.size())
            .mapToLong(k -> coefficients.get(k).longValue() + term.get(k))
            .toArray());
  }

  @Override
  public Scalar negate() {
    return times(field.of(-1));
  }

  @Override
  public Scalar times(Scalar other) {
    List<Integer> factor = ((PolynomialResidue) other).coefficients;
    long[] product = new long[2 * factor.size()];
    for (int i = 0; i < factor.size(); i++) {
      for (int j = 0; j < factor.size(); j++) {
        product[i + j] += (long) coefficients.get(i) * factor.get(j);
      }
    }
    return field.reduced(product);
  }

  @Override
  public Scalar dividedBy(Scalar other) {
    if (other.isZero()) {
      throw new ArithmeticException("division by zero");
    }
    return times(field.power(other, field.order() - 2));
  }

  @Override
  public Scalar conjugate() {
    return this;
  }

  @Override
  public boolean isZero() {
    return coefficients.stream().allMatch(coefficient -> coefficient == 0);
  }

  @Override
  public double magnitude() {
    return isZero() ? 0 : 1;
  }

  @Override
  public Value toInteger() {
    long number = 0;
    for (int coefficient : Lists.reverse(coefficients)) {
      number = number * field.characteristic() + coefficient;
    }
    return field.size().element(number);
  }

  @Override
  public String toString() {
    return toInteger().toString();
  }
}
