package org.blockform.exact.internal.modular;

/**
 * Independent vectors, each of which starts with a 1, its pivot, and is zero at the pivots of those
 * before it.
 */
final class SemiEchelon {
  private final ResidueField field;
  private final Vectors vectors;
  private final int[][] residues;

  SemiEchelon(ResidueField field, int length, int capacity) {
    this.field = field;
    this.vectors = Vectors.of(field, length, capacity);
    this.residues = new int[capacity][];
  }

  int rank() {
    return vectors.count();
  }

  int pivot(int index) {
    return vectors.starts[index];
  }

  int[] vector(int index) {
    return residues[index];
  }

  Combination combination() {
    return vectors.combination();
  }

  /** Adds the multiple of one vector that clears its pivot in a sum, and returns the multiplier. */
  int clear(Combination sum, int index) {
    int multiplier = field.difference(0, sum.entry(pivot(index)));
    sum.add(multiplier, index);
    return multiplier;
  }

  /**
   * Appends a vector that is zero at all pivots, unless it is zero throughout. Returns the factor
   * by which it was scaled, or else 0.
   */
  int append(int[] remainder) {
    for (int leading : remainder) {
      if (leading != 0) {
        int factor = field.inverse(leading);
        int[] scaled = field.scaled(remainder, factor);
        residues[rank()] = scaled;
        vectors.append(scaled, 0);
        return factor;
      }
    }
    return 0;
  }
}
