package org.blockform.exact.internal.modular;

import java.math.BigInteger;
import org.blockform.core.Value;
import org.blockform.core.internal.EntryValues;
import org.blockform.spi.Field;

/**
 * A finite field whose elements are the residues 0 to q − 1, with primitive operations for the
 * kernels beside those of {@link Field}. The residues below p are the prime field.
 */
public sealed interface ResidueField extends Field<Integer> permits PrimeField, ConwayField {
  /** The characteristic. */
  int prime();

  /** The number of elements. */
  int order();

  int reduce(long integer);

  default int reduce(BigInteger integer) {
    return integer.bitLength() < Long.SIZE
        ? reduce(integer.longValue())
        : integer.mod(BigInteger.valueOf(prime())).intValue();
  }

  /** Reads a number as {@link Value#of(double, double)} does. */
  default int residueOf(double number) {
    return number == (int) number
        ? reduce((int) number)
        : EntryValues.evaluate(Value.of(number, 0), this, 0, 0);
  }

  int sum(int a, int b);

  int difference(int a, int b);

  int product(int a, int b);

  /** 1/a; {@link ArithmeticException} for zero. */
  int inverse(int a);

  /** A new array of the residues times a factor. */
  int[] scaled(int[] residues, int factor);

  /** Subtracts the residues times a factor from a target, from an offset on. */
  void subtractMultiple(int[] target, int offset, int[] residues, int factor);

  @Override
  default String name() {
    return "GF(" + order() + ")";
  }

  @Override
  default long characteristic() {
    return prime();
  }

  @Override
  default Integer integer(BigInteger integer) {
    return reduce(integer);
  }

  @Override
  default Integer add(Integer a, Integer b) {
    return sum(a, b);
  }

  @Override
  default Integer multiply(Integer a, Integer b) {
    return product(a, b);
  }

  @Override
  default Integer divide(Integer a, Integer b) {
    return product(a, inverse(b));
  }

  @Override
  default Integer negate(Integer a) {
    return difference(0, a);
  }

  @Override
  default boolean isZero(Integer a) {
    return a == 0;
  }
}
