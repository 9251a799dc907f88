package org.blockform.lapack.internal;

import java.util.Optional;
import org.bytedeco.openblas.global.openblas;
import org.jspecify.annotations.Nullable;

/** Loads OpenBLAS, once. */
final class NativeLibrary {
  private static boolean tried;
  private static @Nullable String problem;

  private NativeLibrary() {}

  /** Why the library cannot be used, if it cannot. An interrupted attempt does not count. */
  static synchronized Optional<String> problem() {
    if (!tried) {
      problem = NativeThread.call(true, workspace -> load()).orElse(null);
      tried = true;
    }
    return Optional.ofNullable(problem);
  }

  private static Optional<String> load() {
    try {
      NativeThread.finishBeforeExit();
      // The first call loads the library. Operands are known to be finite, so it need not look.
      openblas.LAPACKE_set_nancheck(0);
      Cores.useOne();
      return Optional.empty();
    } catch (LinkageError | RuntimeException e) {
      Throwable cause = e.getMessage() == null && e.getCause() != null ? e.getCause() : e;
      return Optional.of(
          "the native OpenBLAS library for %s on %s did not load (%s)"
              .formatted(
                  System.getProperty("os.name"), System.getProperty("os.arch"), brief(cause)));
    }
  }

  /** Without the list of folders that were searched. */
  private static String brief(Throwable cause) {
    return String.valueOf(cause.getMessage()).replaceFirst("(?s)( in java.library.path|\\n).*", "");
  }
}
