package org.blockform.core;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;

/** The syntax tree of a {@link Value}. */
sealed interface Node {
  /** In lowest terms, with a positive denominator. */
  record Fraction(BigInteger numerator, BigInteger denominator) implements Node {}

  record Decimal(BigDecimal number) implements Node {}

  record Binary(double real, double imaginary) implements Node {}

  record ImaginaryUnit() implements Node {}

  record RootOfUnity(int order) implements Node {}

  /** Z(order)^exponent, with 0 &lt; exponent &lt; order − 1. */
  record FieldElement(int order, int exponent) implements Node {}

  record Algebraic(Root root) implements Node {}

  record Symbol(String name) implements Node {}

  /** A function of {@link Calls}; π has no arguments, and a power has two. */
  record Call(String name, List<Value> arguments) implements Node {}

  record SquareRoot(Node radicand) implements Node {}

  /** Flat, so that a long sum does not nest deeply. */
  record Sum(List<Node> terms) implements Node {}

  record Product(Node left, Node right) implements Node {}

  record Quotient(Node left, Node right) implements Node {}

  record Power(Node base, int exponent) implements Node {}
}
