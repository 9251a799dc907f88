package org.blockform.internal.linear;

import org.blockform.core.NoAnswerException;

/** An unlucky attempt: other random choices, or more care, may well succeed. */
public final class FailedAttempt extends NoAnswerException {
  private static final long serialVersionUID = 1;

  public FailedAttempt(String reason) {
    super(reason);
  }
}
