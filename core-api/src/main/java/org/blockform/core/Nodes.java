package org.blockform.core;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Set;
import java.util.function.Predicate;

/** Walks over the syntax tree of a value. */
final class Nodes {
  private Nodes() {}

  /** Tests the leaves and the calls from the left, until one passes. */
  static boolean anyLeaf(Node node, Predicate<Node> test) {
    if (node instanceof Node.Sum sum) {
      return sum.terms().stream().anyMatch(term -> anyLeaf(term, test));
    } else if (node instanceof Node.Product product) {
      return anyLeaf(product.left(), test) || anyLeaf(product.right(), test);
    } else if (node instanceof Node.Quotient quotient) {
      return anyLeaf(quotient.left(), test) || anyLeaf(quotient.right(), test);
    } else if (node instanceof Node.Power power) {
      return anyLeaf(power.base(), test);
    } else if (node instanceof Node.Call call) {
      return test.test(call) || call.arguments().stream().anyMatch(x -> anyLeaf(x.node(), test));
    }
    return node instanceof Node.SquareRoot root ? anyLeaf(root.radicand(), test) : test.test(node);
  }

  static void collectSymbols(Node node, Set<String> names) {
    anyLeaf(
        node,
        leaf -> {
          if (leaf instanceof Node.Symbol symbol) {
            names.add(symbol.name());
          }
          return false;
        });
  }

  static boolean isTranscendental(Node leaf) {
    return leaf instanceof Node.Call && !anyLeaf(leaf, Node.Symbol.class::isInstance);
  }

  static boolean isRounded(Node leaf) {
    if (leaf instanceof Node.Call) {
      return isTranscendental(leaf);
    } else if (leaf instanceof Node.Binary binary) {
      return isRounded(binary.real()) || isRounded(binary.imaginary());
    }
    return leaf instanceof Node.Decimal decimal
        && decimal.number().scale() > 0
        && decimal.number().compareTo(decimal.number().setScale(0, RoundingMode.DOWN)) != 0;
  }

  /** Past 2^53 a double is an integer only because it was rounded. */
  static boolean isRounded(double number) {
    return number != Math.rint(number) || Math.abs(number) > 0x1p53;
  }

  static <T> T evaluate(Node node, Evaluator<T> in) {
    if (node instanceof Node.Sum sum) {
      T total = evaluate(sum.terms().get(0), in);
      for (Node term : sum.terms().subList(1, sum.terms().size())) {
        total = in.add(total, evaluate(term, in));
      }
      return total;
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
      T real = decimal(shortest(binary.real()), in);
      if (binary.imaginary() == 0) {
        return real;
      }
      T imaginary = decimal(shortest(binary.imaginary()), in);
      return in.add(real, in.multiply(imaginary, in.imaginaryUnit()));
    } else if (node instanceof Node.RootOfUnity root) {
      return in.rootOfUnity(root.order());
    } else if (node instanceof Node.FieldElement element) {
      return in.fieldElement(element.order(), element.exponent());
    } else if (node instanceof Node.Algebraic algebraic) {
      return in.root(algebraic.root());
    } else if (node instanceof Node.Call call) {
      return in.function(call.name(), call.arguments());
    }
    return node instanceof Node.Symbol symbol ? in.symbol(symbol.name()) : in.imaginaryUnit();
  }

  /** Before Java 19, Double.toString is not always shortest: 2e23 gives 1.9999999999999998E23. */
  private static BigDecimal shortest(double number) {
    if (!isRounded(number)) {
      return BigDecimal.valueOf((long) number);
    }
    BigDecimal exact = new BigDecimal(number);
    for (int digits = 15; digits < 17; digits++) {
      BigDecimal rounded = exact.round(new MathContext(digits, RoundingMode.HALF_EVEN));
      if (rounded.doubleValue() == number) {
        return rounded;
      }
    }
    return exact.round(new MathContext(17, RoundingMode.HALF_EVEN));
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
