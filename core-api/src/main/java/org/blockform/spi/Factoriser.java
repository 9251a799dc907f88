package org.blockform.spi;

import java.util.List;

/**
 * Factors polynomials over a field.
 *
 * @param <T> the field's elements
 */
@FunctionalInterface
public interface Factoriser<T> {
  /**
   * {@return the monic irreducible factors, each as often as it divides, constant term first}
   *
   * @param polynomial a monic polynomial of degree 1 or more, constant term first
   */
  List<List<T>> factor(List<T> polynomial);
}
