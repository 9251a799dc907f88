package org.blockform.cli;

import java.util.Optional;
import java.util.stream.Stream;
import org.blockform.Result;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;

/**
 * Keeps exact arithmetic away from numbers that a reader had to round, such as cos(1). It would
 * prove or refute something of other matrices than those that were meant.
 */
final class RoundedInput {
  /** How the readers' notes end. */
  private static final String MARK = "rounded to doubles";

  private final Optional<String> cause;
  private final boolean exactByName;

  RoundedInput(MatrixSet first, Optional<MatrixSet> second, Command command, Arguments arguments) {
    exactByName = arguments.text(Option.BACKEND).equals(Optional.of("exact"));
    // A saved result is checked against the numbers from which it was made.
    cause =
        Stream.concat(Stream.of(first), second.stream())
            .filter(set -> command != Command.VERIFY)
            .filter(set -> set.notes().stream().anyMatch(note -> note.endsWith(MARK)))
            .filter(set -> set.matrices().stream().anyMatch(Matrix::hasDecimals))
            .flatMap(set -> set.notes().stream())
            .filter(note -> note.endsWith(MARK))
            .findFirst();
  }

  /** Whether a floating backend must stand in for the one that was asked for. */
  boolean overrulesBackend() {
    return cause.isPresent() && exactByName;
  }

  Optional<String> note() {
    return cause
        .filter(why -> exactByName)
        .map(why -> "The backend exact was not used, since " + why + ".");
  }

  /** Refuses an exact result, which other options may still have brought about. */
  void check(Result result) {
    if (cause.isPresent() && result.isExact()) {
      throw new InvalidInputException(
          cause.get()
              + ", so exact arithmetic would answer for other matrices; take a floating backend,"
              + " without --digits, --modulus and --over rational");
    }
  }
}
