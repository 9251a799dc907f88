package org.blockform.exact.internal.sparse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Commuting matrices from the echelon basis of the commutant. They vanish on whole invariant
 * subspaces and tend to be projections, so their entries stay short even in a dense basis.
 */
final class EchelonSplitters {
  private static final int TRIES = 6;

  private EchelonSplitters() {}

  /**
   * Systems with one solution each: a sum of half of those that lead on the diagonal, or a single
   * one that has a trace.
   *
   * @param traces by the leading unknown of each solution
   */
  static Iterable<KroneckerSystem> of(
      KroneckerSystem system, Map<Integer, Long> traces, Random random) {
    List<Integer> traced =
        traces.keySet().stream().filter(k -> !Objects.equals(traces.get(k), 0L)).toList();
    List<Integer> diagonal = traced.stream().filter(k -> system.mirrored(k) == k).toList();
    return () ->
        IntStream.range(0, Math.min(TRIES, traced.size()))
            .mapToObj(
                attempt ->
                    attempt % 2 == 0 && diagonal.size() > 1
                        ? half(diagonal, random)
                        : Set.of(traced.get(traced.size() - 1 - attempt / 2)))
            .map(chosen -> system.pinned(traces.keySet(), chosen))
            .iterator();
  }

  private static Set<Integer> half(List<Integer> unknowns, Random random) {
    List<Integer> shuffled = new ArrayList<>(unknowns);
    Collections.shuffle(shuffled, random);
    return Set.copyOf(shuffled.subList(0, unknowns.size() / 2));
  }
}
