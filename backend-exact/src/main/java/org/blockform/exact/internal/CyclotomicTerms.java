package org.blockform.exact.internal;

import com.google.common.math.IntMath;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.blockform.core.Value;
import org.blockform.exact.internal.rational.Polynomial;

/** Spells a polynomial in E(n) with few terms, such as E(7) + E(7)^6 for 2·cos(2π/7). */
final class CyclotomicTerms {
  private final int order;
  private final int[] primes;
  private final Value[] powers;

  CyclotomicTerms(int order) {
    this.order = order;
    primes =
        IntStream.rangeClosed(2, order).filter(p -> order % p == 0 && IntMath.isPrime(p)).toArray();
    powers = new Value[order];
    Arrays.setAll(powers, this::power);
  }

  /** The number times the denominator of the polynomial. */
  Value numerator(Polynomial polynomial) {
    BigInteger[] coefficients = new BigInteger[order];
    Arrays.setAll(coefficients, polynomial::numerator);
    // Each change removes a term, so this ends.
    for (boolean changed = true; changed; ) {
      changed = false;
      for (int prime : primes) {
        for (int start = 0; start < order / prime; start++) {
          changed |= thin(coefficients, start, order / prime);
        }
      }
    }
    return Value.sum(
        IntStream.range(0, order)
            .filter(k -> coefficients[k].signum() != 0)
            .mapToObj(k -> Value.of(coefficients[k], BigInteger.ONE).times(powers[k]))
            .toList());
  }

  /** The corners of a regular polygon add up to 0, so their most frequent coefficient can go. */
  private boolean thin(BigInteger[] coefficients, int start, int step) {
    Map<BigInteger, Integer> counts = new HashMap<>();
    BigInteger frequent = BigInteger.ZERO;
    int most = 0;
    for (int k = start; k < order; k += step) {
      int count = counts.merge(coefficients[k], 1, Integer::sum);
      if (count > most || (count == most && coefficients[k].signum() == 0)) {
        frequent = coefficients[k];
        most = count;
      }
    }
    for (int k = start; k < order && frequent.signum() != 0; k += step) {
      coefficients[k] = coefficients[k].subtract(frequent);
    }
    return frequent.signum() != 0;
  }

  /** In lowest terms, and with no order 2m for an odd m. */
  private Value power(int exponent) {
    int common = IntMath.gcd(exponent, order);
    int own = order / common;
    if (own % 4 == 2) {
      return Value.ZERO.minus(power((exponent + order / 2) % order));
    } else if (own == 4) {
      return exponent == common ? Value.I : Value.ZERO.minus(Value.I);
    }
    return own == 1 ? Value.ONE : Value.rootOfUnity(own).power(exponent / common);
  }
}
