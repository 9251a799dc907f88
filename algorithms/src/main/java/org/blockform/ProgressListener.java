package org.blockform;

/** Hears, on the computing thread, how long work is going. Interrupt that thread to stop it. */
@FunctionalInterface
public interface ProgressListener {
  /**
   * Reports progress within a stage.
   *
   * @param stage a few words for a person, such as {@code verifying}
   * @param done how many steps of the stage are done
   * @param total how many it has
   */
  void progress(String stage, int done, int total);
}
