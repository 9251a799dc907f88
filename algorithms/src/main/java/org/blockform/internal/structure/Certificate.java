package org.blockform.internal.structure;

/**
 * Why a block splits no further.
 *
 * @param margin in floating point, the weakest coupling that holds a block together whose only
 *     commuting matrices are scalars; 0 if it has others
 */
public record Certificate(Scope scope, double margin) {
  public static final Certificate ABSOLUTE =
      new Certificate(Scope.EVERY_FIELD, Double.POSITIVE_INFINITY);
  public static final Certificate OWN_FIELD = new Certificate(Scope.OWN_FIELD, 0);
  public static final Certificate NONE = new Certificate(Scope.NONE, 0);

  /** The fields over which the block stays whole. */
  public enum Scope {
    EVERY_FIELD,
    OWN_FIELD,
    /** No split was found, but there may be one. */
    NONE
  }

  public boolean isAbsolute() {
    return scope == Scope.EVERY_FIELD;
  }

  public boolean isProof() {
    return scope != Scope.NONE;
  }

  Certificate weakenedTo(double limit) {
    return new Certificate(scope, Math.min(margin, limit));
  }
}
