package org.blockform.core;

import java.math.BigInteger;
import java.util.List;

/**
 * The arithmetic in which a {@link Value} is computed. What is not overridden is refused with an
 * {@link InvalidInputException}.
 *
 * @param <T> the kind of number
 */
public interface Evaluator<T> {
  /**
   * {@return an integer}
   *
   * @param integer its value
   */
  T integer(BigInteger integer);

  /**
   * {@return a + b}
   *
   * @param a a term
   * @param b a term
   */
  T add(T a, T b);

  /**
   * {@return a · b}
   *
   * @param a a factor
   * @param b a factor
   */
  T multiply(T a, T b);

  /**
   * {@return a / b}
   *
   * @param a the dividend
   * @param b the divisor
   * @throws ArithmeticException if b is zero
   */
  T divide(T a, T b);

  /** {@return the imaginary unit} */
  default T imaginaryUnit() {
    throw refusal("i");
  }

  /**
   * {@return the principal square root}
   *
   * @param radicand any number
   */
  default T sqrt(T radicand) {
    throw refusal("sqrt(...)");
  }

  /**
   * {@return exp(2πi/n)}
   *
   * @param order n
   */
  default T rootOfUnity(int order) {
    throw refusal("E(" + order + ")");
  }

  /**
   * {@return Z(q)ᵉ, a power of Conway's generator of GF(q)}
   *
   * @param order q
   * @param exponent e, between 0 and q − 1
   */
  default T fieldElement(int order, int exponent) {
    throw refusal("Z(" + order + ")");
  }

  /**
   * {@return an algebraic number}
   *
   * @param root its definition
   */
  default T root(Root root) {
    throw refusal("an algebraic root");
  }

  /**
   * {@return an indeterminate}
   *
   * @param name its name
   */
  default T symbol(String name) {
    throw refusal("the name '" + name + "'");
  }

  /**
   * {@return a function's value} Unless this is overridden, a number is rounded to doubles, and a
   * function of symbols is refused.
   *
   * @param name as for {@link Value#function}
   * @param arguments not yet evaluated
   */
  default T function(String name, List<Value> arguments) {
    Value call = new Value(new Node.Call(name, arguments));
    if (!call.symbols().isEmpty()) {
      throw refusal("'" + call + "'");
    }
    return Value.of(call.real(), call.imaginary()).evaluate(this);
  }

  private static InvalidInputException refusal(String what) {
    return new InvalidInputException(what + " is not a number of this backend's field");
  }
}
