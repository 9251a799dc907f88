package org.blockform.exact.internal.modular;

import java.util.Arrays;

/**
 * Vectors over GF(pᵏ), held as logarithms, so that a product is one look-up. A lane of a sum has a
 * bit field for each of the k coefficients, which are reduced only before they could overflow.
 */
final class LogVectors extends Vectors {
  private final ConwayField tables;
  private final int[][] vectors;

  LogVectors(ConwayField field, int length, int capacity) {
    super(field, length, capacity);
    tables = field;
    vectors = new int[capacity][];
  }

  /** The table of powers, as lanes. In characteristic 2 nothing carries, and one bit is enough. */
  static long[] spread(ConwayField field) {
    long[] lanes = new long[field.powers.length];
    for (int e = 0; e < lanes.length; e++) {
      for (int rest = field.powers[e], shift = 0; rest > 0; shift += width(field)) {
        lanes[e] |= (long) (rest % field.prime()) << shift;
        rest /= field.prime();
      }
    }
    return lanes;
  }

  private static int width(ConwayField field) {
    return field.prime() == 2 ? 1 : Math.min(Integer.SIZE - 1, Long.SIZE / field.size.degree());
  }

  @Override
  void store(int index, int[] residues, int offset) {
    vectors[index] = new int[length];
    Arrays.setAll(vectors[index], i -> tables.logarithms[residues[offset + i]]);
  }

  @Override
  Combination combination() {
    return new Sum();
  }

  private final class Sum implements Combination {
    private final long[] powers = tables.spreadPowers();
    private final long[] lanes = new long[length];
    private final int prime = tables.prime();
    private final int width = width(tables);
    private final int mask = (int) ((1L << width) - 1);
    private int terms;

    @Override
    public void load(int[] residues, int offset) {
      Arrays.setAll(lanes, i -> powers[tables.logarithms[residues[offset + i]]]);
      terms = 1;
    }

    @Override
    public void add(int coefficient, int index) {
      if (coefficient == 0) {
        return;
      }
      int logarithm = tables.logarithms[coefficient];
      int[] vector = vectors[index];
      int end = ends[index];
      if (prime == 2) {
        for (int i = starts[index]; i < end; i++) {
          lanes[i] ^= powers[logarithm + vector[i]];
        }
        return;
      } else if (terms == mask / (prime - 1)) {
        Arrays.setAll(lanes, i -> powers[tables.logarithms[entry(i)]]);
        terms = 1;
      }
      for (int i = starts[index]; i < end; i++) {
        lanes[i] += powers[logarithm + vector[i]];
      }
      terms++;
    }

    @Override
    public int entry(int position) {
      if (prime == 2) {
        return (int) lanes[position];
      }
      int residue = 0;
      int place = 1;
      for (long rest = lanes[position]; rest != 0; rest >>>= width, place *= prime) {
        residue += ((int) rest & mask) % prime * place;
      }
      return residue;
    }

    @Override
    public void drainTo(int[] residues, int offset) {
      for (int i = 0; i < length; i++) {
        residues[offset + i] = entry(i);
      }
      Arrays.fill(lanes, 0);
      terms = 0;
    }
  }
}
