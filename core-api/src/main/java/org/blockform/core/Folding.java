package org.blockform.core;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Builds sums, products and quotients, with the literal numbers in them combined. */
final class Folding {
  private static final Node.Fraction ZERO = new Node.Fraction(BigInteger.ZERO, BigInteger.ONE);
  private static final Node.Fraction ONE = new Node.Fraction(BigInteger.ONE, BigInteger.ONE);

  private Folding() {}

  static boolean isZero(Node node) {
    return node.equals(ZERO)
        || (node instanceof Node.Decimal decimal && decimal.number().signum() == 0)
        || (node instanceof Node.Binary binary && binary.real() == 0 && binary.imaginary() == 0);
  }

  static Node.Fraction fraction(BigDecimal number) {
    return number.scale() <= 0
        ? new Node.Fraction(number.toBigInteger(), BigInteger.ONE)
        : reduced(number.unscaledValue(), BigInteger.TEN.pow(number.scale()));
  }

  static Node sum(List<Node> terms) {
    List<Node> kept = new ArrayList<>();
    for (Node term : terms) {
      Node folded = kept.isEmpty() ? null : literalSum(kept.get(kept.size() - 1), term);
      if (folded == null) {
        kept.add(term);
      } else {
        kept.set(kept.size() - 1, folded);
      }
    }
    return kept.isEmpty() ? ZERO : kept.size() == 1 ? kept.get(0) : new Node.Sum(List.copyOf(kept));
  }

  /** A literal factor comes first, so that {@code 3*sqrt(2)/2} has one tree however it is built. */
  static Node product(Node left, Node right) {
    if (left.equals(ZERO) || right.equals(ZERO)) {
      return ZERO;
    } else if (left.equals(ONE) || right.equals(ONE)) {
      return left.equals(ONE) ? right : left;
    } else if (left instanceof Node.Binary a && right instanceof Node.Binary b) {
      return new Node.Binary(
          a.real() * b.real() - a.imaginary() * b.imaginary() + 0.0,
          a.real() * b.imaginary() + a.imaginary() * b.real() + 0.0);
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
    return right instanceof Node.Fraction divisor
        ? product(
            reduced(/* numerator= */ divisor.denominator(), /* denominator= */ divisor.numerator()),
            left)
        : left.equals(ZERO) ? ZERO : new Node.Quotient(left, right);
  }

  private static Node scaled(Node.Fraction factor, Node node) {
    boolean negation = factor.equals(new Node.Fraction(BigInteger.ONE.negate(), BigInteger.ONE));
    if (node instanceof Node.Fraction other) {
      return reduced(
          factor.numerator().multiply(other.numerator()),
          factor.denominator().multiply(other.denominator()));
    } else if (negation && node instanceof Node.Decimal decimal) {
      return new Node.Decimal(decimal.number().negate());
    } else if (negation && node instanceof Node.Binary binary) {
      return new Node.Binary(0.0 - binary.real(), 0.0 - binary.imaginary());
    } else if (node instanceof Node.Product inner && inner.left() instanceof Node.Fraction other) {
      return product(scaled(factor, other), inner.right());
    }
    return new Node.Product(factor, node);
  }

  private static @Nullable Node literalSum(Node left, Node right) {
    if (left instanceof Node.Fraction a && right instanceof Node.Fraction b) {
      return reduced(
          a.numerator().multiply(b.denominator()).add(b.numerator().multiply(a.denominator())),
          a.denominator().multiply(b.denominator()));
    } else if (left instanceof Node.Decimal a && right instanceof Node.Decimal b) {
      return new Node.Decimal(a.number().add(b.number()));
    } else if (left instanceof Node.Binary a && right instanceof Node.Binary b) {
      return new Node.Binary(a.real() + b.real(), a.imaginary() + b.imaginary());
    }
    return null;
  }

  private static Node.Fraction reduced(BigInteger numerator, BigInteger denominator) {
    BigInteger common = numerator.gcd(denominator);
    BigInteger divisor = denominator.signum() < 0 ? common.negate() : common;
    return new Node.Fraction(numerator.divide(divisor), denominator.divide(divisor));
  }
}
