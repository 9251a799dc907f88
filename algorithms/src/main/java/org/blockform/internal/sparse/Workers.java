package org.blockform.internal.sparse;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.blockform.ProgressListener;
import org.blockform.core.internal.Interrupts;
import org.jspecify.annotations.Nullable;

/** Runs independent tasks on all cores. No result depends on which thread computed it. */
final class Workers<T> {
  private static final long REPORT_NANOS = 100_000_000;

  private final Scalars<T> scalars;
  private final ProgressListener listener;

  Workers(Scalars<T> scalars, ProgressListener listener) {
    this.scalars = scalars;
    this.listener = listener;
  }

  /** One of many numbered tasks, with the scratch space of its thread. */
  interface Task<T, R> {
    R run(int index, Products<T> products);
  }

  /** The results in order. The calling thread takes part, and alone reports the progress. */
  <R> List<R> map(String stage, int count, Task<T, R> task) {
    return map(stage, count, Runtime.getRuntime().availableProcessors(), task);
  }

  /** As {@link #map}, but the large tasks run alone. */
  <R> List<R> mapBySize(String stage, int count, IntPredicate isLarge, Task<T, R> task) {
    Grouping bySize =
        new Grouping(IntStream.range(0, count).map(j -> isLarge.test(j) ? 1 : 0).toArray(), 2);
    List<R> small = map(stage, bySize.size(0), (j, own) -> task.run(bySize.member(0, j), own));
    List<R> large = map(stage, bySize.size(1), 1, (j, own) -> task.run(bySize.member(1, j), own));
    return IntStream.range(0, count)
        .mapToObj(j -> (bySize.groupOf(j) == 0 ? small : large).get(bySize.place(j)))
        .toList();
  }

  private <R> List<R> map(String stage, int count, int threads, Task<T, R> task) {
    if (count == 0) {
      return List.of();
    }
    listener.progress(stage, 0, count);
    Run<R> run = new Run<>(count, task);
    List<Thread> helpers = new ArrayList<>();
    while (helpers.size() + 1 < Math.min(count, threads)) {
      Thread helper = new Thread(() -> run.work(done -> {}), "blockform-sparse");
      helper.setDaemon(true);
      helper.start();
      helpers.add(helper);
    }
    run.work(done -> listener.progress(stage, done, count));
    run.finish(helpers);
    listener.progress(stage, count, count);
    return IntStream.range(0, count).mapToObj(run.results::get).toList();
  }

  private final class Run<R> {
    final AtomicReferenceArray<R> results;
    private final Task<T, R> task;
    private final AtomicInteger next = new AtomicInteger();
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

    Run(int count, Task<T, R> task) {
      results = new AtomicReferenceArray<>(count);
      this.task = task;
    }

    void work(IntConsumer progress) {
      try {
        Products<T> products = new Products<>(scalars);
        long reported = System.nanoTime();
        for (int index = next.getAndIncrement();
            index < results.length() && failure.get() == null;
            index = next.getAndIncrement()) {
          Interrupts.check();
          if (System.nanoTime() - reported > REPORT_NANOS) {
            progress.accept(index);
            reported = System.nanoTime();
          }
          results.lazySet(index, task.run(index, products));
        }
      } catch (RuntimeException | Error thrown) {
        failure.compareAndSet(null, thrown);
      }
    }

    /** Waits for the helpers, or stops them if the work has failed or is interrupted. */
    void finish(List<Thread> helpers) {
      try {
        for (int k = 0; k < helpers.size() && failure.get() == null; k++) {
          helpers.get(k).join();
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
      helpers.forEach(Thread::interrupt);
      Interrupts.check();
      Throwable thrown = failure.get();
      if (thrown instanceof RuntimeException exception) {
        throw exception;
      } else if (thrown instanceof Error error) {
        throw error;
      }
    }
  }
}
