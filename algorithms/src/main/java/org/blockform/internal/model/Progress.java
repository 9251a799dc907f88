package org.blockform.internal.model;

import org.blockform.ProgressListener;
import org.blockform.core.internal.Interrupts;

/** Passes on progress, and stops the work if its thread is interrupted. */
public record Progress(ProgressListener listener) {
  public static final Progress SILENT = new Progress((stage, done, total) -> {});

  public void report(String stage, int done, int total) {
    Interrupts.check();
    listener.progress(stage, done, total);
  }
}
