package org.blockform.formats.internal.read.program;

import org.blockform.core.Matrix;
import org.blockform.core.NonZeros;
import org.blockform.core.internal.Interrupts;

/** Receives the entries of a real matrix that are not zero. */
@FunctionalInterface
public interface MatrixEntries {
  void visit(int row, int column, double value);

  /** Takes time in proportion to the entries, however many columns are empty. */
  static void forEach(Matrix matrix, MatrixEntries visitor) {
    Interrupts.check();
    NonZeros entries = matrix.nonZeros();
    int[] next = {0};
    matrix.forEachNonZero((row, column) -> visitor.visit(row, column, entries.real(next[0]++)));
  }
}
