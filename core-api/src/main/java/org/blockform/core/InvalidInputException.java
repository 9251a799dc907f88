package org.blockform.core;

/** The input or an option is malformed, ambiguous, past a limit, or not for the chosen backend. */
public final class InvalidInputException extends BlockformException {
  private static final long serialVersionUID = 1;

  /**
   * Creates the exception.
   *
   * @param message the place, the cause and the cure
   */
  public InvalidInputException(String message) {
    super(message, null);
  }

  /**
   * Creates the exception from an underlying failure.
   *
   * @param message the place, the cause and the cure
   * @param cause the underlying failure
   */
  public InvalidInputException(String message, Throwable cause) {
    super(message, cause);
  }
}
