package org.blockform.exact.internal.rational;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.blockform.core.internal.Interrupts;
import org.blockform.core.internal.Parallel;
import org.blockform.exact.internal.modular.PrimeArithmetic;
import org.blockform.exact.internal.modular.Primes;

/** Multiplies integer matrices by the method that a cost estimate, in nanoseconds, favours. */
final class IntegerProduct {
  private static final long MAX_LIMB_ENTRIES = 20_000_000;

  /** So many primes are shared among the cores at a time. */
  private static final int PRIME_BATCH = 16;

  private final IntegerMatrix left;
  private final IntegerMatrix right;
  private final int rows;
  private final int inner;
  private final int columns;

  /** For each column of a sparse left factor, the rows that are not zero; else empty. */
  private final int[][] pattern;

  private IntegerProduct(IntegerMatrix left, IntegerMatrix right) {
    this.left = left;
    this.right = right;
    rows = left.rows();
    inner = left.columns();
    columns = right.columns();
    boolean reused = right.nonZeros() > 2L * inner || !right.isSmall();
    pattern = reused && left.nonZeros() < left.size() / 4 ? pattern(left) : new int[0][];
  }

  static IntegerMatrix of(IntegerMatrix left, IntegerMatrix right) {
    if (left.nonZeros() == 0 || right.nonZeros() == 0) {
      return IntegerMatrix.zero(left.rows(), right.columns());
    } else if (left.rows() < 4 && right.columns() >= 16) {
      // The inner loop runs down a column, which should be long.
      return of(right.transpose(), left.transpose()).transpose();
    }
    return new IntegerProduct(left, right).compute();
  }

  /** Multiplies one matrix, cut only once, by many matrices of residues. */
  static UnaryOperator<IntegerMatrix> byResidues(IntegerMatrix left) {
    int width = IntegerMatrix.WORD_BITS - Primes.BITS - log2(left.columns());
    if (left.bits() <= width
        || (long) Limbs.count(left.bits(), width) * left.size() > MAX_LIMB_ENTRIES) {
      return left::times;
    }
    long[][] limbs = Limbs.split(left, width);
    return right ->
        new IntegerProduct(left, right).byLimbs(limbs, new long[][] {right.words()}, width);
  }

  /** The least k with count ≤ 2^k. */
  static int log2(int count) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(count, 1) - 1);
  }

  private IntegerMatrix compute() {
    int room = IntegerMatrix.WORD_BITS - log2(inner);
    if (left.bits() + right.bits() <= room) {
      long[] product = new long[Math.multiplyExact(rows, columns)];
      accumulate(left.words(), right.words(), product);
      return IntegerMatrix.of(rows, columns, product);
    }
    int shorter = Math.min(left.bits(), right.bits());
    // One short factor stays whole, and leaves the rest of the room to the limbs of the other.
    boolean cutBoth = shorter >= room * 2 / 3;
    boolean cutLeft = cutBoth || left.bits() > right.bits();
    boolean cutRight = cutBoth || !cutLeft;
    int width =
        cutBoth ? (room - log2(shorter / 4 + 1)) / 2 : Math.min(room - shorter, Limbs.MAX_WIDTH);
    double a = cutLeft ? Limbs.count(left.bits(), width) : 1;
    double b = cutRight ? Limbs.count(right.bits(), width) : 1;
    double terms = terms();
    double outputs = (double) rows * columns;
    double limbEntries = a * left.size() + b * right.size() + (a + b) * outputs;
    double x = left.bits() / 64.0 + 1;
    double y = right.bits() / 64.0 + 1;
    double primes = (left.bits() + right.bits()) / (Primes.BITS - 1.0) + 1;
    double direct = terms * (40 + 1.5 * x * y + 5 * (x + y));
    double byLimbs =
        limbEntries > MAX_LIMB_ENTRIES
            ? Double.POSITIVE_INFINITY
            : a * b * (0.45 * terms + right.size() + 4.0 * right.nonZeros()) + 12 * limbEntries;
    double modular =
        primes
            * (0.25 * outputs * inner
                + (8 + 2 * x) * left.size()
                + (8 + 2 * y) * right.size()
                + (20 + 1.5 * primes) * outputs
                + 2000);
    if (byLimbs <= Math.min(direct, modular)) {
      return byLimbs(
          cutLeft ? Limbs.split(left, width) : new long[][] {left.words()},
          cutRight ? Limbs.split(right, width) : new long[][] {right.words()},
          width);
    }
    return direct <= modular ? direct() : modular();
  }

  private IntegerMatrix byLimbs(long[][] a, long[][] b, int width) {
    long[][] sums = new long[a.length + b.length - 1][rows * columns];
    for (int s = 0; s < a.length; s++) {
      for (int t = 0; t < b.length; t++) {
        accumulate(a[s], b[t], sums[s + t]);
      }
    }
    return IntegerMatrix.ofCostly(
        rows,
        columns,
        100.0 * sums.length,
        k -> {
          long[] digits = new long[sums.length];
          long union = 0;
          for (int limb = 0; limb < digits.length; limb++) {
            digits[limb] = sums[limb][k];
            union |= digits[limb];
          }
          return union == 0 ? BigInteger.ZERO : Limbs.join(digits, width);
        });
  }

  private void accumulate(long[] a, long[] b, long[] sum) {
    Parallel.run(columns, terms(), j -> accumulateColumn(a, b, sum, j));
  }

  /** Dense columns are added four at a time, which saves loads and stores. */
  private void accumulateColumn(long[] a, long[] b, long[] sum, int j) {
    long[] column = Arrays.copyOfRange(sum, j * rows, (j + 1) * rows);
    int[] waiting = new int[4];
    int count = 0;
    for (int k = 0; k < inner; k++) {
      long factor = b[j * inner + k];
      if (factor != 0 && pattern.length > 0) {
        for (int i : pattern[k]) {
          column[i] += a[k * rows + i] * factor;
        }
      } else if (factor != 0) {
        waiting[count++] = k;
        if (count == waiting.length) {
          addFour(column, a, waiting, b, j * inner);
          count = 0;
        }
      }
    }
    for (int k = 0; k < count; k++) {
      addMultiple(column, a, waiting[k] * rows, b[j * inner + waiting[k]]);
    }
    System.arraycopy(column, 0, sum, j * rows, rows);
  }

  private static void addFour(long[] target, long[] a, int[] indices, long[] b, int offset) {
    int p = indices[0] * target.length;
    int q = indices[1] * target.length;
    int r = indices[2] * target.length;
    int s = indices[3] * target.length;
    long w = b[offset + indices[0]];
    long x = b[offset + indices[1]];
    long y = b[offset + indices[2]];
    long z = b[offset + indices[3]];
    for (int i = 0; i < target.length; i++) {
      target[i] += a[p + i] * w + a[q + i] * x + a[r + i] * y + a[s + i] * z;
    }
  }

  /** About how many products of two entries are not zero. */
  private double terms() {
    return (double) left.nonZeros() * right.nonZeros() / inner;
  }

  private static void addMultiple(long[] target, long[] source, int start, long factor) {
    for (int i = 0; i < target.length; i++) {
      target[i] += source[start + i] * factor;
    }
  }

  private IntegerMatrix direct() {
    BigInteger[] sums = new BigInteger[Math.multiplyExact(rows, columns)];
    Arrays.fill(sums, BigInteger.ZERO);
    int[] all = Indices.range(0, rows);
    for (int j = 0; j < columns; j++) {
      for (int k = 0; k < inner; k++) {
        if (right.signum(j * inner + k) != 0) {
          Interrupts.check();
          BigInteger factor = right.get(k, j);
          for (int i : pattern.length == 0 ? all : pattern[k]) {
            sums[j * rows + i] = sums[j * rows + i].add(left.get(i, k).multiply(factor));
          }
        }
      }
    }
    return IntegerMatrix.of(rows, columns, k -> sums[k]);
  }

  private IntegerMatrix modular() {
    Reduction a = new Reduction(left);
    Reduction b = new Reduction(right);
    MixedRadix product = new MixedRadix(rows, columns);
    int needed = left.bits() + right.bits() + log2(inner) + 2;
    for (int used = 0; product.bits() < needed; ) {
      int first = used;
      int[][] residues =
          new int[Math.min(PRIME_BATCH, (needed - product.bits() - 1) / Primes.BITS + 1)][];
      Parallel.run(
          residues.length,
          terms() * residues.length,
          k -> {
            PrimeArithmetic prime = PrimeArithmetic.of(Primes.get(first + k));
            residues[k] = a.modulo(prime).times(b.modulo(prime)).residues();
          });
      for (int[] next : residues) {
        product.addResidues(Primes.get(used++), next);
      }
    }
    return product.integers();
  }

  private static int[][] pattern(IntegerMatrix matrix) {
    int[][] pattern = new int[matrix.columns()][];
    int[] found = new int[matrix.rows()];
    for (int k = 0; k < pattern.length; k++) {
      int count = 0;
      for (int i = 0; i < found.length; i++) {
        if (matrix.signum(k * found.length + i) != 0) {
          found[count++] = i;
        }
      }
      pattern[k] = Arrays.copyOf(found, count);
    }
    return pattern;
  }
}
