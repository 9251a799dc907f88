package org.blockform.internal.linear;

import org.blockform.core.NoAnswerException;

/** An unlucky attempt: other random choices, or more care, may well succeed. */
public final class Setback extends NoAnswerException {
  private static final long serialVersionUID = 1;

  public Setback(String reason) {
    super(reason);
  }
}
