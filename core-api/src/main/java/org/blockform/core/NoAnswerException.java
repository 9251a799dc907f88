package org.blockform.core;

/** The input is valid, but no answer could be found and verified. */
public class NoAnswerException extends BlockformException {
  private static final long serialVersionUID = 1;

  /**
   * Creates the exception.
   *
   * @param message the reason, and what to try instead
   */
  public NoAnswerException(String message) {
    super(message, null);
  }
}
