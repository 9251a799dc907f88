package org.blockform.spi;

import org.blockform.core.NoAnswerException;

/** The work needs a field extension past the backend's limit. */
public final class FieldTooLargeException extends NoAnswerException {
  private static final long serialVersionUID = 1;

  /**
   * Creates the exception.
   *
   * @param message the degree, the limit, and what to try instead
   */
  public FieldTooLargeException(String message) {
    super(message);
  }
}
