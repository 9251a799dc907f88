package org.blockform.internal.answer;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A candidate form does not hold; the message says where. */
public final class Refuted extends Exception {
  private static final long serialVersionUID = 1;

  private final transient @Nullable Input witness;

  public Refuted(String reason) {
    this(reason, null);
  }

  Refuted(String reason, @Nullable Input witness) {
    super(witness == null ? reason : "matrix " + witness.name() + ": " + reason);
    this.witness = witness;
  }

  /** The input matrix on which it fails, if it is one in particular. */
  Optional<Input> witness() {
    return Optional.ofNullable(witness);
  }
}
