package org.blockform.internal.check;

import java.util.Optional;
import org.blockform.internal.model.Input;
import org.jspecify.annotations.Nullable;

/** A candidate form does not hold; the message says where. */
public final class Refuted extends Exception {
  private static final long serialVersionUID = 1;

  private final transient @Nullable Input witness;
  private final double miss;

  public Refuted(String reason) {
    super(reason);
    witness = null;
    miss = Double.POSITIVE_INFINITY;
  }

  Refuted(String reason, Input witness, double miss) {
    super("matrix " + witness.name() + ": " + reason);
    this.witness = witness;
    this.miss = miss;
  }

  /** The input matrix on which it fails, if it is one in particular. */
  public Optional<Input> witness() {
    return Optional.ofNullable(witness);
  }

  /** The least tolerance at which that matrix would pass. */
  public double miss() {
    return miss;
  }
}
