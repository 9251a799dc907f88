package org.blockform.internal.floating;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a computation refused by little, or could not decide. */
public final class Misses {
  private double nearest = Double.POSITIVE_INFINITY;
  private double latest;
  private @Nullable String undecidedMatch;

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

  void recordUndecidedMatch(String reason) {
    undecidedMatch = reason;
  }

  public double nearest() {
    return nearest;
  }

  /** Why two blocks could be neither matched nor told apart, if that happened. */
  public Optional<String> undecidedMatch() {
    return Optional.ofNullable(undecidedMatch);
  }

  /** Takes over what another line of work on the same set has met. */
  public void include(Misses other) {
    nearest = Math.min(nearest, other.nearest);
    undecidedMatch = other.undecidedMatch == null ? undecidedMatch : other.undecidedMatch;
  }
}
