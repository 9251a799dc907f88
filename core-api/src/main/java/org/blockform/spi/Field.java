package org.blockform.spi;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.blockform.core.Evaluator;
import org.blockform.core.Value;

/**
 * The arithmetic of a field. Elements are immutable. The methods of {@link Evaluator} are also its
 * parser: override {@link #symbol}, {@link #imaginaryUnit} and the like to accept them in entries.
 *
 * @param <T> the elements
 */
public interface Field<T> extends Evaluator<T> {
  /** {@return a short name for reports, such as {@code GF(7)} or {@code Q(t)}} */
  String name();

  /**
   * {@return −a}
   *
   * @param a an element
   */
  T negate(T a);

  /**
   * {@return whether a is zero}
   *
   * @param a an element
   */
  boolean isZero(T a);

  /**
   * {@return an expression that evaluates to a}
   *
   * @param a an element
   */
  Value toValue(T a);

  /** {@return the characteristic: 0 or a prime} */
  default long characteristic() {
    return 0;
  }

  /** {@return for a finite field, an element that generates it over its prime field, if known} */
  default Optional<T> generator() {
    return Optional.empty();
  }

  /**
   * {@return the conjugation, if there is one} It is an automorphism of order at most 2 under which
   * no sum of products a·ā vanishes unless every a does. Unitary forms need it.
   */
  default Optional<UnaryOperator<T>> conjugation() {
    return Optional.empty();
  }
}
