package org.blockform.lapack.internal;

import com.google.common.primitives.Ints;
import java.util.function.Function;
import org.blockform.floating.internal.dense.Dense;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.javacpp.Pointer;
import org.bytedeco.openblas.presets.openblas_nolapack.SetNumThreads;
import org.jspecify.annotations.Nullable;

/**
 * Runs a native job with one of the threads of OpenBLAS, or with all. Those threads spin while they
 * wait for each other, so on a busy machine every meeting costs a time slice, and only large work
 * gets more than one. The choice goes by size alone, never by load, as it affects the last digits.
 */
final class Cores {
  /** Multiplications: those of a product of size 580, and of a factorisation of size 900. */
  private static final double LARGE_PRODUCT = 2e8;

  private static final double LARGE_FACTORISATION = 7e8;

  /** The QR iteration meets so often that, at size 1,000, two busy cores took 7 to 30 times one. */
  private static final int LARGE_SCHUR = 1500;

  private static final int AVAILABLE = available();
  private static final @Nullable SetNumThreads SET_THREADS = lookUp();
  private static int current;

  private Cores() {}

  /** Also shows, while loading, that this class can be used. */
  static void useOne() {
    use(1);
  }

  static <T> T forProduct(Dense a, Dense b, Function<Workspace, T> job) {
    return run((double) a.re.length * b.columns >= LARGE_PRODUCT, job);
  }

  static <T> T forFactorisation(Dense a, Function<Workspace, T> job) {
    return run((double) a.re.length * Math.min(a.rows, a.columns) >= LARGE_FACTORISATION, job);
  }

  static <T> T forSchur(Dense a, Function<Workspace, T> job) {
    return run(a.rows >= LARGE_SCHUR, job);
  }

  /** The number of threads is global, so only jobs that take one run side by side. */
  private static <T> T run(boolean large, Function<Workspace, T> job) {
    return NativeThread.call(
        large || SET_THREADS == null,
        workspace -> {
          use(large ? AVAILABLE : 1);
          return job.apply(workspace);
        });
  }

  private static synchronized void use(int threads) {
    if (threads != current && SET_THREADS != null) {
      SET_THREADS.call(threads);
      current = threads;
    }
  }

  /** The binding's own setter would look the function up in each call, which takes milliseconds. */
  private static @Nullable SetNumThreads lookUp() {
    Pointer function = Loader.addressof("openblas_set_num_threads");
    return function == null ? null : new SetNumThreads() {}.put(function);
  }

  /** The processors that Java may use, within the limit that OpenBLAS itself would heed. */
  private static int available() {
    int processors = Runtime.getRuntime().availableProcessors();
    for (String name : new String[] {"OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS"}) {
      Integer limit = Ints.tryParse(System.getenv().getOrDefault(name, "").strip());
      if (limit != null && limit > 0) {
        return Math.min(limit, processors);
      }
    }
    return processors;
  }
}
