package org.blockform.core;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Builds sums, products and quotients, with the literal numbers in them combined. */
final class Folding {
  private static final Node.Fraction ZERO = new Node.Fraction(BigInteger.ZERO, BigInteger.ONE);
  private static final Node.Fraction MINUS_ONE =
      new Node.Fraction(BigInteger.valueOf(-1), BigInteger.ONE);

  /** A sum stops folding at this common denominator, since each further term would cost more. */
  private static final int MAX_DENOMINATOR_BITS = 1 << 13;

  private Folding() {}

  static boolean isZero(Node node) {
    return is(node, 0)
        || (node instanceof Node.Decimal decimal && decimal.number().signum() == 0)
        || (node instanceof Node.Binary binary && binary.real() == 0 && binary.imaginary() == 0);
  }

  static boolean isInteger(Node.Fraction fraction) {
    return fraction.denominator().equals(BigInteger.ONE);
  }

  static Node.Fraction fraction(BigDecimal number) {
    return number.scale() <= 0
        ? new Node.Fraction(number.toBigInteger(), BigInteger.ONE)
        : reduced(number.unscaledValue(), BigInteger.TEN.pow(number.scale()));
  }

  static Node.Fraction reduced(BigInteger numerator, BigInteger denominator) {
    if (denominator.equals(BigInteger.ONE)) {
      return new Node.Fraction(numerator, BigInteger.ONE);
    }
    BigInteger common = numerator.gcd(denominator);
    BigInteger divisor = denominator.signum() < 0 ? common.negate() : common;
    return new Node.Fraction(numerator.divide(divisor), denominator.divide(divisor));
  }

  static Node.Binary binary(double real, double imaginary) {
    if (!Double.isFinite(real) || !Double.isFinite(imaginary)) {
      boolean undefined = Double.isNaN(real) || Double.isNaN(imaginary);
      throw new InvalidInputException((undefined ? "NaN" : "infinity") + " is not a finite number");
    }
    // Adding 0.0 turns -0.0 into 0.0.
    return new Node.Binary(real + 0.0, imaginary + 0.0);
  }

  static Node sum(List<Node> terms) {
    List<Node> kept = new ArrayList<>();
    for (Node term : terms) {
      Node folded = kept.isEmpty() ? null : literalSum(kept.get(kept.size() - 1), term);
      if (folded == null) {
        kept.add(term);
      } else if (kept.size() > 1 && isZero(folded)) {
        kept.remove(kept.size() - 1);
      } else {
        kept.set(kept.size() - 1, folded);
      }
    }
    return kept.isEmpty() ? ZERO : kept.size() == 1 ? kept.get(0) : new Node.Sum(List.copyOf(kept));
  }

  /** A literal factor comes first, so that {@code 3*sqrt(2)/2} has one tree however it is built. */
  static Node product(Node left, Node right) {
    if (is(left, 1) || is(right, 1)) {
      return is(left, 1) ? right : left;
    } else if (left instanceof Node.Binary a && right instanceof Node.Binary b) {
      return binary(
          a.real() * b.real() - a.imaginary() * b.imaginary(),
          a.real() * b.imaginary() + a.imaginary() * b.real());
    } else if (isZero(left) || isZero(right)) {
      return ZERO;
    } else if (left instanceof Node.Fraction factor) {
      return scaled(factor, right);
    } else if (right instanceof Node.Fraction factor) {
      return scaled(factor, left);
    } else if (left instanceof Node.Product inner && inner.left() instanceof Node.Fraction factor) {
      return scaled(factor, product(inner.right(), right));
    }
    return new Node.Product(left, right);
  }

  static Node quotient(Node left, Node right) {
    if (right instanceof Node.Fraction divisor) {
      BigInteger sign = BigInteger.valueOf(divisor.numerator().signum());
      return product(
          new Node.Fraction(divisor.denominator().multiply(sign), divisor.numerator().abs()), left);
    }
    return is(left, 0) ? ZERO : new Node.Quotient(left, right);
  }

  static Node negated(Node node) {
    if (node instanceof Node.Fraction fraction) {
      return new Node.Fraction(fraction.numerator().negate(), fraction.denominator());
    } else if (node instanceof Node.Decimal decimal) {
      return new Node.Decimal(decimal.number().negate());
    } else if (node instanceof Node.Binary binary) {
      return binary(-binary.real(), -binary.imaginary());
    } else if (node instanceof Node.Product inner
        && (inner.left() instanceof Node.Decimal || inner.left() instanceof Node.Fraction)) {
      return product(negated(inner.left()), inner.right());
    }
    return new Node.Product(MINUS_ONE, node);
  }

  private static Node scaled(Node.Fraction factor, Node node) {
    if (is(factor, -1)) {
      return negated(node);
    } else if (node instanceof Node.Fraction other) {
      // Cancelling crosswise needs no greatest common divisor of two long products.
      Node.Fraction a = reduced(factor.numerator(), other.denominator());
      Node.Fraction b = reduced(other.numerator(), factor.denominator());
      return new Node.Fraction(
          a.numerator().multiply(b.numerator()), a.denominator().multiply(b.denominator()));
    } else if (node instanceof Node.Product inner && inner.left() instanceof Node.Fraction other) {
      return product(scaled(factor, other), inner.right());
    }
    return new Node.Product(factor, node);
  }

  private static @Nullable Node literalSum(Node left, Node right) {
    if (left instanceof Node.Fraction a && right instanceof Node.Fraction b) {
      return fractionSum(a, b);
    } else if (left instanceof Node.Binary a && right instanceof Node.Binary b) {
      return binary(a.real() + b.real(), a.imaginary() + b.imaginary());
    }
    BigDecimal a = asDecimal(left);
    BigDecimal b = asDecimal(right);
    return a == null || b == null ? null : new Node.Decimal(a.add(b));
  }

  /** Only a common factor of the denominators can cancel. */
  private static @Nullable Node fractionSum(Node.Fraction a, Node.Fraction b) {
    if (a.denominator().bitLength() + b.denominator().bitLength() > MAX_DENOMINATOR_BITS) {
      return null;
    }
    BigInteger common = a.denominator().gcd(b.denominator());
    BigInteger restA = a.denominator().divide(common);
    BigInteger restB = b.denominator().divide(common);
    Node.Fraction top =
        reduced(a.numerator().multiply(restB).add(b.numerator().multiply(restA)), common);
    return new Node.Fraction(top.numerator(), top.denominator().multiply(restA).multiply(restB));
  }

  private static @Nullable BigDecimal asDecimal(Node node) {
    if (node instanceof Node.Fraction fraction && isInteger(fraction)) {
      return new BigDecimal(fraction.numerator());
    }
    return node instanceof Node.Decimal decimal ? decimal.number() : null;
  }

  private static boolean is(Node node, int integer) {
    return node instanceof Node.Fraction fraction
        && isInteger(fraction)
        && fraction.numerator().bitLength() < 32
        && fraction.numerator().intValue() == integer;
  }
}
