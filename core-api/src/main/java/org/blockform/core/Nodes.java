package org.blockform.core;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.stream.Stream;

/** Walks over the syntax tree of a value. */
final class Nodes {
  private Nodes() {}

  static Stream<Node> leaves(Node node) {
    if (node instanceof Node.Sum sum) {
      return sum.terms().stream().flatMap(Nodes::leaves);
    } else if (node instanceof Node.Product product) {
      return Stream.concat(leaves(product.left()), leaves(product.right()));
    } else if (node instanceof Node.Quotient quotient) {
      return Stream.concat(leaves(quotient.left()), leaves(quotient.right()));
    } else if (node instanceof Node.Power power) {
      return leaves(power.base());
    }
    return node instanceof Node.SquareRoot root ? leaves(root.radicand()) : Stream.of(node);
  }

  static boolean isRounded(Node leaf) {
    if (leaf instanceof Node.Binary binary) {
      return isRounded(binary.real()) || isRounded(binary.imaginary());
    }
    return leaf instanceof Node.Decimal decimal
        && decimal.number().stripTrailingZeros().scale() > 0;
  }

  /** Past 2^53 a double is an integer only because it was rounded. */
  static boolean isRounded(double number) {
    return number != Math.rint(number) || Math.abs(number) > 0x1p53;
  }

  static <T> T evaluate(Node node, Evaluator<T> in) {
    if (node instanceof Node.Sum sum) {
      return sum.terms().stream().map(term -> evaluate(term, in)).reduce(in::add).orElseThrow();
    } else if (node instanceof Node.Product product) {
      return in.multiply(evaluate(product.left(), in), evaluate(product.right(), in));
    } else if (node instanceof Node.Quotient quotient) {
      return in.divide(evaluate(quotient.left(), in), evaluate(quotient.right(), in));
    } else if (node instanceof Node.Power power) {
      return power(evaluate(power.base(), in), power.exponent(), in);
    } else if (node instanceof Node.SquareRoot root) {
      return in.sqrt(evaluate(root.radicand(), in));
    }
    return leaf(node, in);
  }

  private static <T> T leaf(Node node, Evaluator<T> in) {
    if (node instanceof Node.Fraction fraction) {
      return fraction(fraction.numerator(), fraction.denominator(), in);
    } else if (node instanceof Node.Decimal decimal) {
      return decimal(decimal.number(), in);
    } else if (node instanceof Node.Binary binary) {
      T real = decimal(BigDecimal.valueOf(binary.real()), in);
      if (binary.imaginary() == 0) {
        return real;
      }
      T imaginary = decimal(BigDecimal.valueOf(binary.imaginary()), in);
      return in.add(real, in.multiply(imaginary, in.imaginaryUnit()));
    } else if (node instanceof Node.RootOfUnity root) {
      return in.rootOfUnity(root.order());
    } else if (node instanceof Node.Algebraic algebraic) {
      return in.root(algebraic.root());
    }
    return node instanceof Node.Symbol symbol ? in.symbol(symbol.name()) : in.imaginaryUnit();
  }

  private static <T> T decimal(BigDecimal number, Evaluator<T> in) {
    Node.Fraction fraction = Folding.fraction(number);
    return fraction(fraction.numerator(), fraction.denominator(), in);
  }

  private static <T> T fraction(BigInteger numerator, BigInteger denominator, Evaluator<T> in) {
    T top = in.integer(numerator);
    return denominator.equals(BigInteger.ONE) ? top : in.divide(top, in.integer(denominator));
  }

  private static <T> T power(T base, int exponent, Evaluator<T> in) {
    T one = in.integer(BigInteger.ONE);
    T result = one;
    T square = base;
    for (long rest = Math.abs((long) exponent); rest > 0; rest >>= 1) {
      if ((rest & 1) == 1) {
        result = in.multiply(result, square);
      }
      if (rest > 1) {
        square = in.multiply(square, square);
      }
    }
    return exponent < 0 ? in.divide(one, result) : result;
  }
}
