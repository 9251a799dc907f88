package org.blockform.internal.linear;

import org.blockform.ProgressListener;
import org.blockform.core.internal.Interrupts;

/** Passes on progress, and remembers how near a refused split came to being accepted. */
public final class Observer {
  private final ProgressListener listener;
  private double nearestMiss = Double.POSITIVE_INFINITY;

  public Observer(ProgressListener listener) {
    this.listener = listener;
  }

  public void progress(String stage, int done, int total) {
    Interrupts.check();
    listener.progress(stage, done, total);
  }

  /** Records a refused split, by its relative residual. */
  public void missed(double residual) {
    nearestMiss = Math.min(nearestMiss, residual);
  }

  /** An observer for a trial whose misses do not count. */
  public Observer forgetful() {
    return new Observer(listener);
  }

  public double nearestMiss() {
    return nearestMiss;
  }
}
