package org.blockform.internal.search;

import java.util.OptionalInt;
import java.util.Random;
import java.util.SplittableRandom;
import org.blockform.core.Over;
import org.blockform.internal.model.Progress;
import org.jspecify.annotations.Nullable;

/**
 * The user's choices that every computation needs.
 *
 * @param over the field asked for; null for that of the input
 */
public record Setting(@Nullable Over over, long seed, OptionalInt digits, Progress progress) {
  /** The same, over the field of the input. */
  public Setting overOwnField() {
    return new Setting(null, seed, digits, progress);
  }

  /** Neighbouring seeds would give {@link Random} nearly the same first numbers. */
  Random random(int stream) {
    return new Random(new SplittableRandom(seed).longs().skip(stream).findFirst().orElseThrow());
  }
}
