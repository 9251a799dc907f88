package org.blockform;

/** Whether a saved result holds. */
public interface Verdict extends Result {
  /** {@return whether every assertion was confirmed} */
  boolean holds();

  /** {@return what was confirmed, or the first thing that is wrong} */
  String reason();
}
