package org.blockform.lapack.internal;

import java.util.Deque;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A thread that calls OpenBLAS. So the caller's stack, which the parallel LU decomposition would
 * overrun, does not matter, and an interrupted caller need not wait for the routine. When idle, it
 * ends and frees the native memory.
 */
final class NativeThread extends Thread {
  private static final long STACK_BYTES = 64L << 20;
  private static final long IDLE_SECONDS = 5;

  /** OpenBLAS has buffers for a few dozen callers at least. */
  private static final int CALLERS = Math.min(16, Runtime.getRuntime().availableProcessors());

  private static final Semaphore TURNS = new Semaphore(CALLERS, true);
  private static final AtomicInteger ALIVE = new AtomicInteger();

  /** The latest first, since its memory is paged in. */
  private static final Deque<Workspace> SPARE = new ConcurrentLinkedDeque<>();

  private static final ExecutorService EXECUTOR =
      new ThreadPoolExecutor(
          0,
          Integer.MAX_VALUE,
          IDLE_SECONDS,
          TimeUnit.SECONDS,
          new SynchronousQueue<>(),
          NativeThread::new);

  private NativeThread(Runnable worker) {
    super(null, worker, "blockform-lapack", STACK_BYTES);
    setDaemon(true);
  }

  /**
   * Runs a job, whose native memory is valid until it returns.
   *
   * @param alone whether no other job may run meanwhile
   */
  static <T> T call(boolean alone, Function<Workspace, T> job) {
    int turns = alone ? CALLERS : 1;
    try {
      TURNS.acquire(turns);
      return started(turns, job).get();
    } catch (InterruptedException e) {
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
    ALIVE.incrementAndGet();
    try {
      super.run();
    } finally {
      if (ALIVE.decrementAndGet() == 0) {
        Stream.generate(SPARE::poll).takeWhile(Objects::nonNull).forEach(Workspace::free);
      }
    }
  }

  /** The turns are given back when the job ends, or if it cannot start. */
  private static <T> Future<T> started(int turns, Function<Workspace, T> job) {
    Future<T> result = null;
    try {
      result = EXECUTOR.submit(() -> perform(turns, job));
      return result;
    } catch (RejectedExecutionException e) {
      throw new CancellationException("the process is ending");
    } finally {
      TURNS.release(result == null ? turns : 0);
    }
  }

  private static <T> T perform(int turns, Function<Workspace, T> job) {
    try {
      Workspace workspace = Objects.requireNonNullElseGet(SPARE.poll(), Workspace::new);
      try {
        return job.apply(workspace);
      } finally {
        workspace.recycle();
        SPARE.push(workspace);
      }
    } finally {
      TURNS.release(turns);
    }
  }
}
