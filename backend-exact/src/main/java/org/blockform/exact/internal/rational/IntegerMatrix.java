package org.blockform.exact.internal.rational;

import com.google.common.math.LongMath;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.blockform.core.internal.Interrupts;
import org.blockform.core.internal.Parallel;
import org.jspecify.annotations.Nullable;

/** An immutable integer matrix, column after column: in longs while every entry fits. */
public final class IntegerMatrix {
  static final int WORD_BITS = 62;
  private static final long[] NO_WORDS = {};
  private static final BigInteger[] NO_NUMBERS = {};

  private final int rows;
  private final int columns;
  private final long[] words;
  private final BigInteger[] numbers;
  private final int bits;
  private final int nonZeros;

  private IntegerMatrix(
      int rows, int columns, long[] words, BigInteger[] numbers, int bits, int nonZeros) {
    this.rows = rows;
    this.columns = columns;
    this.words = words;
    this.numbers = numbers;
    this.bits = bits;
    this.nonZeros = nonZeros;
  }

  /** Takes over the array. */
  public static IntegerMatrix of(int rows, int columns, long[] entries) {
    long union = 0;
    int nonZeros = 0;
    for (long entry : entries) {
      union |= Math.abs(entry);
      nonZeros += entry == 0 ? 0 : 1;
    }
    int bits = Long.SIZE - Long.numberOfLeadingZeros(union);
    return bits <= WORD_BITS
        ? new IntegerMatrix(rows, columns, entries, NO_NUMBERS, bits, nonZeros)
        : of(rows, columns, k -> BigInteger.valueOf(entries[k]));
  }

  /** Takes the entries by their index, column after column. */
  public static IntegerMatrix of(int rows, int columns, IntFunction<BigInteger> entries) {
    BigInteger[] numbers = new BigInteger[Math.multiplyExact(rows, columns)];
    int bits = 0;
    int nonZeros = 0;
    for (int k = 0; k < numbers.length; k++) {
      if ((k & 63) == 63) {
        Interrupts.check();
      }
      numbers[k] = entries.apply(k);
      bits = Math.max(bits, numbers[k].abs().bitLength());
      nonZeros += numbers[k].signum() == 0 ? 0 : 1;
    }
    if (bits > WORD_BITS) {
      return new IntegerMatrix(rows, columns, NO_WORDS, numbers, bits, nonZeros);
    }
    long[] words = new long[numbers.length];
    for (int k = 0; k < words.length; k++) {
      words[k] = numbers[k].longValue();
    }
    return of(rows, columns, words);
  }

  /**
   * As {@link #of(int, int, IntFunction)} on all cores, for entries that each cost so much work.
   */
  static IntegerMatrix ofCostly(
      int rows, int columns, double work, IntFunction<BigInteger> entries) {
    BigInteger[] numbers = new BigInteger[Math.multiplyExact(rows, columns)];
    Parallel.setAll(numbers, work, entries);
    return of(rows, columns, k -> numbers[k]);
  }

  public static IntegerMatrix zero(int rows, int columns) {
    long[] entries = new long[Math.multiplyExact(rows, columns)];
    return new IntegerMatrix(rows, columns, entries, NO_NUMBERS, 0, 0);
  }

  public static IntegerMatrix identity(int size) {
    long[] entries = new long[Math.multiplyExact(size, size)];
    for (int k = 0; k < size; k++) {
      entries[k * size + k] = 1;
    }
    return of(size, size, entries);
  }

  /** The columns of all parts, which have equally many rows. */
  public static IntegerMatrix beside(List<IntegerMatrix> parts) {
    int rows = parts.get(0).rows;
    int columns = 0;
    boolean small = true;
    for (IntegerMatrix part : parts) {
      columns += part.columns;
      small &= part.isSmall();
    }
    long[] words = small ? new long[Math.multiplyExact(rows, columns)] : NO_WORDS;
    BigInteger[] numbers = small ? NO_NUMBERS : new BigInteger[Math.multiplyExact(rows, columns)];
    int offset = 0;
    for (IntegerMatrix part : parts) {
      if (small) {
        System.arraycopy(part.words, 0, words, offset, part.size());
      } else {
        for (int k = 0; k < part.size(); k++) {
          numbers[offset + k] = part.get(k);
        }
      }
      offset += part.size();
    }
    return small ? of(rows, columns, words) : of(rows, columns, k -> numbers[k]);
  }

  public int rows() {
    return rows;
  }

  public int columns() {
    return columns;
  }

  public int size() {
    return rows * columns;
  }

  /** No entry reaches 2^bits in absolute value. */
  public int bits() {
    return bits;
  }

  public int nonZeros() {
    return nonZeros;
  }

  public BigInteger get(int index) {
    return isSmall() ? BigInteger.valueOf(words[index]) : numbers[index];
  }

  public BigInteger get(int row, int column) {
    return get(column * rows + row);
  }

  public int signum(int index) {
    return isSmall() ? Long.signum(words[index]) : numbers[index].signum();
  }

  boolean isSmall() {
    return bits <= WORD_BITS;
  }

  /** The entries of a small matrix; not a copy. */
  long[] words() {
    return words;
  }

  public IntegerMatrix reshape(int height, int width) {
    return new IntegerMatrix(height, width, words, numbers, bits, nonZeros);
  }

  /** Entry (i, j) of the result is the one with the index rowOffsets[i] + columnOffsets[j]. */
  public IntegerMatrix gather(int[] rowOffsets, int[] columnOffsets) {
    int height = rowOffsets.length;
    int width = columnOffsets.length;
    if (!isSmall()) {
      return of(height, width, k -> numbers[rowOffsets[k % height] + columnOffsets[k / height]]);
    }
    long[] entries = new long[Math.multiplyExact(height, width)];
    int next = 0;
    for (int start : columnOffsets) {
      for (int offset : rowOffsets) {
        entries[next++] = words[start + offset];
      }
    }
    return of(height, width, entries);
  }

  public IntegerMatrix transpose() {
    return rows == 1 || columns == 1
        ? reshape(/* height= */ columns, /* width= */ rows)
        : gather(Indices.steps(columns, rows), Indices.steps(rows, 1));
  }

  public IntegerMatrix columns(int first, int count) {
    return gather(Indices.steps(rows, 1), Indices.scaled(Indices.range(first, count), rows));
  }

  public IntegerMatrix plus(IntegerMatrix other) {
    if (!isSmall() || !other.isSmall()) {
      return of(rows, columns, k -> get(k).add(other.get(k)));
    }
    long[] sum = new long[words.length];
    for (int k = 0; k < sum.length; k++) {
      sum[k] = words[k] + other.words[k];
    }
    return of(rows, columns, sum);
  }

  public IntegerMatrix times(IntegerMatrix other) {
    return IntegerProduct.of(this, other);
  }

  public IntegerMatrix scaledBy(BigInteger factor) {
    if (factor.equals(BigInteger.ONE) || nonZeros == 0) {
      return this;
    } else if (bits + factor.bitLength() > WORD_BITS) {
      return of(rows, columns, k -> get(k).multiply(factor));
    }
    long word = factor.longValue();
    long[] product = new long[words.length];
    for (int k = 0; k < product.length; k++) {
      product[k] = words[k] * word;
    }
    return of(rows, columns, product);
  }

  /** Divides by a positive number that divides every entry. */
  public IntegerMatrix dividedBy(BigInteger divisor) {
    if (divisor.equals(BigInteger.ONE) || nonZeros == 0) {
      return this;
    } else if (!isSmall()) {
      return of(rows, columns, k -> numbers[k].divide(divisor));
    }
    long word = divisor.longValueExact();
    long[] quotient = new long[words.length];
    for (int k = 0; k < quotient.length; k++) {
      quotient[k] = words[k] == 0 ? 0 : words[k] / word;
    }
    return of(rows, columns, quotient);
  }

  /** The greatest common divisor of a number and all entries. */
  public BigInteger gcd(BigInteger number) {
    BigInteger common = number;
    int k = 0;
    for (; k < size() && !common.equals(BigInteger.ONE); k++) {
      if (isSmall() && common.signum() > 0 && common.bitLength() <= WORD_BITS) {
        return BigInteger.valueOf(wordGcd(common.longValue(), k));
      } else if (signum(k) != 0) {
        Interrupts.check();
        common = Euclid.gcd(common, common.signum() == 0 ? get(k) : get(k).remainder(common));
      }
    }
    return common;
  }

  private long wordGcd(long number, int first) {
    long common = number;
    for (int k = first; k < words.length && common != 1; k++) {
      if (words[k] != 0) {
        common = LongMath.gcd(common, Math.abs(words[k] % common));
      }
    }
    return common;
  }

  /** The gcd of the entries, with the sign of the first that is not zero; 1 if there is none. */
  public BigInteger content() {
    for (int k = 0; k < size(); k++) {
      if (signum(k) != 0) {
        BigInteger common = gcd(BigInteger.ZERO);
        return signum(k) < 0 ? common.negate() : common;
      }
    }
    return BigInteger.ONE;
  }

  /** This, divided by its content. */
  public IntegerMatrix primitive() {
    BigInteger content = content();
    return dividedBy(content.abs()).scaledBy(BigInteger.valueOf(content.signum()));
  }

  /** Read as a grid of blocks (s, t), the sums over s + t = 0, 1, …, one a column. */
  public IntegerMatrix antidiagonalSums(int height, int width) {
    int down = rows / height;
    int across = columns / width;
    int block = height * width;
    boolean small = bits + IntegerProduct.log2(Math.min(down, across)) <= WORD_BITS;
    int count = down + across - 1;
    long[] sums = small ? new long[block * count] : NO_WORDS;
    BigInteger[] large = small ? NO_NUMBERS : new BigInteger[block * count];
    Arrays.fill(large, BigInteger.ZERO);
    int source = 0;
    for (int column = 0; column < columns; column++) {
      for (int s = 0; s < down; s++) {
        int target = column * height + s * block;
        for (int i = 0; i < height; i++, source++) {
          if (small) {
            sums[target + i] += words[source];
          } else {
            large[target + i] = large[target + i].add(get(source));
          }
        }
      }
    }
    return small ? of(block, count, sums) : of(block, count, k -> large[k]);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof IntegerMatrix matrix
        && rows == matrix.rows
        && columns == matrix.columns
        && Arrays.equals(words, matrix.words)
        && Arrays.equals(numbers, matrix.numbers);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(words) + Arrays.hashCode(numbers);
  }
}
