package org.blockform.exact.internal.modular;

/** Holds terms back until four can be added in one pass, which saves loads and stores. */
abstract class BatchedCombination implements Combination {
  static final int BATCH = 4;

  /** The terms held back; unused places have the coefficient 0. */
  final int[] coefficients = new int[BATCH];

  final int[] indices = new int[BATCH];
  int waiting;

  private final Vectors vectors;
  private final long passesPerReduction;
  private long passes;

  /** The lanes must hold a residue plus {@code terms} products, where that is at least 4. */
  BatchedCombination(Vectors vectors, long terms) {
    this.vectors = vectors;
    this.passesPerReduction = terms / BATCH;
  }

  @Override
  public final void add(int coefficient, int index) {
    if (coefficient != 0) {
      coefficients[waiting] = coefficient;
      indices[waiting] = index;
      if (++waiting == BATCH) {
        flush();
      }
    }
  }

  @Override
  public final void drainTo(int[] residues, int offset) {
    if (waiting > 0) {
      flush();
    }
    drainLanes(residues, offset);
    passes = 0;
  }

  /** Adds the batch to the lanes in [start, end). */
  abstract void addBatch(int start, int end);

  abstract void reduceLanes();

  abstract void drainLanes(int[] residues, int offset);

  private void flush() {
    int start = vectors.length;
    int end = 0;
    for (int k = 0; k < waiting; k++) {
      start = Math.min(start, vectors.starts[indices[k]]);
      end = Math.max(end, vectors.ends[indices[k]]);
    }
    for (int k = waiting; k < BATCH; k++) {
      coefficients[k] = 0;
    }
    if (passes == passesPerReduction) {
      reduceLanes();
      passes = 0;
    }
    addBatch(start, end);
    passes++;
    waiting = 0;
  }
}
