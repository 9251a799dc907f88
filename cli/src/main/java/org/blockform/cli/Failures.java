package org.blockform.cli;

import com.google.common.base.Throwables;
import java.io.UncheckedIOException;
import java.util.concurrent.CancellationException;
import org.blockform.core.InvalidInputException;
import org.blockform.core.NoAnswerException;
import org.jspecify.annotations.Nullable;

/** Turns anything thrown into a short message and an exit status. */
final class Failures {
  private Failures() {}

  static int report(Throwable failure, Console console) {
    if (Boolean.getBoolean("blockform.trace")) {
      console.warn(Throwables.getStackTraceAsString(failure));
    }
    if (Thread.currentThread().isInterrupted() || failure instanceof CancellationException) {
      return Exit.INTERRUPTED;
    } else if (failure instanceof InvalidInputException) {
      // The library knows Java's option, but not where the start script takes it.
      String message = String.valueOf(failure.getMessage());
      return say(
          console,
          message.endsWith("-Xmx") ? message + ", as in BLOCKFORM_OPTS=-Xmx16g" : message,
          Exit.BAD_INPUT);
    } else if (failure instanceof NoAnswerException) {
      return say(console, failure.getMessage(), Exit.NO_ANSWER);
    } else if (failure instanceof UncheckedIOException) {
      // A reader such as "head" may leave early; that needs no comment.
      boolean readerLeft = String.valueOf(failure.getMessage()).contains("Broken pipe");
      return readerLeft ? Exit.BAD_INPUT : say(console, failure.getMessage(), Exit.BAD_INPUT);
    } else if (Throwables.getRootCause(failure) instanceof OutOfMemoryError) {
      return say(console, outOfMemory(), Exit.NO_ANSWER);
    }
    return say(
        console,
        "internal error: "
            + String.valueOf(failure).lines().findFirst().orElse("")
            + "\nTry another --seed or --backend; BLOCKFORM_OPTS=-Dblockform.trace=true shows"
            + " the details for a bug report.",
        Exit.NO_ANSWER);
  }

  private static String outOfMemory() {
    return "out of memory: the work needs more than the "
        + (Runtime.getRuntime().maxMemory() >> 20)
        + " MB that Java may use.\nAllow more, as in BLOCKFORM_OPTS=-Xmx16g, or use a floating"
        + " backend or smaller matrices.";
  }

  private static int say(Console console, @Nullable String message, int status) {
    console.warn("blockform: " + Wording.printable(String.valueOf(message)));
    return status;
  }
}
