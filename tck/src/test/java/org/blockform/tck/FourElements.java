package org.blockform.tck;

import com.google.common.collect.Lists;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.blockform.core.MatrixSet;
import org.blockform.core.Value;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.Backend;
import org.blockform.spi.Field;
import org.blockform.spi.GenericArithmetic;

/** GF(4) as a plugged-in backend. The bits of an element are its coefficients of 1 and w. */
final class FourElements implements Backend, Field<Integer> {
  private static final Value W = Value.symbol("w");
  private static final List<Value> VALUES = List.of(Value.ZERO, Value.ONE, W, W.plus(Value.ONE));

  @Override
  public String name() {
    return "GF(4)";
  }

  @Override
  public String description() {
    return "exact, over the field with w² = w + 1";
  }

  @Override
  public Arithmetic open(MatrixSet input) {
    return new GenericArithmetic<>(this, this::factor);
  }

  @Override
  public long characteristic() {
    return 2;
  }

  @Override
  public Integer integer(BigInteger integer) {
    return integer.testBit(0) ? 1 : 0;
  }

  @Override
  public Integer symbol(String name) {
    return name.equals("w") ? 2 : Field.super.symbol(name);
  }

  @Override
  public Integer add(Integer a, Integer b) {
    return a ^ b;
  }

  /** The elements 1, 2 and 3 are w⁰, w¹ and w². */
  @Override
  public Integer multiply(Integer a, Integer b) {
    return a == 0 || b == 0 ? 0 : (a + b - 2) % 3 + 1;
  }

  @Override
  public Integer divide(Integer a, Integer b) {
    if (b == 0) {
      throw new ArithmeticException("division by zero");
    }
    return multiply(a, multiply(b, b));
  }

  @Override
  public Integer negate(Integer a) {
    return a;
  }

  @Override
  public boolean isZero(Integer a) {
    return a == 0;
  }

  @Override
  public Value toValue(Integer a) {
    return VALUES.get(a);
  }

  /** Trial division: the first monic divisor in the order of degrees is irreducible. */
  private List<List<Integer>> factor(List<Integer> polynomial) {
    for (int degree = 1; 2 * degree < polynomial.size(); degree++) {
      List<List<Integer>> choices =
          new ArrayList<>(Collections.nCopies(degree, List.of(0, 1, 2, 3)));
      choices.add(List.of(1));
      for (List<Integer> divisor : Lists.cartesianProduct(choices)) {
        Optional<List<Integer>> quotient = quotient(polynomial, divisor);
        if (quotient.isPresent()) {
          return Stream.concat(Stream.of(divisor), factor(quotient.get()).stream()).toList();
        }
      }
    }
    return List.of(polynomial);
  }

  private Optional<List<Integer>> quotient(List<Integer> polynomial, List<Integer> monic) {
    List<Integer> rest = new ArrayList<>(polynomial);
    int degree = monic.size() - 1;
    // Each leading coefficient stays in its place, as that of the quotient.
    for (int top = rest.size() - 1; top >= degree; top--) {
      for (int k = 0; k < degree; k++) {
        int place = top - degree + k;
        rest.set(place, add(rest.get(place), multiply(rest.get(top), monic.get(k))));
      }
    }
    return rest.stream().limit(degree).allMatch(this::isZero)
        ? Optional.of(rest.subList(degree, rest.size()))
        : Optional.empty();
  }
}
