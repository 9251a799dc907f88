package org.blockform.formats.internal.write;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Random;
import org.blockform.core.InvalidInputException;
import org.blockform.core.internal.Interrupts;

/** Writes a file whole or not at all: beside its place first, then moved there in one step. */
public final class WholeFile {
  /** Produces the content. */
  @FunctionalInterface
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private WholeFile() {}

  public static void checkWritable(Path file) {
    Path folder = file.toAbsolutePath().getParent();
    if (folder == null || Files.isDirectory(file)) {
      throw new InvalidInputException(file + ": this is a folder; give the name of a file");
    } else if (!Files.isDirectory(folder)) {
      throw new InvalidInputException(
          file + ": the folder " + folder + " does not exist; create it first");
    } else if (Files.exists(file) && !(Files.isRegularFile(file) && Files.isWritable(file))) {
      throw new InvalidInputException(file + ": this file cannot be replaced; choose another name");
    }
    // Permissions do not tell everything, as on a read-only disk or for too long a name.
    try {
      Path probe = Files.exists(file) ? temporary(file.toRealPath()) : file;
      if (!Files.isSymbolicLink(probe)) {
        Files.delete(Files.createFile(probe));
      }
    } catch (IOException e) {
      throw failure(file, e);
    }
  }

  public static void write(Path file, Content content) {
    try {
      Path target = Files.exists(file) ? file.toRealPath() : file;
      Path temporary = temporary(target);
      try {
        try (OutputStream out =
            new BufferedOutputStream(
                Files.newOutputStream(temporary, StandardOpenOption.CREATE_NEW), 1 << 16)) {
          keepPermissions(target, temporary);
          content.writeTo(out);
        }
        Interrupts.check();
        Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(temporary);
      }
    } catch (IOException e) {
      Interrupts.check();
      throw failure(file, e);
    } catch (InvalidInputException e) {
      throw new InvalidInputException(file + ": " + e.getMessage(), e);
    }
  }

  private static void keepPermissions(Path target, Path temporary) throws IOException {
    if (Files.exists(target)
        && target.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      Files.setPosixFilePermissions(temporary, Files.getPosixFilePermissions(target));
    }
  }

  private static Path temporary(Path file) {
    return file.resolveSibling(".blockform-" + Long.toHexString(new Random().nextLong()) + ".tmp");
  }

  private static InvalidInputException failure(Path file, IOException e) {
    String cause = e instanceof FileSystemException refusal ? refusal.getReason() : e.getMessage();
    if (cause == null) {
      cause = e instanceof AccessDeniedException ? "no permission" : "its folder takes no files";
    }
    return new InvalidInputException(
        file + ": cannot be written (" + cause + "); choose another place", e);
  }
}
