package org.blockform.internal.floating;

/** What a computation refused by little, or could not decide. */
public final class Misses {
  private double nearest = Double.POSITIVE_INFINITY;
  private double latest;
  private boolean undecidedMatch;

  /** Records a refused split or match, by its relative residual. */
  public void record(double residual) {
    nearest = Math.min(nearest, residual);
    latest = residual;
  }

  /** The residual that was recorded last, once; otherwise 0. */
  double takeLatest() {
    double residual = latest;
    latest = 0;
    return residual;
  }

  void recordUndecidedMatch() {
    undecidedMatch = true;
  }

  public double nearest() {
    return nearest;
  }

  /** Whether two blocks seemed equivalent, but no basis could be found that shows it. */
  public boolean hasUndecidedMatch() {
    return undecidedMatch;
  }
}
