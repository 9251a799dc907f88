package org.blockform.tck.internal;

import com.google.errorprone.annotations.FormatMethod;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.blockform.core.Matrix;
import org.blockform.spi.FieldMatrix;
import org.blockform.tck.internal.oracle.Grid;

/** One case of a rule: its random choices, what to show if it fails, and the assertions. */
public final class Trial {
  private final Subject subject;
  private final Tape tape;
  private final Map<String, Object> notes = new LinkedHashMap<>();
  private int position;

  Trial(Subject subject, Tape tape) {
    this.subject = subject;
    this.tape = tape;
  }

  public Subject subject() {
    return subject;
  }

  /** A number in a closed range; it shrinks towards the first. */
  public int between(int least, int most) {
    return least + tape.choice(position++, Math.max(1, most - least + 1));
  }

  /** True once in so many times; it shrinks to false. */
  public boolean oneIn(int times) {
    return between(1, times) == times;
  }

  /** 0, 1, −1, 2, −2, … up to a bound. */
  public int small(int bound) {
    int choice = between(0, 2 * bound);
    return choice % 2 == 0 ? -choice / 2 : (choice + 1) / 2;
  }

  public <T> T oneOf(List<T> options) {
    return options.get(between(0, options.size() - 1));
  }

  /** The same elements in a random order; it shrinks to the given one. */
  public <T> List<T> shuffled(List<T> elements) {
    List<T> left = new ArrayList<>(elements);
    List<T> result = new ArrayList<>();
    while (!left.isEmpty()) {
      result.add(left.remove(between(0, left.size() - 1)));
    }
    return result;
  }

  /** A source for details that need not shrink. */
  public Random random() {
    return new Random(between(0, 1 << 20) * 0x9E3779B97F4A7C15L);
  }

  /** Makes a value part of the counterexample, in place of an earlier one of that name. */
  public void note(String name, Object value) {
    notes.put(name, value);
  }

  @FormatMethod
  public static void require(boolean condition, String complaint, Object... details) {
    if (!condition) {
      throw new AssertionError(complaint.formatted(details));
    }
  }

  public static void requireEqual(String what, Object expected, Object actual) {
    require(expected.equals(actual), "%s is %s, but should be %s", what, actual, expected);
  }

  /** Requires a call to throw, and gives the message. */
  public static String refusal(String what, Class<? extends Exception> type, Runnable call) {
    try {
      call.run();
    } catch (RuntimeException e) {
      if (type.isInstance(e)) {
        return String.valueOf(e.getMessage());
      }
      throw new AssertionError(what + " should throw " + type.getSimpleName() + ", not " + e, e);
    }
    throw new AssertionError(what + " should throw " + type.getSimpleName());
  }

  public Grid grid(Matrix matrix) {
    return Grid.of(subject.numbers(), matrix);
  }

  public Grid grid(FieldMatrix matrix) {
    Grid grid = grid(matrix.toMatrix());
    requireEqual("the shape of toMatrix()", matrix.rows() + "×" + matrix.columns(), grid.shape());
    return grid;
  }

  public void requireSame(String what, Grid expected, FieldMatrix actual) {
    requireSame(what, expected, grid(actual));
  }

  /** Equal to the precision of the backend. */
  public void requireSame(String what, Grid expected, Grid actual) {
    requireNear(what, expected, actual, subject.precision() * Math.max(1, expected.norm()));
  }

  public static void requireNear(String what, Grid expected, Grid actual, double error) {
    requireEqual("the shape of " + what, expected.shape(), actual.shape());
    double distance = expected.minus(actual).norm();
    require(
        distance <= error,
        "%s is %s, but should be %s (off by %.2g)",
        what,
        actual,
        expected,
        distance);
  }

  String notes() {
    return notes.entrySet().stream()
        .map(note -> "  " + note.getKey() + " = " + note.getValue() + System.lineSeparator())
        .collect(Collectors.joining());
  }

  @Override
  public String toString() {
    return "a case for " + subject;
  }
}
