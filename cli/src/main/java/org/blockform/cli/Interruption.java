package org.blockform.cli;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.IntSupplier;

/** Turns Ctrl-C into an interrupt, and gives the work a moment to remove half-written files. */
final class Interruption {
  private static final long GRACE_MILLIS = 1000;

  private Interruption() {}

  static int guard(Console console, IntSupplier work) {
    Thread worker = Thread.currentThread();
    CountDownLatch finished = new CountDownLatch(1);
    Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(worker, finished, console)));
    try {
      return work.getAsInt();
    } finally {
      finished.countDown();
    }
  }

  private static void stop(Thread worker, CountDownLatch finished, Console console) {
    if (finished.getCount() == 0) {
      return;
    }
    worker.interrupt();
    try {
      // A native kernel does not notice the interrupt, so the wait is bounded.
      finished.await(GRACE_MILLIS, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    console.warn("blockform: interrupted");
  }
}
