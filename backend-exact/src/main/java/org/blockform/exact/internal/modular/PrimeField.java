package org.blockform.exact.internal.modular;

import java.util.Optional;
import org.blockform.core.Value;
import org.blockform.core.internal.FiniteField;

/**
 * GF(p).
 *
 * @param prime p
 */
public record PrimeField(int prime) implements ResidueField {
  @Override
  public int reduce(long integer) {
    int remainder = (int) (integer % prime);
    return remainder + ((remainder >> 31) & prime);
  }

  @Override
  public int sum(int a, int b) {
    return difference(a, prime - b);
  }

  @Override
  public int difference(int a, int b) {
    int difference = a - b;
    return difference + ((difference >> 31) & prime);
  }

  @Override
  public int product(int a, int b) {
    return (int) ((long) a * b % prime);
  }

  /** 1/a, by Euclid's algorithm; {@link ArithmeticException} for zero. */
  @Override
  public int inverse(int a) {
    if (a == 0) {
      throw new ArithmeticException(
          "a denominator is zero modulo " + prime + "; choose another prime");
    }
    int previous = prime;
    int remainder = a;
    long previousFactor = 0;
    long factor = 1;
    while (remainder > 1) {
      int quotient = previous / remainder;
      int next = previous - quotient * remainder;
      long nextFactor = previousFactor - quotient * factor;
      previous = remainder;
      previousFactor = factor;
      remainder = next;
      factor = nextFactor;
    }
    return reduce(factor);
  }

  @Override
  public int[] scaled(int[] residues, int factor) {
    if (factor == 1) {
      return residues.clone();
    }
    long ratio = ((long) factor << 32) / prime;
    int[] scaled = new int[residues.length];
    for (int k = 0; k < scaled.length; k++) {
      scaled[k] = shoupProduct(residues[k], factor, ratio);
    }
    return scaled;
  }

  @Override
  public void subtractMultiple(int[] target, int offset, int[] residues, int factor) {
    long ratio = ((long) factor << 32) / prime;
    for (int k = 0; k < residues.length; k++) {
      target[offset + k] = difference(target[offset + k], shoupProduct(residues[k], factor, ratio));
    }
  }

  /**
   * With the ratio ⌊factor·2³²/p⌋ at hand, the quotient is one product, and at most 1 too small.
   */
  private int shoupProduct(int residue, int factor, long ratio) {
    int excess = residue * factor - (int) ((residue * ratio) >>> 32) * prime - prime;
    return excess + ((excess >> 31) & prime);
  }

  /** How many products of residues may be added to a residue within a {@code long}: at least 2. */
  int productsPerLong() {
    long largest = prime - 1L;
    return (int) Math.min(1 << 30, (Long.MAX_VALUE - prime) / (largest * largest));
  }

  @Override
  public int order() {
    return prime;
  }

  @Override
  public Integer fieldElement(int order, int exponent) {
    return ConwayField.element(FiniteField.of(prime), order, exponent);
  }

  @Override
  public Optional<Integer> generator() {
    return Optional.of(1);
  }

  @Override
  public Value toValue(Integer a) {
    return Value.of(a);
  }
}
