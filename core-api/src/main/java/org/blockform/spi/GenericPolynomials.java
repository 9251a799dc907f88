package org.blockform.spi;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.blockform.core.internal.Interrupts;

/** Polynomials over any field, as lists with the constant term first. */
final class GenericPolynomials {
  private GenericPolynomials() {}

  /** Adds factor · x^shift · term to the sum. */
  static <T> void addMultiple(Field<T> field, List<T> sum, int shift, T factor, List<T> term) {
    if (field.isZero(factor)) {
      return;
    }
    for (int k = 0; k < term.size(); k++) {
      sum.set(shift + k, field.add(sum.get(shift + k), field.multiply(factor, term.get(k))));
    }
  }

  static <T> List<T> product(Field<T> field, List<List<T>> factors) {
    T zero = field.integer(BigInteger.ZERO);
    List<T> product = List.of(field.integer(BigInteger.ONE));
    for (List<T> factor : factors) {
      Interrupts.check();
      List<T> next = new ArrayList<>(Collections.nCopies(product.size() + factor.size() - 1, zero));
      for (int k = 0; k < factor.size(); k++) {
        addMultiple(field, next, k, factor.get(k), product);
      }
      product = next;
    }
    return product;
  }

  /** Compares in the field, whose elements need not define {@code equals}. */
  static <T> boolean areEqual(Field<T> field, List<T> a, List<T> b) {
    return a.size() == b.size()
        && IntStream.range(0, a.size())
            .allMatch(k -> field.isZero(field.add(a.get(k), field.negate(b.get(k)))));
  }
}
