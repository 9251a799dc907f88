package org.blockform.internal.job;

import java.util.OptionalInt;
import org.blockform.ProgressListener;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Over;
import org.blockform.spi.Backend;
import org.jspecify.annotations.Nullable;

/** The user's choices. A null backend is chosen automatically, a null field by the backend. */
public record Options(
    @Nullable Backend backend,
    @Nullable Over over,
    double tolerance,
    long seed,
    OptionalInt digits,
    int largest,
    ProgressListener listener) {
  public static final Options DEFAULTS =
      new Options(
          null, null, 1e-10, 0, OptionalInt.empty(), Integer.MAX_VALUE, (stage, done, total) -> {});
  private static final int MAX_DIGITS = 10_000;

  public Options {
    if (!(tolerance > 0 && tolerance < 1)) {
      throw new InvalidInputException("the tolerance must lie between 0 and 1, not " + tolerance);
    } else if (digits.orElse(1) < 1 || digits.orElse(1) > MAX_DIGITS) {
      throw new InvalidInputException("the digits must lie between 1 and " + MAX_DIGITS);
    } else if (largest < 1) {
      throw new InvalidInputException("the largest size for dense work must be at least 1");
    }
  }

  public Options withBackend(@Nullable Backend chosen) {
    return new Options(chosen, over, tolerance, seed, digits, largest, listener);
  }

  public Options withOver(@Nullable Over chosen) {
    return new Options(backend, chosen, tolerance, seed, digits, largest, listener);
  }

  public Options withTolerance(double chosen) {
    return new Options(backend, over, chosen, seed, digits, largest, listener);
  }

  public Options withSeed(long chosen) {
    return new Options(backend, over, tolerance, chosen, digits, largest, listener);
  }

  public Options withDigits(int chosen) {
    return new Options(backend, over, tolerance, seed, OptionalInt.of(chosen), largest, listener);
  }

  public Options withListener(ProgressListener chosen) {
    return new Options(backend, over, tolerance, seed, digits, largest, chosen);
  }

  public Options withLargest(int chosen) {
    return new Options(backend, over, tolerance, seed, digits, chosen, listener);
  }
}
