package org.blockform.core.internal;

import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Runs tasks that write to disjoint places, so that results do not depend on the threads. */
public final class Parallel {
  /** Fewer multiplications than this do not pay for waking a thread. */
  private static final double WORTHWHILE = 4e6;

  private static final int SLICE = 64;

  private Parallel() {}

  /** Runs the tasks 0 … count − 1, which need about {@code work} multiplications in all. */
  public static void run(int count, double work, IntConsumer task) {
    if (count < 2 || work < WORTHWHILE) {
      for (int k = 0; k < count; k++) {
        Interrupts.check();
        task.accept(k);
      }
      return;
    }
    Thread caller = Thread.currentThread();
    boolean[] done = new boolean[count];
    IntStream.range(0, count)
        .parallel()
        .filter(k -> !caller.isInterrupted())
        .forEach(
            k -> {
              task.accept(k);
              done[k] = true;
            });
    // Stops here if interrupted; if the flag was cleared meanwhile, no task may stay undone.
    for (int k = 0; k < count; k++) {
      Interrupts.check();
      if (!done[k]) {
        task.accept(k);
      }
    }
  }

  /** Fills an array whose entries each cost about as much as {@code work} multiplications. */
  public static <T> void setAll(T[] array, double work, IntFunction<T> entries) {
    run(
        (array.length + SLICE - 1) / SLICE,
        work * array.length,
        slice -> {
          for (int k = slice * SLICE; k < Math.min(array.length, (slice + 1) * SLICE); k++) {
            array[k] = entries.apply(k);
          }
        });
  }
}
