package org.blockform.cli;

import java.io.File;
import org.blockform.core.InvalidInputException;
import org.blockform.spi.Backends;

/** Lets the backends load their native libraries while large files are read. */
final class Preloading implements AutoCloseable {
  /** Smaller files are read, and mostly solved, before a library has loaded. */
  private static final long LARGE_BYTES = 1 << 20;

  private final Thread loader;

  Preloading(Arguments arguments) {
    String name = arguments.text(Option.BACKEND).orElse("auto");
    loader = new Thread(() -> load(name), "preloading");
    if (appliesTo(arguments)) {
      loader.setDaemon(true);
      loader.start();
    }
  }

  static boolean appliesTo(Arguments arguments) {
    return !arguments.has(Option.MODULUS)
        && arguments.files().stream().mapToLong(file -> new File(file).length()).sum()
            > LARGE_BYTES;
  }

  private static void load(String name) {
    try {
      if (name.equals("auto")) {
        Backends.statuses();
      } else {
        Backends.named(name);
      }
    } catch (InvalidInputException unavailable) {
      return; // The job says so when it asks for the backend.
    }
  }

  /** An exit in the middle of loading could leave a library half unpacked. */
  @Override
  public void close() {
    try {
      loader.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
