package org.blockform.internal.parts;

import com.google.common.base.Throwables;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.blockform.core.internal.Interrupts;
import org.blockform.core.internal.sparse.Products;
import org.blockform.internal.linear.Grouping;
import org.blockform.internal.linear.SparseArithmetic;
import org.blockform.internal.model.Progress;
import org.jspecify.annotations.Nullable;

/** Runs independent tasks on all cores. No result depends on which thread computed it. */
final class Workers<T> {
  private static final long REPORT_NANOS = 100_000_000;

  /** From this size on the backend uses all cores itself, and two parts at once cost memory. */
  private static final int LARGE = 1200;

  private final SparseArithmetic<T> arithmetic;
  private final Progress progress;

  Workers(SparseArithmetic<T> arithmetic, Progress progress) {
    this.arithmetic = arithmetic;
    this.progress = progress;
  }

  /** How many dense parts of a size are worked on together. */
  static int atOnce(int size) {
    return size >= LARGE ? 1 : Runtime.getRuntime().availableProcessors();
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
  <R> List<R> mapBySize(String stage, int count, IntUnaryOperator sizes, Task<T, R> task) {
    Grouping bySize =
        new Grouping(
            IntStream.range(0, count).map(j -> sizes.applyAsInt(j) >= LARGE ? 1 : 0).toArray(), 2);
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
    progress.report(stage, 0, count);
    Run<R> run = new Run<>(count, task);
    List<Thread> helpers = new ArrayList<>();
    while (helpers.size() + 1 < Math.min(count, threads)) {
      Thread helper = new Thread(() -> run.work(done -> {}), "blockform-sparse");
      helper.setDaemon(true);
      helper.setUncaughtExceptionHandler((thread, thrown) -> run.lost = thrown);
      helper.start();
      helpers.add(helper);
    }
    run.work(done -> progress.report(stage, done, count));
    run.finish(helpers);
    progress.report(stage, count, count);
    return IntStream.range(0, count).mapToObj(run.results::get).toList();
  }

  private final class Run<R> {
    final AtomicReferenceArray<R> results;
    private final Task<T, R> task;
    private final AtomicInteger next = new AtomicInteger();

    /** By task. All earlier tasks have begun when one fails, so the first failure is repeatable. */
    private final SortedMap<Integer, Throwable> failures = new ConcurrentSkipListMap<>();

    /** Without memory, a failure cannot even be put in that map. */
    volatile @Nullable Throwable lost;

    Run(int count, Task<T, R> task) {
      results = new AtomicReferenceArray<>(count);
      this.task = task;
    }

    void work(IntConsumer report) {
      int index = -1;
      try {
        Products<T> products = arithmetic.products();
        long reported = System.nanoTime();
        while (failures.isEmpty() && (index = next.getAndIncrement()) < results.length()) {
          Interrupts.check();
          if (System.nanoTime() - reported > REPORT_NANOS) {
            report.accept(index);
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
      Optional.ofNullable(lost).ifPresent(Throwables::throwIfUnchecked);
    }
  }
}
