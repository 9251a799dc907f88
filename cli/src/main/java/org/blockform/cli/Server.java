package org.blockform.cli;

import com.google.common.io.ByteStreams;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Map;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.IntSupplier;
import org.blockform.Result;
import org.blockform.formats.ResultWriter;
import org.jspecify.annotations.Nullable;

/**
 * Runs the command lines of the Python package, each on its own thread, until standard input ends.
 * The two are built together, so the protocol is private. A message has a kind (one byte), the id
 * of its call, the length of its body, and the body.
 */
final class Server {
  /** The argument that starts it. */
  static final String WORD = "--for-python";

  private static final int RUN = 'r';
  private static final int DRAW = 'd';
  private static final long IDLE_MILLIS = 20_000;
  private static final long SMALL_HEAP = 1 << 27;

  /** The serial collector shrinks the heap in so many steps. */
  private static final int COLLECTIONS = 4;

  private final Replies replies;
  private final ExecutorService workers = Executors.newCachedThreadPool();
  private final Map<Integer, Call> calls = new ConcurrentHashMap<>();
  private volatile boolean used;
  private boolean tidy;

  /** The last result, of which a notebook is likely to want the picture. */
  private volatile @Nullable Kept kept;

  private record Kept(int id, Result result) {}

  private Server(OutputStream out) {
    replies = new Replies(out);
  }

  /** Returns the exit status. */
  static int serveStandardStreams() {
    Server server = new Server(new FileOutputStream(FileDescriptor.out));
    System.setOut(System.err);
    Runtime.getRuntime().addShutdownHook(new Thread(server::stop));
    TimerTask watch =
        new TimerTask() {
          @Override
          public void run() {
            server.freeMemoryIfIdle();
          }
        };
    new Timer("idle", true).schedule(watch, IDLE_MILLIS, IDLE_MILLIS);
    try {
      server.serve(new BufferedInputStream(new FileInputStream(FileDescriptor.in), 1 << 16));
      return Exit.ANSWERED;
    } catch (IOException | RuntimeException | Error failure) {
      System.err.println("blockform: " + failure);
      return Exit.NO_ANSWER;
    }
  }

  private void serve(InputStream stream) throws IOException {
    DataInputStream in = new DataInputStream(stream);
    for (int kind = in.read(); kind >= 0; kind = in.read()) {
      int id = in.readInt();
      InputStream body = ByteStreams.limit(in, in.readLong());
      if (kind == RUN) {
        run(id, new DataInputStream(body));
      } else if (kind == DRAW) {
        draw(id, new DataInputStream(body).readInt());
      } else {
        Call call = calls.get(id);
        if (call != null) {
          call.cancel();
        }
      }
      ByteStreams.exhaust(body);
    }
  }

  private void run(int id, DataInputStream body) throws IOException {
    kept = null;
    used = true;
    replies.signal(id, "begun", "");
    ServedConsole console = new ServedConsole(replies, id);
    Request request;
    try {
      request = Request.read(body);
    } catch (RuntimeException | Error failure) {
      console.end(Failures.report(failure, console));
      return;
    }
    start(id, console, () -> console.run(request));
  }

  private void draw(int id, int call) {
    ServedConsole console = new ServedConsole(replies, id);
    Kept last = kept;
    start(
        id,
        console,
        () -> {
          if (last != null && last.id() == call) {
            replies.text(
                id, "picture", ResultWriter.of(last.result()).bytes(Path.of("picture.svg")));
          }
          return Exit.ANSWERED;
        });
  }

  private void start(int id, ServedConsole console, IntSupplier work) {
    Call call = new Call();
    calls.put(id, call);
    workers.execute(
        () -> {
          int status = call.run(work, console);
          console.result().ifPresent(result -> kept = new Kept(id, result));
          used = true;
          calls.remove(id);
          console.end(status);
        });
  }

  private void freeMemoryIfIdle() {
    if (!used && !tidy && calls.isEmpty()) {
      kept = null;
      tidy = true;
      Runtime runtime = Runtime.getRuntime();
      for (int k = 0; k < COLLECTIONS && runtime.totalMemory() > SMALL_HEAP; k++) {
        System.gc();
      }
    }
    tidy = tidy && !used;
    used = false;
  }

  /** Gives the calls a moment to remove half-written files. */
  private void stop() {
    workers.shutdownNow();
    try {
      workers.awaitTermination(Interruption.GRACE_MILLIS, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    Interruption.doNotLinger();
  }

  /** Work that can be interrupted, before it has a thread too. */
  private static final class Call {
    private @Nullable Thread thread;
    private boolean cancelled;

    int run(IntSupplier work, Console console) {
      try {
        return enter() ? work.getAsInt() : Exit.INTERRUPTED;
      } catch (RuntimeException | Error failure) {
        return Failures.report(failure, console);
      } finally {
        leave();
      }
    }

    synchronized void cancel() {
      cancelled = true;
      if (thread != null) {
        thread.interrupt();
      }
    }

    private synchronized boolean enter() {
      thread = Thread.currentThread();
      return !cancelled;
    }

    private synchronized void leave() {
      thread = null;
    }
  }
}
