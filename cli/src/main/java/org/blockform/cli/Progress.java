package org.blockform.cli;

import java.util.Timer;
import java.util.TimerTask;
import org.blockform.ProgressListener;
import org.jspecify.annotations.Nullable;

/** Shows the stage and the elapsed time on a terminal, once the work has lasted a second. */
final class Progress implements ProgressListener, AutoCloseable {
  private static final long DELAY_MILLIS = 1000;
  private static final long PERIOD_MILLIS = 250;

  /** A line that wraps cannot be erased. */
  private static final int MAX_STAGE_LENGTH = 50;

  private final Console console;
  private final long start = System.nanoTime();
  private final @Nullable Timer timer;
  private volatile Stage stage = new Stage("starting", 0, 0);
  private boolean closed;

  private record Stage(String name, int done, int total) {}

  Progress(Console console) {
    this.console = console;
    this.timer = console.isTerminal() ? new Timer("progress", true) : null;
    if (timer != null) {
      TimerTask tick =
          new TimerTask() {
            @Override
            public void run() {
              draw();
            }
          };
      timer.schedule(tick, DELAY_MILLIS, PERIOD_MILLIS);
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
    console.status(
        Wording.shortened(now.name(), MAX_STAGE_LENGTH) + count + " (" + seconds + " s)");
  }

  @Override
  public synchronized void close() {
    closed = true;
    if (timer != null) {
      timer.cancel();
    }
    console.clearStatus();
  }
}
