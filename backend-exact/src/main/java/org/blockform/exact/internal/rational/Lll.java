package org.blockform.exact.internal.rational;

import com.google.common.math.DoubleMath;
import com.google.common.primitives.Longs;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Collections;
import org.blockform.core.internal.Interrupts;

/**
 * LLL reduction of an exact Gram matrix. Each round reduces a floating-point image of it, which
 * gains up to 20 bits, and applies the transformation exactly. So rounding can only cost quality.
 */
public final class Lll {
  private static final double DELTA = 0.99;

  /** Added to the diagonal, relatively: it keeps the image well conditioned. */
  private static final double RIDGE = 0x1p-40;

  private static final double MAX_COEFFICIENT = 0x1p60;

  private final int size;

  /** The columns of the triangular factor R, with Gram matrix RᵀR. */
  private final double[][] factor;

  private final long[][] transform;
  private long work;
  private boolean changed;
  private boolean overflowed;

  /** A unimodular U and the new Gram matrix UᵀGU. */
  record Result(IntegerMatrix transform, IntegerMatrix gram) {}

  private Lll(IntegerMatrix gram) {
    size = gram.rows();
    factor = new double[size][size];
    transform = new long[size][size];
    int shift = Math.max(0, gram.bits() - 900);
    for (int j = 0; j < size; j++) {
      transform[j][j] = 1;
      for (int i = 0; i <= j; i++) {
        double entry = scaled(gram.get(i, j), shift);
        double rest = entry;
        for (int k = 0; k < i; k++) {
          rest -= factor[i][k] * factor[j][k];
        }
        factor[j][i] =
            i < j
                ? rest / factor[i][i]
                : Math.sqrt(Math.max(rest, 0) + RIDGE * entry + Double.MIN_NORMAL);
      }
      work += (long) j * j / 2;
    }
  }

  /** The coordinates of a short vector of a small lattice, as a column. */
  public static IntegerMatrix shortVector(IntegerMatrix gram) {
    return reduce(gram, Long.MAX_VALUE).transform().columns(0, 1);
  }

  /** Stops early after about {@code budget} multiplications of doubles. */
  static Result reduce(IntegerMatrix gram, long budget) {
    int size = gram.rows();
    Result result = new Result(IntegerMatrix.identity(size), gram);
    long left = budget;
    for (int round = 0; round < gram.bits() / 8 + 8 && left > 0; round++) {
      Lll lll = new Lll(result.gram);
      lll.run(left);
      if (!lll.changed && !lll.overflowed) {
        break;
      }
      IntegerMatrix step = IntegerMatrix.of(size, size, Longs.concat(lll.transform));
      step = lll.overflowed ? step.times(lll.longMultiples()) : step;
      left -= lll.work + 3L * size * size * (size + 30) * (result.gram.bits() / 30 + 1);
      result =
          new Result(result.transform.times(step), step.transpose().times(result.gram).times(step));
    }
    return result;
  }

  private static double scaled(BigInteger number, int shift) {
    int excess = Math.max(0, number.bitLength() - 64);
    return Math.scalb(number.shiftRight(excess).doubleValue(), excess - shift);
  }

  private void run(long budget) {
    int j = 1;
    while (j < size && work < budget) {
      Interrupts.check();
      for (int i = j - 1; i >= 0; i--) {
        shorten(j, i);
      }
      work += j + 20;
      double before = factor[j - 1][j - 1];
      double after = Math.sqrt(factor[j][j - 1] * factor[j][j - 1] + factor[j][j] * factor[j][j]);
      if (after * after < DELTA * before * before) {
        swap(j, after);
        j = Math.max(1, j - 1);
      } else {
        j++;
      }
    }
  }

  /** Subtracts the best multiple of vector i from vector j, unless the transform would overflow. */
  private void shorten(int j, int i) {
    if (!(Math.abs(factor[j][i]) > 0.51 * Math.abs(factor[i][i]))) {
      return;
    }
    double multiple = Math.rint(factor[j][i] / factor[i][i]);
    long source = 0;
    long target = 0;
    for (int k = 0; k < size; k++) {
      source |= Math.abs(transform[i][k]);
      target |= Math.abs(transform[j][k]);
    }
    if (Math.abs(multiple) * (double) source + (double) target < MAX_COEFFICIENT) {
      long whole = (long) multiple;
      for (int k = 0; k < size; k++) {
        transform[j][k] -= whole * transform[i][k];
      }
      for (int k = 0; k <= i; k++) {
        factor[j][k] -= multiple * factor[i][k];
      }
      changed = true;
    } else {
      overflowed = true;
    }
    work += 2L * size + i;
  }

  /**
   * The size reduction that was left out, as a unit triangular matrix with entries of any length.
   */
  private IntegerMatrix longMultiples() {
    double[][] multiples = new double[size][size];
    for (int j = size - 1; j >= 0; j--) {
      multiples[j][j] = 1;
      for (int i = j - 1; i >= 0; i--) {
        double multiple = Math.rint(factor[j][i] / factor[i][i]);
        multiples[j][i] = Double.isFinite(multiple) ? -multiple : 0;
        for (int k = 0; k <= i; k++) {
          factor[j][k] += multiples[j][i] * factor[i][k];
        }
      }
    }
    return IntegerMatrix.of(
        size,
        size,
        k -> DoubleMath.roundToBigInteger(multiples[k / size][k % size], RoundingMode.UNNECESSARY));
  }

  /** Exchanges vectors j − 1 and j; a rotation makes the factor triangular again. */
  private void swap(int j, double length) {
    double cosine = factor[j][j - 1] / length;
    double sine = factor[j][j] / length;
    Collections.swap(Arrays.asList(factor), j - 1, j);
    Collections.swap(Arrays.asList(transform), j - 1, j);
    for (int k = j - 1; k < size; k++) {
      double upper = factor[k][j - 1];
      factor[k][j - 1] = cosine * upper + sine * factor[k][j];
      factor[k][j] = cosine * factor[k][j] - sine * upper;
    }
    factor[j - 1][j] = 0;
    work += 4L * (size - j);
    changed = true;
  }
}
