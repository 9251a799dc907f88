package org.blockform.formats.internal.read.source;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.blockform.core.InvalidInputException;
import org.blockform.core.internal.Interrupts;
import org.jspecify.annotations.Nullable;

/** The named bytes of a file or stream. Failures while reading them get that name in front. */
public final class Source {
  private final String name;
  private final @Nullable Path file;
  private final byte[] bytes;
  private @Nullable String text;

  /** Makes something of a source. */
  @FunctionalInterface
  public interface Reading<T> {
    T from(Source source) throws IOException;
  }

  private Source(String name, @Nullable Path file, byte[] bytes) {
    this.name = name;
    this.file = file;
    this.bytes = bytes;
  }

  public static Source of(Path file) {
    String name = file.toString();
    if (Files.isDirectory(file)) {
      throw new InvalidInputException(name + ": this is a folder; name the files in it");
    } else if (Files.isRegularFile(file)) {
      return new Source(name, file, new byte[0]);
    }
    // A pipe can be read only once.
    try (InputStream stream = Files.newInputStream(file)) {
      return of(stream, name);
    } catch (IOException e) {
      throw failure(name, e);
    }
  }

  public static Source of(InputStream stream, String name) {
    try {
      return new Source(name, null, Limits.readAll(stream));
    } catch (IOException | InvalidInputException e) {
      throw failure(name, e);
    }
  }

  /** Runs a reader on the content, unpacked first if it is gzip. */
  public <T> T read(Reading<T> reading) {
    try {
      return reading.from(startsWith("\037\213") ? unpacked() : this);
    } catch (IOException | InvalidInputException e) {
      Interrupts.check();
      throw failure(name, e);
    } catch (OutOfMemoryError e) {
      // What text costs as numbers is known only once it is read.
      throw new InvalidInputException(
          name + ": the matrices do not fit into memory; give Java more with -Xmx", e);
    }
  }

  public String name() {
    return name;
  }

  public boolean hasEnding(String ending) {
    return name.toLowerCase(Locale.ROOT).endsWith(ending);
  }

  public long size() throws IOException {
    return file == null ? bytes.length : Files.size(file);
  }

  public InputStream open() throws IOException {
    return file == null
        ? new ByteArrayInputStream(bytes)
        : new BufferedInputStream(Files.newInputStream(file), 1 << 16);
  }

  /** The file on disk; null for a stream. */
  public @Nullable Path file() {
    return file;
  }

  /** The first bytes, one character each. */
  public String head(int length) throws IOException {
    try (InputStream stream = open()) {
      return new String(stream.readNBytes(length), StandardCharsets.ISO_8859_1);
    }
  }

  public boolean startsWith(String magic) throws IOException {
    return head(magic.length()).equals(magic);
  }

  /** The decoded content, with {@code \n} for every line end. */
  public String text() throws IOException {
    if (text == null) {
      Limits.checkBuffer(size());
      text = Decoding.text(file == null ? bytes : Files.readAllBytes(file));
    }
    return text;
  }

  private Source unpacked() throws IOException {
    // Counting first keeps a refusal small in memory.
    try (InputStream stream = new GZIPInputStream(open(), 1 << 16)) {
      Limits.checkUnpacked(stream);
    }
    try (InputStream stream = new GZIPInputStream(open(), 1 << 16)) {
      return new Source(name.replaceFirst("(?i)\\.gz$", ""), null, Limits.readAll(stream));
    }
  }

  private static InvalidInputException failure(String name, Exception e) {
    String cause = e.getMessage();
    if (e instanceof NoSuchFileException) {
      cause = "no such file; check the path";
    } else if (e instanceof AccessDeniedException) {
      cause = "no permission to read it";
    } else if (e instanceof EOFException) {
      cause = "the file ends too early; save or copy it again";
    } else if (e instanceof ZipException) {
      cause = "the packed data are damaged (" + cause + "); save or copy the file again";
    } else if (e instanceof IOException) {
      cause = "cannot be read (" + cause + ")";
    }
    return new InvalidInputException(name + ": " + cause, e);
  }
}
