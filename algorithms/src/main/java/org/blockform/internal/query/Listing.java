package org.blockform.internal.query;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.blockform.InvariantSubspace;

/**
 * Invariant subspaces with their inclusions.
 *
 * @param contents for each subspace a set, such that one subspace lies in another as its set does
 * @param counts of all invariant subspaces, by dimension; empty if not known
 */
record Listing(
    List<InvariantSubspace> subspaces,
    List<BitSet> contents,
    List<BigInteger> counts,
    boolean complete) {
  /** Past this many, the rest are not listed. */
  static final int MOST = 1000;

  /** The ideals of a poset, of one dimension or of all. */
  static Listing of(
      Poset poset, OptionalInt dimension, Function<BitSet, InvariantSubspace> subspace) {
    List<BigInteger> counts = poset.counts();
    List<BitSet> ideals = new ArrayList<>();
    BigInteger total = BigInteger.ZERO;
    for (int d = dimension.orElse(0);
        d <= dimension.orElse(counts.size() - 1) && d < counts.size();
        d++) {
      ideals.addAll(poset.ideals(d, MOST - ideals.size()));
      total = total.add(counts.get(d));
    }
    return new Listing(
        ideals.stream().map(subspace).toList(),
        ideals,
        counts,
        total.compareTo(BigInteger.valueOf(MOST)) <= 0);
  }

  List<Integer> covered(int index) {
    List<Integer> inside =
        IntStream.range(0, contents.size()).filter(k -> liesIn(k, index)).boxed().toList();
    return inside.stream()
        .filter(k -> inside.stream().noneMatch(other -> liesIn(k, other)))
        .toList();
  }

  private boolean liesIn(int inner, int outer) {
    if (subspaces.get(inner).dimension() >= subspaces.get(outer).dimension()) {
      return false;
    }
    BitSet rest = (BitSet) contents.get(inner).clone();
    rest.andNot(contents.get(outer));
    return rest.isEmpty();
  }
}
