package org.blockform.tck.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Shrinkable;
import net.jqwik.api.ShrinkingDistance;
import org.jspecify.annotations.Nullable;

/**
 * The choices that make up one case, recorded as a rule asks for them. Smaller choices mean smaller
 * cases, so lowering them shrinks a counterexample, and what the rule built stays valid.
 */
final class Tape implements Shrinkable<Trial> {
  private final Subject subject;
  private final List<Integer> choices;
  private final @Nullable SplittableRandom source;

  Tape(Subject subject, long seed) {
    this.subject = subject;
    this.choices = new ArrayList<>();
    this.source = new SplittableRandom(seed);
  }

  private Tape(Subject subject, List<Integer> choices) {
    this.subject = subject;
    this.choices = new ArrayList<>(choices);
    this.source = null;
  }

  /** The choice at a position. A shrunk tape goes on with zeros. */
  int choice(int position, int bound) {
    if (position == choices.size()) {
      choices.add(source == null ? 0 : source.nextInt(bound));
    }
    return Math.min(choices.get(position), bound - 1);
  }

  @Override
  public Trial value() {
    return new Trial(subject, this);
  }

  @Override
  public Stream<Shrinkable<Trial>> shrink() {
    List<Integer> recorded = List.copyOf(choices);
    Stream<List<Integer>> cut =
        IntStream.of(0, 1, 2, 3).mapToObj(k -> recorded.subList(0, recorded.size() * k / 4));
    Stream<List<Integer>> lowered =
        IntStream.range(0, recorded.size()).boxed().flatMap(k -> lowered(recorded, k));
    return Stream.concat(cut, lowered)
        .filter(smaller -> sum(smaller) < sum(recorded))
        .map(smaller -> new Tape(subject, smaller));
  }

  @Override
  public ShrinkingDistance distance() {
    return ShrinkingDistance.of(source == null ? sum(choices) : Integer.MAX_VALUE);
  }

  /** A large choice is a seed, and no seed is simpler than another: only 0 is tried for it. */
  private static Stream<List<Integer>> lowered(List<Integer> choices, int position) {
    int old = choices.get(position);
    return (old > 64 || old == 0 ? Stream.of(0) : Stream.of(0, old / 2, old - 1).distinct())
        .map(
            lower -> {
              List<Integer> changed = new ArrayList<>(choices);
              changed.set(position, lower);
              return changed;
            });
  }

  private static long sum(List<Integer> choices) {
    return choices.stream().mapToLong(Integer::longValue).sum();
  }
}
