package org.blockform.internal.exact;

import com.google.common.primitives.Longs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.blockform.core.internal.Interrupts;

/** How often the eigenvalues of a matrix modulo a prime occur; none of them is computed. */
final class Multiplicities {
  private final Residues field;

  private Multiplicities(Residues field) {
    this.field = field;
  }

  /**
   * For each multiplicity, how many eigenvalues have it. The prime must exceed the size.
   *
   * @param entries column after column
   */
  static Map<Integer, Integer> of(SparseRow entries, int size, Residues field) {
    long[][] matrix = new long[size][size];
    for (int t = 0; t < entries.length; t++) {
      matrix[entries.indices[t] / size][entries.indices[t] % size] = entries.values[t];
    }
    Multiplicities work = new Multiplicities(field);
    work.makeHessenberg(matrix);
    // Each gcd with the derivative takes one off every multiplicity.
    List<Integer> atLeast = new ArrayList<>();
    for (long[] f = work.characteristic(matrix); f.length > 1; ) {
      long[] rest = work.gcd(f, work.derivative(f));
      atLeast.add(f.length - rest.length);
      f = rest;
    }
    atLeast.add(0);
    Map<Integer, Integer> counts = new TreeMap<>();
    for (int k = 1; k < atLeast.size(); k++) {
      counts.put(k, atLeast.get(k - 1) - atLeast.get(k));
    }
    counts.values().removeIf(count -> count == 0);
    return counts;
  }

  private void makeHessenberg(long[][] a) {
    for (int k = 1; k < a.length; k++) {
      Interrupts.check();
      int column = k - 1;
      int pivot = IntStream.range(k, a.length).filter(i -> a[i][column] != 0).findFirst().orElse(k);
      Collections.swap(Arrays.asList(a), k, pivot);
      for (long[] row : a) {
        Collections.swap(Longs.asList(row), k, pivot);
      }
      long inverse = a[k][column] == 0 ? 0 : field.inverse(a[k][column]);
      SparseRow factors = new SparseRow();
      for (int i = k + 1; i < a.length; i++) {
        long factor = field.times(a[i][column], inverse);
        factors.add(i, factor);
        subtract(a[i], 0, factor, a[k]);
      }
      for (long[] row : a) {
        for (int t = 0; t < factors.length; t++) {
          row[k] = field.plus(row[k], field.times(factors.values[t], row[factors.indices[t]]));
        }
      }
    }
  }

  /** By the recurrence for the leading minors of a Hessenberg matrix; constant term first. */
  private long[] characteristic(long[][] h) {
    long[][] minors = new long[h.length + 1][];
    minors[0] = new long[] {1};
    for (int k = 0; k < h.length; k++) {
      minors[k + 1] = Longs.concat(new long[1], minors[k]);
      long below = 1;
      for (int i = k; i >= 0 && below != 0; i--) {
        subtract(minors[k + 1], 0, field.times(below, h[i][k]), minors[i]);
        below = i == 0 ? 0 : field.times(below, h[i][i - 1]);
      }
    }
    return minors[h.length];
  }

  private long[] derivative(long[] f) {
    return IntStream.range(1, f.length).mapToLong(k -> field.times(k, f[k])).toArray();
  }

  private long[] gcd(long[] f, long[] g) {
    long[] previous = f.clone();
    long[] divisor = g.clone();
    while (divisor.length > 0) {
      long inverse = field.inverse(divisor[divisor.length - 1]);
      int length = previous.length;
      for (; length >= divisor.length || (length > 0 && previous[length - 1] == 0); length--) {
        long factor = field.times(previous[length - 1], inverse);
        subtract(previous, length - divisor.length, factor, divisor);
      }
      long[] remainder = Arrays.copyOf(previous, length);
      previous = divisor;
      divisor = remainder;
    }
    return previous;
  }

  private void subtract(long[] target, int offset, long factor, long[] source) {
    for (int t = 0; t < source.length && factor != 0; t++) {
      target[offset + t] = field.minus(target[offset + t], field.times(factor, source[t]));
    }
  }
}
