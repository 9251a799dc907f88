package org.blockform.tck.internal;

import java.util.function.Supplier;
import org.blockform.internal.model.Routes;

/** A side of every switch by which Blockform picks its methods from the size of a set. */
public enum Route {
  USUAL,
  /** The switches are lowered, so that small sets take the routes of large ones. */
  FOR_LARGE_SETS;

  /** Does some work on this thread. Results are computed lazily, so it should read them too. */
  public <T> T run(Trial trial, Supplier<T> work) {
    trial.note("route", this);
    return this == USUAL ? work.get() : Routes.lowered(work);
  }
}
