package org.blockform.exact.internal.modular;

/**
 * A growing list of vectors of one length, held in the lanes in which their linear combinations are
 * fastest. Products, elimination and Krylov sequences are all made of such combinations.
 *
 * <p>Each vector has an array of its own, because the JIT compiler vectorises a loop only if it
 * reads and writes all arrays at the same index.
 */
abstract class Vectors {
  final ResidueField field;
  final int length;

  /** Each vector is zero outside [start, end). */
  final int[] starts;

  final int[] ends;
  private int count;

  Vectors(ResidueField field, int length, int capacity) {
    this.field = field;
    this.length = length;
    this.starts = new int[capacity];
    this.ends = new int[capacity];
  }

  static Vectors of(ResidueField field, int length, int capacity) {
    if (field instanceof ConwayField tables) {
      return new LogVectors(tables, length, capacity);
    }
    return field.prime() < IntVectors.PRIME_LIMIT
        ? new IntVectors(field, length, capacity)
        : new DoubleVectors(field, length, capacity);
  }

  /** Appends a copy of the residues from an offset on. */
  final void append(int[] residues, int offset) {
    int start = 0;
    int end = length;
    while (start < end && residues[offset + start] == 0) {
      start++;
    }
    while (start < end && residues[offset + end - 1] == 0) {
      end--;
    }
    starts[count] = start;
    ends[count] = end;
    store(count++, residues, offset);
  }

  final int count() {
    return count;
  }

  /** A new combination that is zero. It may use vectors that are appended later. */
  abstract Combination combination();

  abstract void store(int index, int[] residues, int offset);
}
