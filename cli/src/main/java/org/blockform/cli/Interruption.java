package org.blockform.cli;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.IntSupplier;

/** Turns Ctrl-C into an interrupt, and gives the work a moment to remove half-written files. */
final class Interruption {
  static final long GRACE_MILLIS = 1000;
  private static final long LINGER_MILLIS = 500;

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
      // Reading standard input does not notice the interrupt, so the wait is bounded.
      finished.await(GRACE_MILLIS, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    console.warn("blockform: interrupted");
    doNotLinger();
  }

  /** For a shutdown hook to call. */
  static void doNotLinger() {
    Thread impatient = new Thread(Interruption::dieBySignal);
    impatient.setDaemon(true);
    impatient.start();
  }

  /**
   * An orderly exit waits for the running LAPACK routine, which may take minutes, and {@code halt}
   * deadlocks in it. So if the process lingers, it gives itself the signal again, unhandled.
   */
  private static void dieBySignal() {
    try {
      Thread.sleep(LINGER_MILLIS);
      // By reflection, as the compiler warns of sun.misc, which has the only way to do this.
      Class<?> signal = Class.forName("sun.misc.Signal");
      Class<?> handler = Class.forName("sun.misc.SignalHandler");
      Object unhandled = handler.getField("SIG_DFL").get(null);
      for (String name : List.of("INT", "TERM")) {
        Object which = signal.getConstructor(String.class).newInstance(name);
        signal.getMethod("handle", signal, handler).invoke(null, which, unhandled);
      }
      // A background job ignores INT.
      String kill = "kill -INT %1$d; kill -TERM %1$d".formatted(ProcessHandle.current().pid());
      new ProcessBuilder("sh", "-c", kill).start();
    } catch (ReflectiveOperationException | IOException | InterruptedException unavailable) {
      return; // The orderly exit goes on.
    }
  }
}
