package org.blockform.exact.internal.numeric;

import com.google.common.base.Verify;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.blockform.core.NoAnswerException;
import org.blockform.core.internal.Interrupts;
import org.jspecify.annotations.Nullable;

/** Raises the working precision until a question about exact numbers is decided. */
public final class Refinement {
  /** Enough for a double, with some cancellation. */
  public static final int FIRST_BITS = 128;

  private static final int MAX_BITS = 1 << 24;

  private Refinement() {}

  /** The first answer, at 128, 256, … bits; null means undecided. */
  public static <T> T until(IntFunction<@Nullable T> attempt) {
    return until(attempt, MAX_BITS);
  }

  /** The same, where so many bits are known to suffice. */
  static <T> T until(IntFunction<@Nullable T> attempt, long sufficientBits) {
    long limit = Math.min(MAX_BITS, 2 * sufficientBits);
    for (int bits = FIRST_BITS; bits <= limit; bits *= 2) {
      Interrupts.check();
      T answer = attempt.apply(bits);
      if (answer != null) {
        return answer;
      }
    }
    throw new NoAnswerException(
        "two numbers could not be told apart with " + limit + " bits; try a floating backend");
  }

  /** A number, which is not zero unless its discs say so exactly, with a small relative error. */
  public static Ball accurate(IntFunction<Ball> number, int accuracy) {
    return until(
        bits -> {
          Ball ball = bits > accuracy ? number.apply(bits) : null;
          return ball != null && ball.isAccurate(accuracy) ? ball : null;
        });
  }

  /** The index of the one number among several that is zero. */
  public static int indexOfZero(IntFunction<List<Ball>> numbers) {
    return until(
        bits -> {
          List<Ball> balls = numbers.apply(bits);
          int[] open =
              IntStream.range(0, balls.size()).filter(k -> balls.get(k).mayBeZero()).toArray();
          Verify.verify(open.length > 0, "none of the numbers is zero");
          return open.length == 1 ? Integer.valueOf(open[0]) : null;
        });
  }
}
