package org.blockform.cli;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.util.Optional;
import org.blockform.Result;
import org.blockform.formats.ResultWriter;
import org.jspecify.annotations.Nullable;

/** The console of one call from Python. It shows progress at once, and the rest at the end. */
final class ServedConsole extends Console {
  private final Replies replies;
  private final int id;
  private final ByteArrayOutputStream out;
  private final ByteArrayOutputStream err;
  private @Nullable Request request;
  private @Nullable Result result;

  ServedConsole(Replies replies, int id) {
    this(replies, id, new ByteArrayOutputStream(), new ByteArrayOutputStream());
  }

  private ServedConsole(
      Replies replies, int id, ByteArrayOutputStream out, ByteArrayOutputStream err) {
    super(InputStream.nullInputStream(), out, err, true);
    this.replies = replies;
    this.id = id;
    this.out = out;
    this.err = err;
  }

  /** Returns the exit status. */
  int run(Request given) {
    request = given;
    return Main.run(given.words(), this);
  }

  Optional<Result> result() {
    return Optional.ofNullable(result);
  }

  void end(int status) {
    replies.text(id, "out", out.toByteArray());
    replies.text(id, "err", err.toByteArray());
    replies.signal(id, "status", Integer.toString(status));
  }

  @Override
  Attachments attachments() {
    return request == null ? Attachments.NONE : request.attachments();
  }

  @Override
  void deliver(Result answer, ResultWriter writer) {
    result = answer;
    if (request != null) {
      new ResultFrames(replies, id, request).send(answer, writer);
    }
  }

  @Override
  synchronized void status(String line) {
    replies.signal(id, "progress", line);
  }
}
