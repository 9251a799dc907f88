package org.blockform.tck.internal.oracle;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import org.blockform.core.Root;

/** The complex numbers. A symbol is a fixed random real, which acts as a transcendental one. */
final class ComplexNumbers implements Numbers {
  private static final int NEWTON_STEPS = 12;

  private final Map<Root, Scalar> roots = new ConcurrentHashMap<>();

  @Override
  public long characteristic() {
    return 0;
  }

  @Override
  public Scalar integer(BigInteger integer) {
    return Complex.of(integer);
  }

  @Override
  public Scalar imaginaryUnit() {
    return Complex.of(0, 1);
  }

  @Override
  public Scalar sqrt(Scalar radicand) {
    return ((Complex) radicand).sqrt();
  }

  @Override
  public Scalar rootOfUnity(int order) {
    List<BigInteger> polynomial = new ArrayList<>(Collections.nCopies(order + 1, BigInteger.ZERO));
    polynomial.set(0, BigInteger.ONE.negate());
    polynomial.set(order, BigInteger.ONE);
    double angle = 2 * Math.PI / order;
    return newton(polynomial, Complex.of(Math.cos(angle), Math.sin(angle)));
  }

  @Override
  public Scalar root(Root root) {
    Complex near = Complex.of(root.real().doubleValue(), root.imaginary().doubleValue());
    return roots.computeIfAbsent(root, key -> newton(key.polynomial(), near));
  }

  @Override
  public Scalar symbol(String name) {
    BigInteger fraction = new BigInteger(Complex.BITS, new Random(name.hashCode()));
    return new Complex(fraction.setBit(Complex.BITS), BigInteger.ZERO);
  }

  private Scalar newton(List<BigInteger> polynomial, Scalar start) {
    Scalar x = start;
    for (int step = 0; step < NEWTON_STEPS; step++) {
      Scalar value = of(0);
      Scalar slope = value;
      for (int k = polynomial.size() - 1; k >= 0; k--) {
        slope = slope.times(x).plus(value);
        value = value.times(x).plus(integer(polynomial.get(k)));
      }
      x = x.minus(value.dividedBy(slope));
    }
    return x;
  }
}
