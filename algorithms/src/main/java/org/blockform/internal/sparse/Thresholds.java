package org.blockform.internal.sparse;

/**
 * Every floating threshold of the sparse route, derived from the tolerance t and the unit roundoff
 * ε. They apply to {@link Input}s, whose columns have norms of about 1. All are 0 if t and ε are.
 */
record Thresholds(double tolerance, double epsilon) {
  static final Thresholds EXACT = new Thresholds(0, 0);

  /** Copies are each within t of the truth, and the map between them adds as much again. */
  static final double COPY_SLACK = 4;

  /**
   * Probes vouch for a norm only if they estimate it this far below its limit. For 16 Gaussian
   * probes and any matrix, P(estimate ≤ δ·norm) ≤ (δ²·exp(1 − δ²))⁸, which is 3·10⁻¹³ at δ = 0.1.
   */
  static final double PROBE_MARGIN = 0.1;

  static final int PROBES = 16;

  /** A spun vector with this error has lost its meaning. */
  static final double LOST = 1e-4;

  /** A shift this much larger than the rest of a matrix would cost digits. */
  static final double LARGE_SHIFT = 100;

  /** A block has a whole number of dimensions in a cell, so less than this weight is rounding. */
  static final double EMPTY_CELL = 0.25;

  /**
   * What may be left out of a column of some norm. If each column loses this much, the residual is
   * about t/2.
   */
  double negligible(double norm) {
    return tolerance / 2 * Math.max(1, norm);
  }

  /** What a short sum of terms of some magnitude can be wrong by. */
  double rounding(double magnitude) {
    return 8 * epsilon * magnitude;
  }

  /** A new direction must stand this far above its estimated error, since the estimate is rough. */
  double clearOf(double error) {
    return 100 * error;
  }

  /** The error that a vector of S may have; the matrices magnify it. */
  double vectorError() {
    return tolerance / 10;
  }

  /** The spread of a matrix that is scalar up to the rounding of its entries. */
  double scalar(double norm) {
    return 1600 * epsilon * norm;
  }

  /** How far the entries of two copies may differ, at some magnitude. */
  double copies(double magnitude) {
    return 2 * negligible(magnitude);
  }

  /**
   * Blocks whose traces differ by more are not compared. A trace inherits the error of the block
   * times the condition of its basis, for which this leaves 1000; the second term is for sorting
   * exact numbers by their rounded values.
   */
  double traces(double magnitude) {
    return (1000 * tolerance + 1e-12) * magnitude;
  }

  /**
   * Eigenvalues closer than this, at some spectral radius, form one group. Noise of size t then
   * turns the group's space by at most 4√t, and rounding by 4ε/√t, which is below t at the default.
   */
  double eigenvalueGap(double radius) {
    return Math.sqrt(tolerance) / 4 * radius;
  }

  /** The same within a group, for the second random element, whose columns have norm about 1. */
  double levelGap() {
    return eigenvalueGap(1);
  }

  /** A coupling that noise cannot fake by turning eigenvectors: 10 times the 4√t above. */
  double strongCoupling() {
    return 40 * Math.sqrt(tolerance);
  }

  /** The norm that may be left out of so many columns: {@link #negligible} in each. */
  double leak(int columns) {
    return negligible(1) * Math.sqrt(columns);
  }

  /** The largest ‖S*S − I‖, in the Frobenius norm. */
  double unitarity(int columns) {
    return 2 * leak(columns);
  }

  /** S*S squares the condition, so beyond this its smallest eigenvalue has no digits left. */
  double largestCondition() {
    return 0.1 / Math.sqrt(epsilon);
  }
}
