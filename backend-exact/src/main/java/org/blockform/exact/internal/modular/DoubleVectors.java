package org.blockform.exact.internal.modular;

import java.util.Arrays;

/**
 * Vectors in {@code double} lanes, which hold integers exactly up to 2⁵³. Residues are centred on
 * zero, so below 2²⁶ eight products fit. For larger primes each coefficient is split in two.
 */
final class DoubleVectors extends Vectors {
  private static final int HALF_BITS = 16;

  /** Adding and subtracting this rounds a number below 2⁵¹ to an integer. */
  private static final double ROUNDER = 0x1.8p52;

  private final double[][] vectors;

  DoubleVectors(ResidueField field, int length, int capacity) {
    super(field, length, capacity);
    vectors = new double[capacity][];
  }

  @Override
  void store(int index, int[] residues, int offset) {
    double[] vector = new double[length];
    for (int i = starts[index]; i < ends[index]; i++) {
      vector[i] = centred(residues[offset + i]);
    }
    vectors[index] = vector;
  }

  @Override
  Combination combination() {
    return field.prime() < 1 << Primes.BITS ? new Sum(field.prime() / 2) : new SplitSum();
  }

  private int centred(int residue) {
    int prime = field.prime();
    return residue - (((prime / 2 - residue) >> 31) & prime);
  }

  /** Room is left for a residue, and for the multiple of p that a reduction subtracts. */
  private long termsThatFit(long largestCoefficient) {
    return ((1L << 53) - 2L * field.prime()) / (largestCoefficient * (field.prime() / 2));
  }

  private final class Sum extends BatchedCombination {
    private final double[] lanes = new double[length];

    Sum(int largestCoefficient) {
      super(DoubleVectors.this, termsThatFit(largestCoefficient));
    }

    @Override
    public void load(int[] residues, int offset) {
      for (int i = 0; i < lanes.length; i++) {
        lanes[i] = residues[offset + i];
      }
    }

    @Override
    public int entry(int position) {
      long sum = (long) lanes[position];
      for (int k = 0; k < waiting; k++) {
        sum += coefficients[k] * (long) vectors[indices[k]][position];
      }
      return field.reduce(sum);
    }

    @Override
    void addBatch(int start, int end) {
      double[] sum = lanes;
      double[] u = vectors[indices[0]];
      double[] v = vectors[indices[1]];
      double[] w = vectors[indices[2]];
      double[] x = vectors[indices[3]];
      double a = centred(coefficients[0]);
      double b = centred(coefficients[1]);
      double c = centred(coefficients[2]);
      double d = centred(coefficients[3]);
      for (int i = start; i < end; i++) {
        sum[i] += (a * u[i] + b * v[i]) + (c * w[i] + d * x[i]);
      }
    }

    /** Leaves each lane strictly between −p and p. */
    @Override
    void reduceLanes() {
      double[] sum = lanes;
      double prime = field.prime();
      double inverse = 1 / prime;
      for (int i = 0; i < sum.length; i++) {
        sum[i] -= (sum[i] * inverse + ROUNDER - ROUNDER) * prime;
      }
    }

    @Override
    void drainLanes(int[] residues, int offset) {
      reduceLanes();
      int prime = field.prime();
      for (int i = 0; i < lanes.length; i++) {
        int residue = (int) lanes[i];
        residues[offset + i] = residue + ((residue >> 31) & prime);
      }
      Arrays.fill(lanes, 0);
    }
  }

  /** The sum is low + 2¹⁶·high. */
  private final class SplitSum implements Combination {
    private final Sum low = new Sum(1 << HALF_BITS);
    private final Sum high = new Sum(1 << HALF_BITS);
    private final int[] highResidues = new int[length];

    @Override
    public void load(int[] residues, int offset) {
      low.load(residues, offset);
    }

    @Override
    public void add(int coefficient, int index) {
      low.add(coefficient & ((1 << HALF_BITS) - 1), index);
      high.add(coefficient >> HALF_BITS, index);
    }

    @Override
    public int entry(int position) {
      return joined(low.entry(position), high.entry(position));
    }

    @Override
    public void drainTo(int[] residues, int offset) {
      low.drainTo(residues, offset);
      high.drainTo(highResidues, 0);
      for (int i = 0; i < length; i++) {
        residues[offset + i] = joined(residues[offset + i], highResidues[i]);
      }
    }

    private int joined(int lowResidue, int highResidue) {
      return field.reduce(lowResidue + ((long) highResidue << HALF_BITS));
    }
  }
}
