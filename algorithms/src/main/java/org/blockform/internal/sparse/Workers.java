package org.blockform.internal.sparse;

import com.google.common.base.Throwables;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.blockform.ProgressListener;
import org.blockform.core.internal.Interrupts;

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

    /** By task. All earlier tasks have begun when one fails, so the first failure is repeatable. */
    private final SortedMap<Integer, Throwable> failures = new ConcurrentSkipListMap<>();

    Run(int count, Task<T, R> task) {
      results = new AtomicReferenceArray<>(count);
      this.task = task;
    }

    void work(IntConsumer progress) {
      int index = -1;
      try {
        Products<T> products = new Products<>(scalars);
        long reported = System.nanoTime();
        while (failures.isEmpty() && (index = next.getAndIncrement()) < results.length()) {
          Interrupts.check();
          if (System.nanoTime() - reported > REPORT_NANOS) {
            progress.accept(index);
            reported = System.nanoTime();
          }
          results.lazySet(index, task.run(index, products));
        }
      } catch (RuntimeException | Error thrown) {
        failures.put(index, thrown);
      }
    }

    /** Waits for the helpers, or stops them if the caller is interrupted. */
    void finish(List<Thread> helpers) {
      try {
        for (Thread helper : helpers) {
          helper.join();
        }
      } catch (InterruptedException e) {
        helpers.forEach(Thread::interrupt);
        Thread.currentThread().interrupt();
      }
      Interrupts.check();
      failures.values().forEach(Throwables::throwIfUnchecked);
    }
  }
}
