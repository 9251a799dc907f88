package org.blockform.floating.internal;

import java.math.BigInteger;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.blockform.core.Root;
import org.blockform.core.Value;
import org.blockform.floating.internal.dense.Complex;
import org.blockform.spi.Field;

/** R and C in double precision. */
final class FloatingField implements Field<Complex> {
  static final FloatingField REAL = new FloatingField("R");
  static final FloatingField COMPLEX = new FloatingField("C");

  private final String name;

  private FloatingField(String name) {
    this.name = name;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Complex integer(BigInteger integer) {
    return Complex.of(integer.doubleValue());
  }

  @Override
  public Complex add(Complex a, Complex b) {
    return a.plus(b);
  }

  @Override
  public Complex negate(Complex a) {
    return a.negate();
  }

  @Override
  public Complex multiply(Complex a, Complex b) {
    return a.times(b);
  }

  @Override
  public Complex divide(Complex a, Complex b) {
    if (b.isZero()) {
      throw new ArithmeticException("division by zero");
    }
    return a.dividedBy(b);
  }

  @Override
  public Complex imaginaryUnit() {
    return new Complex(0, 1);
  }

  @Override
  public Complex sqrt(Complex radicand) {
    return radicand.sqrt();
  }

  @Override
  public Complex rootOfUnity(int order) {
    return approximate(Value.rootOfUnity(order));
  }

  @Override
  public Complex root(Root root) {
    return approximate(Value.of(root));
  }

  @Override
  public boolean isZero(Complex a) {
    return a.isZero();
  }

  @Override
  public Value toValue(Complex a) {
    return Value.of(a.re(), a.im());
  }

  @Override
  public Optional<UnaryOperator<Complex>> conjugation() {
    return Optional.of(Complex::conjugate);
  }

  private static Complex approximate(Value value) {
    return new Complex(value.real(), value.imaginary());
  }
}
