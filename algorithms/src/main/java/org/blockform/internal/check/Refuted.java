package org.blockform.internal.check;

import java.util.Optional;
import org.blockform.internal.model.Input;
import org.jspecify.annotations.Nullable;

/** A candidate form does not hold; the message says where. */
public final class Refuted extends Exception {
  private static final long serialVersionUID = 1;

  private final transient @Nullable Input witness;

  public Refuted(String reason) {
    this(reason, null);
  }

  public Refuted(String reason, @Nullable Input witness) {
    super(witness == null ? reason : "matrix " + witness.name() + ": " + reason);
    this.witness = witness;
  }

  /** The input matrix on which it fails, if it is one in particular. */
  public Optional<Input> witness() {
    return Optional.ofNullable(witness);
  }
}
