package org.blockform.internal.answer;

import java.util.List;
import java.util.stream.Stream;
import org.blockform.Result;
import org.blockform.core.MatrixSet;

/** What {@link Result} asks for. */
public record Facts(
    MatrixSet input,
    String backend,
    String over,
    boolean isExact,
    double tolerance,
    long seed,
    double seconds,
    List<String> notes) {
  /** The same, for a result that holds at another tolerance. */
  public Facts withTolerance(double other) {
    return new Facts(input, backend, over, isExact, other, seed, seconds, notes);
  }

  /** The same, with some notes more. */
  public Facts withNotes(List<String> more) {
    return new Facts(
        input,
        backend,
        over,
        isExact,
        tolerance,
        seed,
        seconds,
        Stream.concat(notes.stream(), more.stream()).toList());
  }
}
