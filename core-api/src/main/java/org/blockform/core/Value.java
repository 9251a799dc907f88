package org.blockform.core;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.blockform.core.internal.FiniteField;
import org.jspecify.annotations.Nullable;

/**
 * An immutable number, independent of any backend: a pair of doubles, or an exact expression in
 * integers, decimals, {@code + - * / ^}, {@code i}, {@code sqrt(...)}, roots of unity {@code E(n)},
 * algebraic {@link Root}s, generators {@code Z(q)} of finite fields, symbols, and {@linkplain
 * #function functions}.
 *
 * <p>Arithmetic folds fractions and doubles and otherwise builds the expression. Equality compares
 * expressions, so {@code sqrt(4)} differs from {@code 2}; a backend decides equality of numbers.
 */
public final class Value {
  /** The integers from −128 to 255, which fill most matrices. */
  private static final Value[] SMALL = smallIntegers();

  /** The integer 0. */
  public static final Value ZERO = of(0);

  /** The integer 1. */
  public static final Value ONE = of(1);

  /** The imaginary unit. */
  public static final Value I = new Value(new Node.ImaginaryUnit());

  /** The number π. */
  public static final Value PI = new Value(new Node.Call("pi", List.of()));

  private final Node node;
  private final @Nullable Supplier<double[]> source;
  private volatile double @Nullable [] approximation;

  Value(Node node) {
    this(node, null);
  }

  private Value(Node node, @Nullable Supplier<double[]> source) {
    this.node = node;
    this.source = source;
  }

  /**
   * {@return an integer}
   *
   * @param integer its value
   */
  public static Value of(long integer) {
    return integer >= -128 && integer < 256
        ? SMALL[(int) integer + 128]
        : of(BigInteger.valueOf(integer), BigInteger.ONE);
  }

  /**
   * {@return a fraction, in lowest terms}
   *
   * @param numerator any integer
   * @param denominator any integer but zero
   */
  public static Value of(BigInteger numerator, BigInteger denominator) {
    if (denominator.signum() == 0) {
      throw new InvalidInputException("division by zero");
    }
    return new Value(Folding.reduced(numerator, denominator));
  }

  /**
   * {@return a decimal, with all its digits}
   *
   * @param decimal its value
   */
  public static Value of(BigDecimal decimal) {
    return new Value(new Node.Decimal(decimal));
  }

  /**
   * {@return a floating-point number} Exact backends read each part as its shortest decimal.
   *
   * @param real a finite real part
   * @param imaginary a finite imaginary part
   */
  public static Value of(double real, double imaginary) {
    return new Value(Folding.binary(real, imaginary));
  }

  /**
   * {@return an algebraic number}
   *
   * @param root its definition
   */
  public static Value of(Root root) {
    return new Value(new Node.Algebraic(root));
  }

  /**
   * {@return {@code E(n)}, which is exp(2πi/n)}
   *
   * @param order a positive n
   */
  public static Value rootOfUnity(int order) {
    if (order < 1) {
      throw new InvalidInputException("E(" + order + ") needs a positive order");
    }
    return new Value(new Node.RootOfUnity(order));
  }

  /**
   * {@return {@code Z(q)^e}, a power of Conway's generator of GF(q), as in GAP}
   *
   * @param order q, a prime or a prime power up to 2¹⁶
   * @param exponent e, any integer
   */
  public static Value fieldElement(int order, long exponent) {
    if (FiniteField.of(order).order() > FiniteField.MAX_POWER) {
      throw new InvalidInputException(
          "Z(" + order + ") is past the limit of " + FiniteField.MAX_POWER + "; give integers");
    }
    int reduced = Math.floorMod(exponent, order - 1);
    return reduced == 0 ? ONE : new Value(new Node.FieldElement(order, reduced));
  }

  /**
   * {@return an indeterminate: an element of a field that knows it, and otherwise a parameter}
   *
   * @param name such as {@code t}
   */
  public static Value symbol(String name) {
    return new Value(new Node.Symbol(name));
  }

  /**
   * {@return the principal value of a function} It is algebraic where that is evident, as for
   * cos(2π/5) and 2^(1/3).
   *
   * @param name {@code sqrt exp log cos sin tan cosh sinh tanh acos asin atan abs re im conj};
   *     {@code pow}, of a base and an exponent; or {@code pi}, of nothing
   * @param arguments numbers, or expressions in symbols
   * @throws InvalidInputException if the function is not known, or its value is not finite
   */
  public static Value function(String name, Value... arguments) {
    return Calls.of(name, List.of(arguments));
  }

  /**
   * {@return the number that a text spells}
   *
   * @param text such as {@code "1/2"}, {@code "1+2*i"}, {@code "sqrt(2)/2"} or {@code
   *     "cos(2*pi/5)"}
   * @throws InvalidInputException if it spells none, or is past a limit: 50,000 digits in a number,
   *     an exponent of 10,000, 100 nested brackets or factors, or 100,000 digits gained by
   *     multiplying out
   */
  public static Value parse(String text) {
    return parse(text, Map.of());
  }

  /**
   * {@return the number that a text spells, with names for further numbers}
   *
   * @param text an expression; a name without a definition becomes a symbol
   * @param names the definitions
   * @throws InvalidInputException if it spells none
   */
  public static Value parse(String text, Map<String, Value> names) {
    return new ValueParser(text, names).parse();
  }

  /**
   * {@return the sum of the terms}
   *
   * @param terms any number of them
   */
  public static Value sum(List<Value> terms) {
    List<Node> nodes = new ArrayList<>();
    for (Value term : terms) {
      if (term.node instanceof Node.Sum inner) {
        nodes.addAll(inner.terms());
      } else if (!term.isZero()) {
        nodes.add(term.node);
      }
    }
    return new Value(Folding.sum(nodes));
  }

  /**
   * {@return this + other}
   *
   * @param other a term
   */
  public Value plus(Value other) {
    return sum(List.of(this, other));
  }

  /**
   * {@return this − other}
   *
   * @param other a term
   */
  public Value minus(Value other) {
    return plus(other.negated());
  }

  /**
   * {@return this · other}
   *
   * @param other a factor
   */
  public Value times(Value other) {
    return new Value(Folding.product(node, other.node));
  }

  /**
   * {@return this / other}
   *
   * @param other a divisor that is not zero
   */
  public Value dividedBy(Value other) {
    if (other.isZero()) {
      throw new InvalidInputException("division by zero");
    }
    return new Value(Folding.quotient(node, other.node));
  }

  /**
   * {@return this to an integer power}
   *
   * @param exponent the power
   */
  public Value power(int exponent) {
    if (node instanceof Node.FieldElement element) {
      return fieldElement(element.order(), (long) element.exponent() * exponent);
    }
    return exponent == 1 ? this : new Value(new Node.Power(node, exponent));
  }

  /** {@return the principal square root} */
  public Value sqrt() {
    return new Value(new Node.SquareRoot(node));
  }

  /**
   * {@return this with other values in the place of symbols, or of any other parts}
   *
   * @param replacements the new value of each such part
   * @throws InvalidInputException if that divides by zero, or leaves a function without a value
   */
  public Value substitute(Map<Value, Value> replacements) {
    return Calls.substitute(this, replacements);
  }

  /**
   * {@return the same expression, with a better source for {@link #real} and {@link #imaginary}}
   * For backends, whose expressions may cancel in double precision.
   *
   * @param parts gives the real and the imaginary part, when first needed
   */
  public Value approximatedBy(Supplier<double[]> parts) {
    return new Value(node, parts);
  }

  /** {@return the real part as a double; NaN if the expression has a symbol} */
  public double real() {
    return node instanceof Node.Binary binary ? binary.real() : approximation()[0];
  }

  /** {@return the imaginary part as a double; NaN if the expression has a symbol} */
  public double imaginary() {
    return node instanceof Node.Binary binary ? binary.imaginary() : approximation()[1];
  }

  /** {@return whether this is the literal zero} */
  public boolean isZero() {
    return Folding.isZero(node);
  }

  /**
   * {@return whether a number such as π or cos(1) occurs, which can only be rounded} Exact backends
   * refuse it.
   */
  public boolean hasTranscendentals() {
    return Nodes.anyLeaf(node, Nodes::isTranscendental);
  }

  /**
   * {@return whether a decimal, a double that is no integer or a transcendental number occurs, so
   * it may be rounded}
   */
  public boolean hasDecimals() {
    return Nodes.anyLeaf(node, Nodes::isRounded);
  }

  /** {@return the algebraic roots that occur, in order of appearance} */
  public Set<Root> roots() {
    Set<Root> roots = new LinkedHashSet<>();
    Nodes.anyLeaf(
        node,
        leaf -> {
          if (leaf instanceof Node.Algebraic algebraic) {
            roots.add(algebraic.root());
          }
          return false;
        });
    return Collections.unmodifiableSet(roots);
  }

  /** {@return the names of the symbols that occur, in order of appearance} */
  public Set<String> symbols() {
    Set<String> names = new LinkedHashSet<>();
    Nodes.collectSymbols(node, names);
    return Collections.unmodifiableSet(names);
  }

  /**
   * {@return this expression computed in another kind of number}
   *
   * @param <T> that kind
   * @param evaluator its arithmetic
   */
  public <T> T evaluate(Evaluator<T> evaluator) {
    return Nodes.evaluate(node, evaluator);
  }

  /**
   * {@return the text that {@link #parse(String, Map)} reads back}
   *
   * @param names a name for each root
   */
  public String toString(Function<Root, String> names) {
    return new ValuePrinter(names).print(node);
  }

  /** {@return the text that {@link #parse(String)} reads back} */
  @Override
  public String toString() {
    return toString(ValuePrinter::spell);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Value value && node.equals(value.node);
  }

  @Override
  public int hashCode() {
    return node.hashCode();
  }

  Node node() {
    return node;
  }

  Value negated() {
    return new Value(Folding.negated(node));
  }

  /** Two threads may both compute it, and get the same. */
  private double[] approximation() {
    double[] parts = approximation;
    if (parts == null) {
      parts = source == null ? Approximator.approximate(node) : source.get();
      approximation = parts;
    }
    return parts;
  }

  private static Value[] smallIntegers() {
    Value[] values = new Value[384];
    for (int k = 0; k < values.length; k++) {
      values[k] = of(BigInteger.valueOf(k - 128L), BigInteger.ONE);
    }
    return values;
  }
}
