package org.blockform.internal.floating;

import java.util.function.DoubleUnaryOperator;
import org.blockform.internal.check.Allowance;
import org.blockform.internal.model.Certificate;
import org.blockform.internal.model.Routes;

/**
 * Every floating decision, derived from the tolerance t and the rounding unit ε.
 *
 * <p>Generators are scaled to Frobenius norm √n, so that a typical singular value is 1; all sizes
 * here are absolute in that scale. An error t in a matrix grows in its eigenvectors, so structure
 * is <em>proposed</em> at a threshold τ of up to √t. Only a residual within the budget accepts it.
 * In exact work on the parts of a sparse set, t and ε are 0, and so is every allowance.
 *
 * @param share the part of the tolerance that one cut may use, since cuts add up
 */
public record Thresholds(double tolerance, double epsilon, int dimension, double share) {
  /** Two noisy copies differ by more than either differs from the truth. */
  public static final double COPY_SLACK = Allowance.COPY_SLACK;

  /** Above this, noise and couplings have one size. */
  public static final double MAX_TOLERANCE = 0.1;

  /** Errors grow by up to this factor in a badly conditioned set, or along a flag. */
  public static final double GROWTH = 1e3;

  /** The condition of S at which rounding alone reaches the default tolerance. */
  public static final double MAX_CONDITION = Allowance.MAX_CONDITION;

  /** The share for each try at a form. */
  private static final double[] SHARES = {1, 1, 0.5, 0.2, 0.03, 1e-3};

  /** The first try at a flag may cut more, since polishing the whole flag wins much of it back. */
  public static final double FIRST_FLAG_SHARE = 10;

  /**
   * A spin takes the directions within this factor of the strongest; they have the least errors.
   */
  static final double STRONG_LEAK = 0.2;

  /** A leak this much weaker than the directions before it may be grown noise. */
  static final double SUSPECT_LEAK = 0.05;

  /** Each step of a spin divides by its leak; past this growth, true maps drown in errors. */
  static final double MAX_SPIN_GROWTH = 1e7;

  /** Summands of a greater condition are worth turning apart, or finding again. */
  public static final double SKEWED = 10;

  /** A shorter map between summands may be only the error of a commuting matrix. */
  static final double LEAST_MAP = 0.02;

  /** Cells may use this multiple of {@link #dropped}, and with the noise stay below t. */
  public static final double CELL_SHARE = 1.7;

  /** A spun vector with this error has lost its meaning. */
  public static final double LOST = 1e-4;

  /** A block has a whole number of dimensions in a cell, so less than this weight is rounding. */
  public static final double EMPTY_CELL = 0.25;

  public static double shareOf(int attempt) {
    return SHARES[attempt];
  }

  public Thresholds withShare(double other) {
    return new Thresholds(tolerance, epsilon, dimension, other);
  }

  /** The Frobenius norm that may be cut from a generator. */
  public double budget() {
    return share * tolerance * Math.sqrt(dimension);
  }

  /** Halfway between t and 1, on a logarithmic scale: noise may grow that much. */
  public double loose() {
    return Math.sqrt(tolerance);
  }

  /** Between the loose and the tight one, for sets with true couplings near √t. */
  double middle() {
    return Math.pow(tolerance, 0.75);
  }

  /** What is proposed at this threshold fits the budget without polish. */
  double tight() {
    return Math.max(100 * epsilon, tolerance);
  }

  /** For one of many entries that are cut without polish. */
  double negligible(int count) {
    return budget() / (10 * count);
  }

  /** A coupling this strong is no grown noise. */
  double clear() {
    return 10 * loose();
  }

  /** Whether a block that was found whole hangs on such couplings alone. */
  public boolean isClear(Certificate certificate) {
    return certificate.margin() > clear();
  }

  /**
   * Whether a split that was polished to this residual, well past the tolerance, would only be
   * proposed again at a threshold.
   */
  boolean wouldRepeat(double residual, double threshold) {
    return residual > 10 * tolerance && 100 * residual < threshold;
  }

  /** Errors past this may have hidden a split within a proposed summand. */
  double rough() {
    return loose() / 100;
  }

  /** An error ε moves the k equal factors of a Jordan chain apart by ε^(1/k). */
  double scatter(int length) {
    return Math.min(0.1, Math.pow(tolerance, 1.0 / length));
  }

  /** Whether noise is large enough to make a single spin overshoot. */
  boolean isNoisy() {
    return tolerance > Math.sqrt(epsilon) / 1.5;
  }

  /** Whether noise of this size mixes the eigenvectors of a random element across its gaps. */
  public boolean blursEigenvectors() {
    return Routes.NOISY_SET.isPassedBy((long) Math.ceil(1000 * tolerance * Math.sqrt(dimension)));
  }

  /** Whether t is so far from both ends of its range that two runs find the same blocks. */
  public boolean isDecisive() {
    return tolerance <= 1 / GROWTH && tolerance >= GROWTH * epsilon;
  }

  /** A Jordan block perturbed by t has eigenvectors of about this condition. */
  public double maxProjector() {
    return Math.min(MAX_CONDITION / 5, Math.max(30, 1 / Math.sqrt(tolerance)));
  }

  /** For an S with orthonormal blocks; a few projectors add up. */
  public double maxCondition() {
    return 5 * maxProjector();
  }

  /** For a basis that is carried from cluster to cluster, and multiplies the errors as it goes. */
  double maxTransport() {
    return Math.max(SKEWED, maxProjector() / 30);
  }

  /** The noise that a threshold allows for, in a matrix of norm 1. */
  double noise(double threshold) {
    return Math.max(threshold * threshold, 20 * epsilon);
  }

  /** The relative residual that rounding leaves; below it, polish costs more than it is worth. */
  public double rounding(int size) {
    return Math.min(tolerance / 4, Math.max(4, size / 8.0) * size * epsilon);
  }

  /**
   * Hermitian eigenvalues closer than this are one cluster. Noise τ²/√n in an entry mixes
   * eigenvectors by less than τ across a gap τ/√n; rounding mixes them by ε over the gap, which
   * must stay below τ, and for a large matrix below what would need polish.
   */
  double clusterGap(double threshold, int size) {
    double unpolished = Math.min(2e-5, 1e-8 * size);
    double rounded = Math.min(1e-3, 50 * epsilon / threshold);
    return Math.max(threshold / Math.sqrt(size), Math.max(unpolished, rounded));
  }

  /** For an action that was condensed in a skewed eigenbasis, which has grown its errors. */
  static double grown(double threshold) {
    return Math.max(threshold, Math.min(50 * threshold, 0.04));
  }

  /** The error of a commuting matrix, which shows in its commutators. */
  double errorOf(double defect, double norm, double threshold) {
    return Math.max(Math.min(30 * defect, 3 * threshold * norm), GROWTH * epsilon * norm);
  }

  /**
   * The most that |tr X²| can be for a nilpotent X of norm 1 with this defect. Unlike the
   * eigenvalues, it changes only in proportion to the error of X.
   */
  double nilpotentTrace(double defect) {
    return Math.max(100 * tolerance, Math.max(defect, epsilon) / loose());
  }

  /** Separates the singular values 1 and 0 of so many unit vectors, even if they are mixed. */
  static double rankOfUnits(int count) {
    return 0.3 / Math.sqrt(count);
  }

  /**
   * What may be left out of a column of some norm. If each column loses this much, the residual is
   * about t/2.
   */
  public double dropped(double norm) {
    return tolerance / 2 * Math.max(1, norm);
  }

  /** What a short sum of terms of some magnitude can be wrong by. */
  public double sumError(double magnitude) {
    return 8 * epsilon * magnitude;
  }

  /** A new direction must stand this far above its estimated error, since the estimate is rough. */
  public double clearOf(double error) {
    return 100 * error;
  }

  /** The error that a vector of S may have; the matrices magnify it. */
  public double vectorError() {
    return tolerance / 10;
  }

  /** How far the entries of two copies may differ, at some magnitude. */
  public double copies(double magnitude) {
    return 2 * dropped(magnitude);
  }

  /**
   * Blocks whose traces differ by more are not compared. A trace inherits the error of the block
   * times the condition of its basis, for which this leaves 1000; the second term is for sorting
   * exact numbers by their rounded values.
   */
  public double traces(double magnitude) {
    return (1000 * tolerance + 1e-12) * magnitude;
  }

  /**
   * Eigenvalues closer than this, at some spectral radius, form one cluster. Noise of size t then
   * turns the cluster's space by at most 4√t, and rounding by 4ε/√t, which is below t at the
   * default.
   */
  double sharedClusterGap(double radius) {
    // Few radii are told apart, so that equal blocks in different parts are clustered alike.
    return separation() * Math.pow(16, Math.max(1, Math.ceil(Math.log(radius) / Math.log(16)))) / 4;
  }

  /** The same within a cluster, for the second random element, whose columns have norm about 1. */
  double separation() {
    return loose() / 4;
  }

  /** A coupling that noise cannot fake by turning eigenvectors: 10 times the 4√t above. */
  double strongCoupling() {
    return 4 * clear();
  }

  /** The norm that may be left out of so many columns: {@link #dropped} in each. */
  public double leak(int columns) {
    return dropped(1) * Math.sqrt(columns);
  }

  /** How far apart the sums of traces of equivalent blocks may lie. */
  public DoubleUnaryOperator reach(int size) {
    return position -> traces(size + Math.abs(position));
  }

  /** The largest ‖gA − Ag‖ of a symmetry on so many columns; errors add up along words in the g. */
  public double asymmetry(int columns) {
    return Math.max(tolerance / 100, sumError(1)) * Math.sqrt(columns);
  }

  /** An entry that a change of basis may leave where there should be a zero. */
  public double dust() {
    return dropped(1) / 8;
  }
}
