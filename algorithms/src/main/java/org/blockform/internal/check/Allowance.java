package org.blockform.internal.check;

import java.util.Optional;
import org.blockform.internal.linear.SparseArithmetic;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Numerics;

/**
 * How far a form may be from holding exactly. It comes from the options and the arithmetic, never
 * from the form.
 *
 * @param tolerance relative; 0 in exact arithmetic
 * @param maxCondition for an S with orthonormal blocks
 */
public record Allowance(double tolerance, double maxCondition) {
  public static final Allowance EXACT = new Allowance(0, Double.POSITIVE_INFINITY);

  /** Two noisy copies differ by more than either differs from the truth. */
  public static final double COPY_SLACK = 4;

  /** The condition of S at which rounding alone reaches the default tolerance. */
  public static final double MAX_CONDITION = 5e6;

  /** Rounding leaves at most so many units in ‖S*S − I‖, for each column. */
  private static final double UNITARITY = 1e3;

  /** The Frobenius norm; in exact arithmetic 1, unless the matrix is 0. */
  public static double norm(FieldMatrix matrix) {
    Optional<Numerics> numerics = matrix.arithmetic().numerics();
    return numerics.isPresent() ? numerics.get().norm(matrix) : matrix.isZero() ? 0 : 1;
  }

  /**
   * The largest ‖S*S − I‖. Sparse columns leave out what is negligible at the tolerance, so they
   * may be off by that.
   */
  double unitarity(FieldMatrix columns) {
    int n = columns.rows();
    double epsilon = columns.arithmetic().numerics().map(Numerics::epsilon).orElse(0.0);
    return UNITARITY * epsilon * n
        + (SparseArithmetic.holds(columns) ? tolerance * Math.sqrt(n) : 0);
  }
}
