package org.blockform.core;

import java.math.BigInteger;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Writes a syntax tree in the input grammar, with no more brackets than it needs. */
final class ValuePrinter {
  private final Function<Root, String> names;

  ValuePrinter(Function<Root, String> names) {
    this.names = names;
  }

  /** {@code root(-2, 0, 0, 1; 1.26, 0)} is the root of x³ − 2 near 1.26. */
  static String spell(Root root) {
    return root.polynomial().stream()
        .map(BigInteger::toString)
        .collect(
            Collectors.joining(",", "root(", ";" + root.real() + "," + root.imaginary() + ")"));
  }

  String print(Node node) {
    if (node instanceof Node.Sum sum) {
      StringBuilder text = new StringBuilder();
      for (Node term : sum.terms()) {
        String next = print(term);
        text.append(text.isEmpty() || next.startsWith("-") ? "" : "+").append(next);
      }
      return text.toString();
    } else if (node instanceof Node.Product product) {
      return product(product);
    } else if (node instanceof Node.Quotient quotient) {
      return factor(quotient.left(), true) + "/" + atom(quotient.right());
    } else if (node instanceof Node.Power power) {
      int exponent = power.exponent();
      return atom(power.base()) + "^" + (exponent < 0 ? "(" + exponent + ")" : exponent);
    } else if (node instanceof Node.SquareRoot root) {
      return "sqrt(" + print(root.radicand()) + ")";
    }
    return node instanceof Node.Call call ? call(call) : leaf(node);
  }

  private String call(Node.Call call) {
    List<Node> given = call.arguments().stream().map(Value::node).toList();
    return switch (given.size()) {
      case 0 -> call.name();
      case 1 -> call.name() + "(" + print(given.get(0)) + ")";
      default -> atom(given.get(0)) + "^" + atom(given.get(1));
    };
  }

  private String leaf(Node node) {
    if (node instanceof Node.Fraction fraction) {
      return fraction.numerator() + over(fraction);
    } else if (node instanceof Node.Decimal decimal) {
      return decimal.number().toString().replace('E', 'e');
    } else if (node instanceof Node.Binary binary) {
      String imaginary = number(binary.imaginary()) + "*i";
      if (binary.imaginary() == 0 || binary.real() == 0) {
        return binary.imaginary() == 0 ? number(binary.real()) : imaginary;
      }
      return number(binary.real()) + (binary.imaginary() > 0 ? "+" : "") + imaginary;
    } else if (node instanceof Node.RootOfUnity root) {
      return "E(" + root.order() + ")";
    } else if (node instanceof Node.FieldElement element) {
      return "Z("
          + element.order()
          + ")"
          + (element.exponent() == 1 ? "" : "^" + element.exponent());
    } else if (node instanceof Node.Algebraic algebraic) {
      return names.apply(algebraic.root());
    }
    return node instanceof Node.Symbol symbol ? symbol.name() : "i";
  }

  private String product(Node.Product product) {
    if (!(product.left() instanceof Node.Fraction fraction)) {
      return factor(product.left(), true) + "*" + factor(product.right(), false);
    }
    BigInteger top = fraction.numerator();
    String lead = top.abs().equals(BigInteger.ONE) ? (top.signum() < 0 ? "-" : "") : top + "*";
    return lead + factor(product.right(), false) + over(fraction);
  }

  private String factor(Node node, boolean leading) {
    String text = print(node);
    boolean compound =
        node instanceof Node.Sum || (node instanceof Node.Binary binary && binary.imaginary() != 0);
    return compound || (!leading && text.startsWith("-")) ? "(" + text + ")" : text;
  }

  private String atom(Node node) {
    boolean compound =
        node instanceof Node.Product
            || node instanceof Node.Quotient
            || node instanceof Node.Power
            || (node instanceof Node.Call call && call.name().equals(Calls.POWER))
            || (node instanceof Node.Fraction fraction && !over(fraction).isEmpty());
    return compound ? "(" + print(node) + ")" : factor(node, false);
  }

  private static String over(Node.Fraction fraction) {
    return fraction.denominator().equals(BigInteger.ONE) ? "" : "/" + fraction.denominator();
  }

  private static String number(double number) {
    return Nodes.isRounded(number)
        ? Double.toString(number).replace('E', 'e')
        : Long.toString((long) number);
  }
}
