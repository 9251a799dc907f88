package org.blockform.core;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Computes an expression in 50-digit complex decimals and rounds it to doubles once. */
final class Approximator implements Evaluator<Approximator.Complex> {
  private static final MathContext DIGITS = new MathContext(50);
  private static final int CANCELLED_DIGITS = 46;
  private static final BigDecimal HALF = new BigDecimal("0.5");
  private static final BigDecimal TWO = BigDecimal.valueOf(2);
  private static final BigDecimal TWO_PI =
      new BigDecimal("6.28318530717958647692528676655900576839433879875021164195");

  /** Each costs a Taylor series, and a matrix has the same few in every entry. */
  private static final Map<Integer, Complex> ROOTS_OF_UNITY = new ConcurrentHashMap<>();

  private static final int REMEMBERED_ROOTS = 1000;

  record Complex(BigDecimal real, BigDecimal imaginary) {}

  static double[] approximate(Node node) {
    // Literals and a + b·i are rounded part by part, so that printed doubles come back exactly.
    if (isLiteral(node)) {
      return new double[] {rounded(node), 0};
    } else if (isImaginaryLiteral(node)) {
      return new double[] {0, rounded(node)};
    } else if (node instanceof Node.Sum sum
        && sum.terms().size() == 2
        && isLiteral(sum.terms().get(0))
        && isImaginaryLiteral(sum.terms().get(1))) {
      return new double[] {rounded(sum.terms().get(0)), rounded(sum.terms().get(1))};
    }
    try {
      Complex number = Nodes.evaluate(node, new Approximator());
      double real = number.real().doubleValue();
      double imaginary = number.imaginary().doubleValue();
      // E(5) + E(5)^4 is real: a part that cancelled to the working precision is zero.
      double dust = 1e-40 * Math.hypot(real, imaginary);
      return new double[] {
        Math.abs(real) < dust ? 0 : real, Math.abs(imaginary) < dust ? 0 : imaginary
      };
    } catch (InvalidInputException | ArithmeticException notANumber) {
      return new double[] {Double.NaN, Double.NaN};
    }
  }

  private static boolean isLiteral(Node node) {
    return node instanceof Node.Fraction || node instanceof Node.Decimal;
  }

  private static boolean isImaginaryLiteral(Node node) {
    return node instanceof Node.ImaginaryUnit
        || (node instanceof Node.Product product
            && isLiteral(product.left())
            && product.right() instanceof Node.ImaginaryUnit);
  }

  /** Rounds a literal, or the factor of an imaginary one. */
  private static double rounded(Node node) {
    if (node instanceof Node.Fraction fraction) {
      BigInteger top = fraction.numerator();
      BigInteger bottom = fraction.denominator();
      return Math.max(top.bitLength(), bottom.bitLength()) <= 53 || Folding.isInteger(fraction)
          ? top.doubleValue() / bottom.doubleValue()
          : new BigDecimal(top).divide(new BigDecimal(bottom), DIGITS).doubleValue();
    } else if (node instanceof Node.Product product) {
      return rounded(product.left());
    }
    return node instanceof Node.Decimal decimal ? decimal.number().doubleValue() : 1;
  }

  @Override
  public Complex integer(BigInteger integer) {
    return new Complex(new BigDecimal(integer, DIGITS), BigDecimal.ZERO);
  }

  @Override
  public Complex add(Complex a, Complex b) {
    Complex sum =
        new Complex(a.real().add(b.real(), DIGITS), a.imaginary().add(b.imaginary(), DIGITS));
    // sqrt(2)^2 − 2 is zero: only rounding errors are left of it.
    boolean cancelled = size(sum).compareTo(size(a).scaleByPowerOfTen(-CANCELLED_DIGITS)) < 0;
    return cancelled ? new Complex(BigDecimal.ZERO, BigDecimal.ZERO) : sum;
  }

  private static BigDecimal size(Complex z) {
    return z.real().abs().max(z.imaginary().abs());
  }

  @Override
  public Complex multiply(Complex a, Complex b) {
    return new Complex(
        a.real().multiply(b.real()).subtract(a.imaginary().multiply(b.imaginary()), DIGITS),
        a.real().multiply(b.imaginary()).add(a.imaginary().multiply(b.real()), DIGITS));
  }

  @Override
  public Complex divide(Complex a, Complex b) {
    Complex top = multiply(a, new Complex(b.real(), b.imaginary().negate()));
    BigDecimal bottom = squaredModulus(b);
    return new Complex(top.real().divide(bottom, DIGITS), top.imaginary().divide(bottom, DIGITS));
  }

  @Override
  public Complex imaginaryUnit() {
    return new Complex(BigDecimal.ZERO, BigDecimal.ONE);
  }

  @Override
  public Complex sqrt(Complex z) {
    BigDecimal modulus = z.imaginary().signum() == 0 ? z.real().abs() : realSqrt(squaredModulus(z));
    if (modulus.signum() == 0) {
      return z;
    }
    BigDecimal large = realSqrt(modulus.add(z.real().abs(), DIGITS).multiply(HALF));
    BigDecimal small = z.imaginary().divide(large.multiply(TWO), DIGITS);
    if (z.real().signum() >= 0) {
      return new Complex(large, small);
    }
    // Rounding dust must not move a negative radicand across the branch cut.
    boolean below = small.add(large.movePointLeft(40), DIGITS).signum() < 0;
    return new Complex(small.abs(), below ? large.negate() : large);
  }

  @Override
  public Complex rootOfUnity(int order) {
    if (ROOTS_OF_UNITY.size() > REMEMBERED_ROOTS) {
      ROOTS_OF_UNITY.clear();
    }
    return ROOTS_OF_UNITY.computeIfAbsent(
        order,
        n ->
            new Elementary(this)
                .exp(new Complex(BigDecimal.ZERO, TWO_PI.divide(new BigDecimal(n), DIGITS))));
  }

  @Override
  public Complex function(String name, List<Value> arguments) {
    return new Elementary(this).apply(name, arguments.stream().map(x -> x.evaluate(this)).toList());
  }

  /** Newton's method from the nearby decimal. */
  @Override
  public Complex root(Root root) {
    Complex x = new Complex(root.real(), root.imaginary());
    for (int step = 0; step < 8; step++) {
      Complex value = integer(BigInteger.ZERO);
      Complex slope = value;
      for (int degree = root.polynomial().size() - 1; degree >= 0; degree--) {
        slope = add(multiply(slope, x), value);
        value = add(multiply(value, x), integer(root.polynomial().get(degree)));
      }
      x = add(x, multiply(integer(BigInteger.ONE.negate()), divide(value, slope)));
    }
    return x;
  }

  /** Two Newton steps take a double's 15 digits past 50, far faster than BigDecimal.sqrt. */
  private static BigDecimal realSqrt(BigDecimal positive) {
    int shift = (positive.precision() - positive.scale()) / 2;
    double start = Math.sqrt(positive.scaleByPowerOfTen(-2 * shift).doubleValue());
    BigDecimal x = BigDecimal.valueOf(start).scaleByPowerOfTen(shift);
    for (int step = 0; step < 2; step++) {
      x = x.add(positive.divide(x, DIGITS)).multiply(HALF, DIGITS);
    }
    return x;
  }

  private static BigDecimal squaredModulus(Complex z) {
    return z.real().pow(2).add(z.imaginary().pow(2), DIGITS);
  }
}
