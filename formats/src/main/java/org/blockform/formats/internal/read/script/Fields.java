package org.blockform.formats.internal.read.script;

import com.google.common.math.LongMath;
import java.math.BigInteger;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Value;
import org.blockform.core.internal.FiniteField;

/** The finite fields that a text may name. */
public final class Fields {
  private static final int MAX_INTEGER_ROOT = 10_000;

  private Fields() {}

  /** The order of GF(base^exponent). */
  static long order(long base, long exponent) {
    return FiniteField.of(base, exponent).order();
  }

  /** The integers modulo a number are a field only if that is a prime. */
  static long prime(long modulus) {
    if (!LongMath.isPrime(Math.max(0, modulus))) {
      throw new InvalidInputException(
          "the integers modulo " + modulus + " are not a prime field; for GF(p^k), write GF(...)");
    }
    return modulus;
  }

  /** Whether two integers or fractions are equal in GF(q), or two other entries are spelt alike. */
  static boolean areEqual(Value a, Value b, long order) {
    long prime = FiniteField.of(order).prime();
    return a.equals(b)
        || Scalars.fraction(a.minus(b))
            .filter(parts -> parts[0].mod(BigInteger.valueOf(prime)).signum() == 0)
            .isPresent();
  }

  /** GAP's Z(q); for a prime whose powers stay within the limits of an entry, as an integer. */
  static Value generator(long order) {
    return order < MAX_INTEGER_ROOT && LongMath.isPrime(order)
        ? Value.of(primitiveRoot(order))
        : Value.fieldElement((int) Math.min(order, Integer.MAX_VALUE), 1);
  }

  private static int primitiveRoot(long prime) {
    for (int root = 1; ; root++) {
      int order = 1;
      for (long power = root; power != 1; power = power * root % prime) {
        order++;
      }
      if (order == prime - 1) {
        return root;
      }
    }
  }
}
