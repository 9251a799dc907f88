package org.blockform.core;

import org.jspecify.annotations.Nullable;

/** A failure whose message gives the cause and, where there is one, the cure. */
public abstract class BlockformException extends RuntimeException {
  private static final long serialVersionUID = 1;

  BlockformException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
