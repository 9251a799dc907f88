package org.blockform.core.internal;

import com.google.common.math.IntMath;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Conway polynomials, from their definition: the first primitive polynomial whose root x has, for
 * each subfield GF(pᵈ), a norm x^((pᵏ − 1)/(pᵈ − 1)) that is a root of that field's polynomial. The
 * order is lexicographic in a₁, a₂, … for xᵏ − a₁xᵏ⁻¹ + a₂xᵏ⁻² − ….
 */
final class Conway {
  private final int prime;
  private final int degree;
  private final int[] candidate;

  private Conway(int prime, int degree, int rank) {
    this.prime = prime;
    this.degree = degree;
    candidate = new int[degree + 1];
    candidate[degree] = 1;
    for (int k = 0, rest = rank; k < degree; k++, rest /= prime) {
      candidate[k] = Math.floorMod((degree - k) % 2 == 0 ? rest : -rest, prime);
    }
  }

  static int[] polynomial(int prime, int degree) {
    int units = IntMath.pow(prime, degree) - 1;
    List<int[]> subfields =
        IntStream.range(1, degree)
            .filter(d -> degree % d == 0)
            .mapToObj(d -> polynomial(prime, d))
            .toList();
    int[] maximalOrders =
        IntStream.rangeClosed(2, units)
            .filter(factor -> units % factor == 0 && IntMath.isPrime(factor))
            .map(factor -> units / factor)
            .toArray();
    return IntStream.rangeClosed(1, units)
        .mapToObj(rank -> new Conway(prime, degree, rank))
        .filter(ring -> subfields.stream().allMatch(subfield -> ring.agreesWith(subfield, units)))
        .filter(ring -> ring.isOne(units) && Arrays.stream(maximalOrders).noneMatch(ring::isOne))
        .findFirst()
        .orElseThrow()
        .candidate;
  }

  private boolean agreesWith(int[] subfield, int units) {
    long[] norm = powerOfX(units / (IntMath.pow(prime, subfield.length - 1) - 1));
    long[] value = new long[degree];
    for (int k = subfield.length - 1; k >= 0; k--) {
      value = product(value, norm);
      value[0] = (value[0] + subfield[k]) % prime;
    }
    return Arrays.equals(value, new long[degree]);
  }

  private boolean isOne(int exponent) {
    return Arrays.equals(powerOfX(exponent), powerOfX(0));
  }

  private long[] powerOfX(int exponent) {
    long[] power = Arrays.copyOf(new long[] {1}, degree);
    for (int bit = Integer.highestOneBit(exponent); bit > 0; bit >>= 1) {
      power = product(power, power);
      if ((exponent & bit) != 0) {
        power = product(power, new long[] {0, 1});
      }
    }
    return power;
  }

  /** Modulo the candidate and the prime. */
  private long[] product(long[] a, long[] b) {
    long[] product = new long[2 * degree];
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < b.length; j++) {
        product[i + j] += a[i] * b[j];
      }
    }
    for (int top = product.length - 1; top >= 0; top--) {
      product[top] = Math.floorMod(product[top], prime);
      for (int k = 0; k < degree && top >= degree; k++) {
        product[top - degree + k] -= product[top] * candidate[k];
      }
    }
    return Arrays.copyOf(product, degree);
  }
}
