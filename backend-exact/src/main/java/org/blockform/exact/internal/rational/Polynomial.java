package org.blockform.exact.internal.rational;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
import org.blockform.core.internal.Interrupts;
import org.blockform.exact.internal.modular.ResidueField;
import org.jspecify.annotations.Nullable;

/**
 * An immutable polynomial over the rationals, with one denominator. Constants serve as fractions.
 */
public final class Polynomial {
  public static final Polynomial ZERO = of();
  public static final Polynomial ONE = of(1);
  public static final Polynomial X = of(0, 1);

  private final BigInteger[] numerators;
  private final BigInteger denominator;
  private int hash;

  private Polynomial(BigInteger[] numerators, BigInteger denominator) {
    this.numerators = numerators;
    this.denominator = denominator;
  }

  /** Constant term first. */
  public static Polynomial of(long... coefficients) {
    BigInteger[] numerators = new BigInteger[coefficients.length];
    for (int k = 0; k < numerators.length; k++) {
      numerators[k] = BigInteger.valueOf(coefficients[k]);
    }
    return normalised(numerators, BigInteger.ONE);
  }

  public static Polynomial of(int length, IntFunction<BigInteger> numerator, BigInteger divisor) {
    BigInteger[] numerators = new BigInteger[length];
    Arrays.setAll(numerators, numerator);
    return normalised(numerators, divisor);
  }

  public static Polynomial constant(BigInteger numerator, BigInteger denominator) {
    return normalised(new BigInteger[] {numerator}, denominator);
  }

  public static Polynomial constant(BigInteger integer) {
    return constant(integer, BigInteger.ONE);
  }

  private static Polynomial normalised(BigInteger[] numerators, BigInteger denominator) {
    if (denominator.signum() == 0) {
      throw new ArithmeticException("division by zero");
    }
    int length = numerators.length;
    while (length > 0 && numerators[length - 1].signum() == 0) {
      length--;
    }
    BigInteger[] kept =
        length == numerators.length ? numerators : Arrays.copyOf(numerators, length);
    BigInteger common = denominator.abs();
    for (int k = length - 1; k >= 0 && !common.equals(BigInteger.ONE); k--) {
      common = Euclid.gcd(common, kept[k]);
    }
    BigInteger divisor = denominator.signum() < 0 ? common.negate() : common;
    if (divisor.equals(BigInteger.ONE)) {
      return new Polynomial(kept, denominator);
    }
    for (int k = 0; k < length; k++) {
      kept[k] = kept[k].divide(divisor);
    }
    return new Polynomial(kept, denominator.divide(divisor));
  }

  /** −1 for zero. */
  public int degree() {
    return numerators.length - 1;
  }

  public boolean isZero() {
    return numerators.length == 0;
  }

  public boolean isConstant() {
    return numerators.length <= 1;
  }

  public BigInteger numerator(int power) {
    return power >= 0 && power < numerators.length ? numerators[power] : BigInteger.ZERO;
  }

  public BigInteger denominator() {
    return denominator;
  }

  public Polynomial coefficient(int power) {
    return constant(numerator(power), denominator);
  }

  /** The length of the longest numerator. */
  public int bits() {
    int bits = 0;
    for (BigInteger numerator : numerators) {
      bits = Math.max(bits, numerator.bitLength());
    }
    return bits;
  }

  public Polynomial plus(Polynomial other) {
    if (isZero() || other.isZero()) {
      return isZero() ? other : this;
    }
    BigInteger common = Euclid.lcm(denominator, other.denominator);
    BigInteger a = common.divide(denominator);
    BigInteger b = common.divide(other.denominator);
    int length = Math.max(numerators.length, other.numerators.length);
    return of(length, k -> numerator(k).multiply(a).add(other.numerator(k).multiply(b)), common);
  }

  public Polynomial minus(Polynomial other) {
    return plus(other.negate());
  }

  public Polynomial negate() {
    return times(-1);
  }

  public Polynomial times(long factor) {
    return times(of(factor));
  }

  public Polynomial times(Polynomial other) {
    if (isZero() || other.isZero()) {
      return ZERO;
    }
    BigInteger[] product = new BigInteger[degree() + other.degree() + 1];
    Arrays.fill(product, BigInteger.ZERO);
    for (int i = 0; i < numerators.length; i++) {
      addMultiple(product, i, other.numerators, numerators[i]);
    }
    return normalised(product, denominator.multiply(other.denominator));
  }

  /** Divides by a constant. */
  public Polynomial over(Polynomial constant) {
    return times(
        constant(/* numerator= */ constant.denominator, /* denominator= */ constant.numerator(0)));
  }

  public Polynomial monic() {
    return normalised(numerators.clone(), numerator(degree()));
  }

  public Polynomial derivative() {
    return of(
        Math.max(0, degree()),
        k -> numerator(k + 1).multiply(BigInteger.valueOf(k + 1L)),
        denominator);
  }

  /** This times x^power. */
  public Polynomial shifted(int power) {
    return of(numerators.length + power, k -> numerator(k - power), denominator);
  }

  /** This, with another polynomial put in for x. */
  public Polynomial at(Polynomial argument) {
    Polynomial value = ZERO;
    for (int k = degree(); k >= 0; k--) {
      value = value.times(argument).plus(coefficient(k));
    }
    return value;
  }

  /** The remainder on division by a monic polynomial. */
  public Polynomial modulo(Polynomial monic) {
    int degree = monic.degree();
    if (degree() < degree) {
      return this;
    }
    BigInteger[] rest = numerators.clone();
    BigInteger divisor = denominator;
    for (int top = degree(); top >= degree; top--) {
      BigInteger common = Euclid.gcd(rest[top], monic.denominator);
      BigInteger factor = rest[top].divide(common).negate();
      BigInteger scale = monic.denominator.divide(common);
      if (!scale.equals(BigInteger.ONE)) {
        Arrays.setAll(rest, k -> rest[k].multiply(scale));
        divisor = divisor.multiply(scale);
      }
      addMultiple(rest, top - degree, monic.numerators, factor);
    }
    return normalised(rest, divisor);
  }

  /** The quotient by a monic polynomial, if no remainder is left. */
  public Optional<Polynomial> exactQuotient(Polynomial monic) {
    if (degree() < monic.degree()) {
      return isZero() ? Optional.of(this) : Optional.empty();
    }
    // By Gauss's lemma, the quotient of the numerators has integer coefficients.
    BigInteger[] rest = numerators.clone();
    BigInteger[] quotient = new BigInteger[degree() - monic.degree() + 1];
    for (int k = quotient.length - 1; k >= 0; k--) {
      BigInteger[] division = rest[k + monic.degree()].divideAndRemainder(monic.denominator);
      if (division[1].signum() != 0) {
        return Optional.empty();
      }
      quotient[k] = division[0].multiply(monic.denominator);
      addMultiple(rest, k, monic.numerators, division[0].negate());
    }
    return normalised(rest, BigInteger.ONE).isZero()
        ? Optional.of(normalised(quotient, denominator))
        : Optional.empty();
  }

  /** The coefficients modulo a prime that does not divide the denominator. */
  public int[] residues(ResidueField field) {
    int inverse = field.inverse(field.reduce(denominator));
    int[] residues = new int[numerators.length];
    Arrays.setAll(residues, k -> field.product(field.reduce(numerators[k]), inverse));
    return residues;
  }

  static void addMultiple(BigInteger[] target, int offset, BigInteger[] source, BigInteger factor) {
    if (factor.signum() != 0) {
      Interrupts.check();
      for (int k = 0; k < source.length; k++) {
        target[offset + k] = target[offset + k].add(source[k].multiply(factor));
      }
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Polynomial polynomial
        && denominator.equals(polynomial.denominator)
        && Arrays.equals(numerators, polynomial.numerators);
  }

  @Override
  public int hashCode() {
    if (hash == 0) {
      hash = 31 * Arrays.hashCode(numerators) + denominator.hashCode();
    }
    return hash;
  }

  @Override
  public String toString() {
    return Arrays.toString(numerators) + "/" + denominator;
  }
}
