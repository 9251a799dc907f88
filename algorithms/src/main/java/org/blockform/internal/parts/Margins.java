package org.blockform.internal.parts;

import java.util.function.DoubleUnaryOperator;

/**
 * Every floating threshold of the sparse route, derived from the tolerance t and the unit roundoff
 * ε. They apply to matrices whose columns have norms of about 1. All are 0 if t and ε are.
 */
record Margins(double tolerance, double epsilon) {

  /** Cells may use this multiple of {@link #negligible}, and with the noise stay below t. */
  static final double CELL_SHARE = 1.7;

  /** A spun vector with this error has lost its meaning. */
  static final double LOST = 1e-4;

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
    // Few radii are told apart, so that equal blocks in different parts group their levels alike.
    return levelGap() * Math.pow(16, Math.max(1, Math.ceil(Math.log(radius) / Math.log(16)))) / 4;
  }

  /** The same within a group, for the second random element, whose columns have norm about 1. */
  double levelGap() {
    return Math.sqrt(tolerance) / 4;
  }

  /** A coupling that noise cannot fake by turning eigenvectors: 10 times the 4√t above. */
  double strongCoupling() {
    return 40 * Math.sqrt(tolerance);
  }

  /** The norm that may be left out of so many columns: {@link #negligible} in each. */
  double leak(int columns) {
    return negligible(1) * Math.sqrt(columns);
  }

  /** How far apart the {@linkplain Kinds#position positions} of equivalent blocks may lie. */
  DoubleUnaryOperator reach(int size) {
    return position -> traces(size + Math.abs(position));
  }

  /** The largest ‖gA − Ag‖ of a symmetry on so many columns; errors add up along words in the g. */
  double asymmetry(int columns) {
    return Math.max(tolerance / 100, rounding(1)) * Math.sqrt(columns);
  }

  /** An entry that a change of basis may leave where there should be a zero. */
  double dust() {
    return negligible(1) / 8;
  }

  /** How far two copies may differ in a set of some size: a quarter of what the check allows. */
  double copyBudget(int size) {
    return tolerance * Math.sqrt(size);
  }
}
