package org.blockform.internal.presentation;

import java.util.Collections;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.internal.linear.Borrowed;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.SparseArithmetic;
import org.blockform.internal.linear.Tables;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Numerics;

/** The 2-norm condition of S with unit columns. */
final class Conditions {
  private Conditions() {}

  static double ofFloating(FieldMatrix basis) {
    Numerics numerics = basis.arithmetic().numerics().orElseThrow();
    return Matrices.condition(
        Matrices.beside(
            Matrices.cut(basis, Collections.nCopies(basis.columns(), 1)).stream()
                .map(column -> column.scaledBy(1 / numerics.norm(column)))
                .toList()));
  }

  /** Singular values need floating point, so any backend that has it is borrowed; else NaN. */
  static double ofExact(Matrix basis, boolean sparse) {
    try {
      Matrix values = Tables.floating(basis);
      return Borrowed.floating(MatrixSet.of(values))
          .map(dense -> ofFloating((sparse ? SparseArithmetic.over(dense) : dense).matrix(values)))
          .orElse(Double.NaN);
    } catch (InvalidInputException beyondDoubles) {
      return Double.NaN;
    }
  }
}
