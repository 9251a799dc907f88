package org.blockform.lapack.internal;

import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.blockform.core.internal.Interrupts;

/**
 * The one thread that calls OpenBLAS, which itself uses all cores. So the caller's stack, which the
 * parallel LU decomposition would overrun, does not matter; results do not depend on other callers;
 * and an interrupted caller need not wait for the routine. When idle, it ends and frees its memory.
 */
final class NativeThread extends Thread {
  private static final long STACK_BYTES = 64L << 20;
  private static final long IDLE_SECONDS = 5;
  private static final ExecutorService EXECUTOR =
      new ThreadPoolExecutor(
          0, 1, IDLE_SECONDS, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), NativeThread::new);

  private final Workspace workspace = new Workspace();

  private NativeThread(Runnable worker) {
    super(null, worker, "blockform-lapack", STACK_BYTES);
    setDaemon(true);
  }

  /** Runs a job, whose native memory is valid until it returns. */
  static <T> T call(Function<Workspace, T> job) {
    Interrupts.check();
    Future<T> result;
    try {
      result = EXECUTOR.submit(() -> ((NativeThread) currentThread()).perform(job));
    } catch (RejectedExecutionException e) {
      throw new CancellationException("the process is ending");
    }
    try {
      return result.get();
    } catch (InterruptedException e) {
      result.cancel(false);
      currentThread().interrupt();
      throw new CancellationException("the computation was interrupted");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException failure
          ? failure
          : new IllegalStateException(e);
    }
  }

  /** Makes the process wait for the routine at work: OpenBLAS deadlocks if unloaded under one. */
  static void finishBeforeExit() {
    Runnable finish =
        () -> {
          EXECUTOR.shutdown();
          try {
            EXECUTOR.awaitTermination(Long.MAX_VALUE, TimeUnit.SECONDS);
          } catch (InterruptedException e) {
            currentThread().interrupt();
          }
        };
    Runtime.getRuntime().addShutdownHook(new Thread(finish, "blockform-lapack-exit"));
  }

  @Override
  public void run() {
    try {
      super.run();
    } finally {
      workspace.free();
    }
  }

  private <T> T perform(Function<Workspace, T> job) {
    try {
      return job.apply(workspace);
    } finally {
      workspace.recycle();
    }
  }
}
