package org.blockform.internal.model;

import java.util.Optional;
import org.blockform.spi.FieldMatrix;

/** The three answers to "are these two actions equivalent?". */
public sealed interface Comparison {
  /**
   * They are.
   *
   * @param map an invertible T with second·T = T·first, unitary up to a factor for irreducible star
   *     actions
   */
  record Equivalent(FieldMatrix map) implements Comparison {}

  /** They are not. */
  record Different(Witness witness) implements Comparison {}

  /**
   * No map was found, but there may be one.
   *
   * @param reason a clause for the user
   */
  record Undecided(String reason) implements Comparison {}

  /** What tells two actions apart. A search that failed is none of these. */
  enum Witness {
    TRACES("a product of the matrices has different traces"),
    NO_MAP("only X = 0 solves AX = XB"),
    SINGULAR_MAPS("every X with AX = XB is singular");

    private final String clause;

    Witness(String clause) {
      this.clause = clause;
    }

    /** The evidence in words. */
    public String clause() {
      return clause;
    }
  }

  /** The map, if they are equivalent. */
  default Optional<FieldMatrix> basis() {
    return this instanceof Equivalent equivalent ? Optional.of(equivalent.map()) : Optional.empty();
  }

  default boolean isDecided() {
    return !(this instanceof Undecided);
  }
}
