package org.blockform.lapack.internal;

import com.google.common.primitives.Ints;
import org.blockform.floating.internal.dense.Dense;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.javacpp.Pointer;
import org.bytedeco.openblas.presets.openblas_nolapack.SetNumThreads;
import org.jspecify.annotations.Nullable;

/**
 * Tells OpenBLAS how many threads the next routine gets; for the {@link NativeThread} only. Its
 * threads spin while they wait for each other, so on a busy machine every meeting costs a time
 * slice, and only large work gets more than one. The choice goes by size alone, never by load, as
 * it affects the last digits.
 */
final class Cores {
  /** Multiplications: those of a product of size 310, and of a factorisation of size 900. */
  private static final double LARGE_PRODUCT = 3e7;

  private static final double LARGE_FACTORISATION = 7e8;

  /** The QR iteration meets so often that, at size 1,000, two busy cores took 7 to 30 times one. */
  private static final int LARGE_SCHUR = 1500;

  private static final int AVAILABLE = available();
  private static final @Nullable SetNumThreads SET_THREADS = lookUp();
  private static int current;

  private Cores() {}

  /** Also shows, while loading, that this class can be used. */
  static void useOne() {
    useAll(false);
  }

  static void forProduct(Dense a, Dense b) {
    useAll((double) a.re.length * b.columns >= LARGE_PRODUCT);
  }

  static void forFactorisation(Dense a) {
    useAll((double) a.re.length * Math.min(a.rows, a.columns) >= LARGE_FACTORISATION);
  }

  static void forSchur(Dense a) {
    useAll(a.rows >= LARGE_SCHUR);
  }

  private static void useAll(boolean all) {
    int wanted = all ? AVAILABLE : 1;
    if (wanted != current && SET_THREADS != null) {
      SET_THREADS.call(wanted);
      current = wanted;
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
