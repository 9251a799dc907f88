package org.blockform.exact.internal.rational;

import com.google.common.math.LongMath;
import java.math.BigInteger;
import org.blockform.core.internal.Interrupts;
import org.jspecify.annotations.Nullable;

/** Euclid's algorithm on large integers, with Lehmer's shortcut through the leading words. */
public final class Euclid {
  private static final int LEHMER_BITS = 96;
  private static final int CONVINCING_QUOTIENT_BITS = 40;

  private Euclid() {}

  /** A fraction with a positive denominator. */
  record Fraction(BigInteger numerator, BigInteger denominator) {}

  /** Several steps at once: (x, y) becomes (a·x + b·y, c·x + d·y). */
  private record Steps(long a, long b, long c, long d) {
    BigInteger first(BigInteger x, BigInteger y) {
      return x.multiply(BigInteger.valueOf(a)).add(y.multiply(BigInteger.valueOf(b)));
    }

    BigInteger second(BigInteger x, BigInteger y) {
      return x.multiply(BigInteger.valueOf(c)).add(y.multiply(BigInteger.valueOf(d)));
    }
  }

  public static BigInteger gcd(BigInteger first, BigInteger second) {
    BigInteger x = first.abs().max(second.abs());
    BigInteger y = first.abs().min(second.abs());
    while (y.bitLength() > 62) {
      Steps steps = leadingSteps(x, y);
      BigInteger next = steps == null ? x.mod(y) : steps.second(x, y);
      x = steps == null ? y : steps.first(x, y);
      y = next;
    }
    if (y.signum() == 0 || y.equals(BigInteger.ONE)) {
      return y.signum() == 0 ? x : y;
    }
    long rest = x.bitLength() > 62 ? x.mod(y).longValue() : x.longValue();
    return BigInteger.valueOf(LongMath.gcd(rest, y.longValue()));
  }

  public static BigInteger lcm(BigInteger x, BigInteger y) {
    return x.equals(y) ? x : x.multiply(y.divide(gcd(x, y)));
  }

  /**
   * The fraction a/b ≡ residue with |a|·b smaller than the modulus by {@code margin} bits, if any.
   * It precedes the largest quotient (Monagan), so a and b need not be equally long.
   */
  static @Nullable Fraction reconstruct(BigInteger residue, BigInteger modulus, int margin) {
    BigInteger x = modulus;
    BigInteger y = residue;
    BigInteger previous = BigInteger.ZERO;
    BigInteger cofactor = BigInteger.ONE;
    Fraction best = null;
    int bestBits = margin;
    while (y.signum() != 0 && x.bitLength() > bestBits && bestBits < CONVINCING_QUOTIENT_BITS) {
      Interrupts.check();
      Steps steps = modulus.bitLength() > LEHMER_BITS ? leadingSteps(x, y) : null;
      BigInteger nextY;
      BigInteger nextCofactor;
      if (steps == null) {
        BigInteger[] division = x.divideAndRemainder(y);
        if (division[0].bitLength() > bestBits) {
          bestBits = division[0].bitLength();
          best = new Fraction(cofactor.signum() < 0 ? y.negate() : y, cofactor.abs());
        }
        nextY = division[1];
        nextCofactor = previous.subtract(division[0].multiply(cofactor));
      } else {
        nextY = steps.second(x, y);
        nextCofactor = steps.second(previous, cofactor);
      }
      x = steps == null ? y : steps.first(x, y);
      previous = steps == null ? cofactor : steps.first(previous, cofactor);
      y = nextY;
      cofactor = nextCofactor;
    }
    return best;
  }

  /** The steps that the leading 62 bits of x ≥ y decide; null if they decide none. */
  private static @Nullable Steps leadingSteps(BigInteger x, BigInteger y) {
    int shift = Math.max(0, x.bitLength() - 62);
    long top = x.shiftRight(shift).longValue();
    long bottom = y.shiftRight(shift).longValue();
    long a = 1;
    long b = 0;
    long c = 0;
    long d = 1;
    while (bottom + c > 0 && bottom + d > 0) {
      long quotient = (top + a) / (bottom + c);
      if (quotient != (top + b) / (bottom + d)) {
        break;
      }
      long nextC = a - quotient * c;
      long nextD = b - quotient * d;
      long nextBottom = top - quotient * bottom;
      a = c;
      b = d;
      top = bottom;
      c = nextC;
      d = nextD;
      bottom = nextBottom;
    }
    return b == 0 ? null : new Steps(a, b, c, d);
  }
}
