package org.blockform.internal.sparse;

/** A form does not hold; the message is the first thing that is wrong. */
public final class Refutation extends RuntimeException {
  private static final long serialVersionUID = 1;

  public Refutation(String reason) {
    super(reason);
  }
}
