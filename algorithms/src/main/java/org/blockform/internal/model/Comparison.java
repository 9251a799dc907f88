package org.blockform.internal.model;

import java.util.Optional;
import org.blockform.spi.FieldMatrix;

/**
 * The three answers to "are these two actions equivalent?".
 *
 * @param basis if they are: an invertible T with second·T = T·first, unitary up to a factor for
 *     irreducible star actions
 * @param isDecided false if no T was found, but there may be one
 */
public record Comparison(Optional<FieldMatrix> basis, boolean isDecided) {
  public static final Comparison DIFFERENT = new Comparison(Optional.empty(), true);
  public static final Comparison UNDECIDED = new Comparison(Optional.empty(), false);

  public static Comparison equivalentBy(FieldMatrix basis) {
    return new Comparison(Optional.of(basis), true);
  }
}
