package org.blockform.formats.internal.read.script;

import java.math.BigInteger;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Value;

/** The finite fields that a text may name. */
public final class Fields {
  private Fields() {}

  /** The characteristic of GF(base^exponent), which must be a prime field. */
  public static long prime(long base, long exponent) {
    if (exponent != 1 || base < 2 || !BigInteger.valueOf(base).isProbablePrime(64)) {
      throw new InvalidInputException(
          "GF("
              + base
              + (exponent == 1 ? "" : "^" + exponent)
              + ") is not a prime field; write the module over its prime field");
    }
    return base;
  }

  /** Whether two integers or fractions are equal in GF(p). */
  static boolean areEqual(Value a, Value b, long prime) {
    return Scalars.fraction(a.minus(b))
        .filter(parts -> parts[0].mod(BigInteger.valueOf(prime)).signum() == 0)
        .isPresent();
  }

  /** GAP's Z(p) is the smallest one. Its powers must stay within the limits of an entry. */
  static int primitiveRoot(long prime) {
    if (prime >= 10_000) {
      throw new InvalidInputException(
          "Z(" + prime + ") is past the limit of 10000; give integers and --modulus");
    }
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
