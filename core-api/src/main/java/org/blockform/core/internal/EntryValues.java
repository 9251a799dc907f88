package org.blockform.core.internal;

import java.util.Objects;
import org.blockform.core.Evaluator;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Value;

/** Reads the entries of a matrix into a field. */
public final class EntryValues {
  private EntryValues() {}

  /** Evaluates one entry; a failure names its place, counted from 1. */
  public static <T> T evaluate(Value value, Evaluator<T> field, int row, int column) {
    try {
      return value.evaluate(field);
    } catch (InvalidInputException | ArithmeticException e) {
      String cause = Objects.requireNonNullElse(e.getMessage(), "division by zero");
      throw new InvalidInputException(
          "row " + (row + 1) + ", column " + (column + 1) + ": " + cause, e);
    }
  }
}
