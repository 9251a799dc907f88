package org.blockform.exact.internal.modular;

import java.util.Arrays;

/** Vectors in {@code int} lanes, for primes so small that long sums of products fit. */
final class IntVectors extends Vectors {
  /** Below this, 512 products fit, so that the scalar reductions do not count. */
  static final int PRIME_LIMIT = 1 << 11;

  private final int[][] vectors;

  IntVectors(ResidueField field, int length, int capacity) {
    super(field, length, capacity);
    vectors = new int[capacity][];
  }

  @Override
  void store(int index, int[] residues, int offset) {
    vectors[index] = Arrays.copyOfRange(residues, offset, offset + length);
  }

  @Override
  Combination combination() {
    long largest = field.prime() - 1L;
    return new Sum((Integer.MAX_VALUE - largest) / (largest * largest));
  }

  private final class Sum extends BatchedCombination {
    private final int[] lanes = new int[length];

    Sum(long terms) {
      super(IntVectors.this, terms);
    }

    @Override
    public void load(int[] residues, int offset) {
      System.arraycopy(residues, offset, lanes, 0, length);
    }

    @Override
    public int entry(int position) {
      long sum = lanes[position];
      for (int k = 0; k < waiting; k++) {
        sum += (long) coefficients[k] * vectors[indices[k]][position];
      }
      return field.reduce(sum);
    }

    @Override
    void addBatch(int start, int end) {
      int[] sum = lanes;
      int[] u = vectors[indices[0]];
      int[] v = vectors[indices[1]];
      int[] w = vectors[indices[2]];
      int[] x = vectors[indices[3]];
      int a = coefficients[0];
      int b = coefficients[1];
      int c = coefficients[2];
      int d = coefficients[3];
      for (int i = start; i < end; i++) {
        sum[i] += a * u[i] + b * v[i] + c * w[i] + d * x[i];
      }
    }

    @Override
    void reduceLanes() {
      int prime = field.prime();
      // Barrett: the quotient from ⌊2³²/p⌋ is at most 1 too small.
      long ratio = (1L << 32) / prime;
      for (int i = 0; i < lanes.length; i++) {
        int excess = lanes[i] - (int) ((lanes[i] * ratio) >>> 32) * prime - prime;
        lanes[i] = excess + ((excess >> 31) & prime);
      }
    }

    @Override
    void drainLanes(int[] residues, int offset) {
      reduceLanes();
      System.arraycopy(lanes, 0, residues, offset, length);
      Arrays.fill(lanes, 0);
    }
  }
}
