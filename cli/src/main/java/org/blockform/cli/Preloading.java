package org.blockform.cli;

import java.io.File;
import java.util.List;
import org.blockform.spi.Backends;

/** Lets the backends load their native libraries while large files are read. */
final class Preloading implements AutoCloseable {
  /** Smaller files are read, and mostly solved, before a library has loaded. */
  private static final long LARGE_BYTES = 1 << 20;

  private final Thread loader = new Thread(Backends::statuses, "preloading");

  Preloading(Arguments arguments) {
    List<String> files = arguments.files();
    // A backend that is named has been loaded already.
    if (arguments.text(Option.BACKEND).orElse("auto").equals("auto")
        && !arguments.has(Option.MODULUS)
        && files.stream().mapToLong(file -> new File(file).length()).sum() > LARGE_BYTES) {
      loader.setDaemon(true);
      loader.start();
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
