package org.blockform.cli;

import java.util.Timer;
import java.util.TimerTask;
import org.blockform.ProgressListener;

/**
 * Shows the stage and the elapsed time: in place on a terminal, once the work has lasted a second,
 * and elsewhere as a line each minute.
 */
final class Progress implements ProgressListener, AutoCloseable {
  private static final long DELAY_MILLIS = 1000;
  private static final long PERIOD_MILLIS = 250;
  private static final long LOG_MILLIS = 60_000;

  /** A line that wraps cannot be erased. */
  private static final int MAX_STAGE_LENGTH = 50;

  private final Console console;
  private final long start = System.nanoTime();
  private final Timer timer = new Timer("progress", true);
  private volatile Stage stage = new Stage("starting", 0, 0);
  private boolean closed;

  private record Stage(String name, int done, int total) {}

  Progress(Console console) {
    this.console = console;
    TimerTask tick =
        new TimerTask() {
          @Override
          public void run() {
            draw();
          }
        };
    if (console.isTerminal()) {
      timer.schedule(tick, DELAY_MILLIS, PERIOD_MILLIS);
    } else {
      timer.schedule(tick, LOG_MILLIS, LOG_MILLIS);
    }
  }

  @Override
  public void progress(String name, int done, int total) {
    stage = new Stage(name, done, total);
  }

  void begin(String name) {
    progress(name, 0, 0);
  }

  /** Shows nothing until the next stage, so that a person can type. */
  void pause() {
    begin("");
  }

  synchronized void draw() {
    Stage now = stage;
    if (closed || now.name().isEmpty()) {
      console.clearStatus();
      return;
    }
    String count = now.total() > 1 ? " " + now.done() + "/" + now.total() : "";
    long seconds = (System.nanoTime() - start) / 1_000_000_000;
    String line = Wording.shortened(now.name(), MAX_STAGE_LENGTH) + count + " (" + seconds + " s)";
    if (console.isTerminal()) {
      console.status(line);
    } else {
      console.warn("progress: " + line);
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    timer.cancel();
    console.clearStatus();
  }
}
