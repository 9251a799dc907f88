package org.blockform.core.internal;

import java.util.concurrent.CancellationException;

/** Lets an interrupted thread leave a long computation. */
public final class Interrupts {
  private Interrupts() {}

  /** Throws {@link CancellationException} if the thread is interrupted; the flag stays set. */
  public static void check() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("the computation was interrupted");
    }
  }
}
