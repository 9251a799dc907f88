package org.blockform.tck.internal.oracle;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import org.blockform.core.internal.FiniteField;

/** GF(pᵏ) for k > 1, by polynomial arithmetic and without tables. */
record PolynomialResidues(FiniteField size, List<Integer> conway) implements Numbers {
  PolynomialResidues(FiniteField size) {
    this(size, Arrays.stream(size.conwayPolynomial()).boxed().toList());
  }

  @Override
  public long characteristic() {
    return size.prime();
  }

  @Override
  public long order() {
    return size.order();
  }

  @Override
  public Scalar integer(BigInteger integer) {
    return reduced(new long[] {integer.mod(BigInteger.valueOf(size.prime())).longValue()});
  }

  @Override
  public Scalar element(long number) {
    return size.element(number % order()).evaluate(this);
  }

  @Override
  public Scalar fieldElement(int order, int exponent) {
    return power(reduced(new long[] {0, 1}), (order() - 1) / (order - 1) * exponent);
  }

  Scalar power(Scalar base, long exponent) {
    if (exponent == 0) {
      return of(1);
    }
    Scalar even = power(base.times(base), exponent / 2);
    return exponent % 2 == 0 ? even : even.times(base);
  }

  Scalar reduced(long[] polynomial) {
    int degree = size.degree();
    long[] rest = Arrays.copyOf(polynomial, 2 * degree);
    for (int top = rest.length - 1; top >= degree; top--) {
      for (int k = 0; k < degree; k++) {
        rest[top - degree + k] -= rest[top] % size.prime() * conway.get(k);
      }
    }
    return new PolynomialResidue(
        this,
        Arrays.stream(rest, 0, degree)
            .mapToObj(x -> Math.floorMod(x, (int) size.prime()))
            .toList());
  }
}
