package org.blockform.internal.model;

import org.blockform.internal.linear.Action;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a block that was not split, over which fields and for which matrices.
 *
 * <p>More matrices never split a block, but they can change what it becomes over a larger field. So
 * from a sample, only {@link Scope#EVERY_FIELD} says anything about the type.
 *
 * @param degree into how many inequivalent blocks it splits over the complex numbers, one copy of
 *     each; 0 if that is not known or not so
 * @param margin in floating point, the weakest coupling that the block is known to hang on
 * @param doubt null unless the scope is {@link Scope#NONE}
 */
public record Certificate(
    Scope scope, boolean fromSample, int degree, double margin, @Nullable Doubt doubt) {
  public static final Certificate UNEXAMINED = none(Doubt.UNEXAMINED);

  /** For a block that is whole over every field, as all input matrices have shown. */
  public static final Certificate IRREDUCIBLE =
      new Certificate(Scope.EVERY_FIELD, false, 1, Double.POSITIVE_INFINITY, null);

  /** The fields over which the block stays whole. */
  public enum Scope {
    EVERY_FIELD,
    /** That over which its matrices are held; never an image of it, or a smaller one. */
    OWN_FIELD,
    NONE
  }

  public static Certificate absolute(Action block) {
    return ofDegree(block, 1);
  }

  public static Certificate overOwnField(Action block) {
    return ofDegree(block, 0);
  }

  /** For a block whose commutant, modulo its radical, is a field of this degree. */
  public static Certificate ofDegree(Action block, int degree) {
    return degree == 1
        ? new Certificate(Scope.EVERY_FIELD, block.isSample(), 1, Double.POSITIVE_INFINITY, null)
        : new Certificate(Scope.OWN_FIELD, block.isSample(), degree, 0, null);
  }

  public static Certificate none(Doubt doubt) {
    return new Certificate(Scope.NONE, false, 0, 0, doubt);
  }

  public boolean isAbsolute() {
    return scope == Scope.EVERY_FIELD;
  }

  public boolean isProof() {
    return scope != Scope.NONE;
  }

  /** Whether the block is known to be whole, or to be equal copies of a block that is. */
  public boolean isIsotypic() {
    return isProof() || doubt == Doubt.EQUAL_COPIES;
  }

  /** Whether exact work has stopped short of splitting the block. */
  public boolean isLeftToFloating() {
    return doubt == Doubt.LONG_ENTRIES || doubt == Doubt.DIAGONALIZABLE;
  }

  /** Whether the type that was found with this certificate holds for all input matrices. */
  public boolean settlesType() {
    return isAbsolute() || !fromSample;
  }

  public Certificate withMargin(double other) {
    return new Certificate(scope, fromSample, degree, other, doubt);
  }

  public Certificate weakenedTo(double limit) {
    return withMargin(Math.min(margin, limit));
  }
}
