package org.blockform.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import org.blockform.Result;
import org.blockform.formats.ResultWriter;

/** The three standard streams. Text is UTF-8 with plain line feeds, whatever the locale. */
class Console {
  private final InputStream in;
  private final OutputStream out;
  private final PrintStream err;
  private final boolean terminal;
  private int statusWidth;

  Console(InputStream in, OutputStream out, OutputStream err, boolean terminal) {
    this.in = in;
    this.out = out;
    this.err = new PrintStream(err, true, UTF_8);
    this.terminal = terminal;
  }

  /**
   * Java cannot tell whether standard error is a terminal, so the start script says it. The Windows
   * script cannot either, and instead selects the console that is null without a terminal.
   */
  @SuppressWarnings("SystemConsoleNull")
  static Console standard() {
    String told = System.getProperty("blockform.terminal");
    return new Console(
        System.in,
        new BufferedOutputStream(new FileOutputStream(FileDescriptor.out)),
        new FileOutputStream(FileDescriptor.err),
        told == null ? System.console() != null : Boolean.parseBoolean(told));
  }

  InputStream in() {
    return in;
  }

  /** What stands for files on the command line. A shell gives nothing. */
  Attachments attachments() {
    return Attachments.NONE;
  }

  /** Hands a result to a caller that wants more than the report. A shell does not. */
  void deliver(Result result, ResultWriter writer) {}

  /** Whether standard error is a terminal. */
  boolean isTerminal() {
    return terminal;
  }

  void print(String text) {
    try {
      out.write(text.getBytes(UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write to standard output: " + e.getMessage(), e);
    }
  }

  void flush() {
    try {
      out.flush();
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write to standard output: " + e.getMessage(), e);
    }
  }

  /** Writes a line on standard error. */
  synchronized void warn(String line) {
    clearStatus();
    err.print(line + "\n");
  }

  /** Replaces the passing line on standard error. Spaces erase it, as every terminal has them. */
  synchronized void status(String line) {
    err.print("\r" + line + " ".repeat(Math.max(0, statusWidth - line.length())));
    statusWidth = Math.max(statusWidth, line.length());
  }

  synchronized void clearStatus() {
    if (statusWidth > 0) {
      // The terminal may have echoed "^C" behind the line.
      err.print("\r" + " ".repeat(statusWidth + 2) + "\r");
      statusWidth = 0;
    }
  }
}
