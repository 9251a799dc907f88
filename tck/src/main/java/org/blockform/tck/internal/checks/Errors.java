package org.blockform.tck.internal.checks;

import java.util.stream.Stream;
import org.blockform.Result;
import org.blockform.core.Matrix;
import org.blockform.tck.internal.Subject;

/** How far the entries of an answer may be from the truth. */
public final class Errors {
  /** An exact answer falls back on decimals where its field would be too large. */
  private static final double DECIMALS = 1e-12;

  private Errors() {}

  /** The relative error of what should vanish, given the matrices that it is computed from. */
  public static double residual(Result result, Matrix... used) {
    if (!result.isExact()) {
      return 1.01 * result.tolerance();
    }
    return Stream.of(used).anyMatch(Matrix::hasDecimals) ? DECIMALS : Subject.EXACT;
  }

  /** The relative error of derived entries, which a change of basis amplifies. */
  public static double entries(Result result, Matrix... used) {
    return 1e3 * residual(result, used);
  }

  /** The relative size below which a direction of an answer counts as absent. */
  public static double rank(Result result, Matrix... used) {
    return Math.sqrt(residual(result, used)) / 100;
  }
}
