package org.blockform.internal.model;

/** Why a block is not known to be finest. */
public enum Doubt {
  /** Nobody has asked yet. */
  UNEXAMINED("it was not examined."),
  /** It is isotypic, so it does split into finest blocks over the reals or the complex numbers. */
  EQUAL_COPIES(
      "it may be equal copies of a smaller one, and separating those over this field is as hard as factoring integers."),
  TOO_LARGE("it was too large for dense work."),
  NO_CERTIFICATE("the search for a certificate was not successful; try another --seed."),
  /** Exact work leaves it to floating point, since the result will be rounded anyway. */
  LONG_ENTRIES("exact bases of its parts would be too long to round; use --backend exact."),
  /** It is one matrix without a Jordan block, which floating point splits well. */
  DIAGONALIZABLE("its eigenvalues were left to floating point; use --backend exact."),

  STALLED(
      "the search stalled, as the set is badly conditioned; try another --tolerance, or --backend exact."),
  NEAR_SPLIT("a split misses the tolerance by little; try a looser --tolerance."),
  NOISE(
      "its couplings are too weak to be told from noise of this size; try a tighter --tolerance."),
  FAR_EIGENVALUES(
      "eigenvalues that lie far apart had to stay in it, as an S that separates them is too badly"
          + " conditioned for floating point; use --backend exact.");

  private final String reason;

  Doubt(String reason) {
    this.reason = reason;
  }

  /** The end of a sentence for the user, with the cure. */
  public String reason() {
    return reason;
  }
}
