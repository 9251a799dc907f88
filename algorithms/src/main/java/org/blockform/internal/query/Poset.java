package org.blockform.internal.query;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.blockform.core.NoAnswerException;
import org.blockform.core.internal.Interrupts;

/**
 * Composition factors, ordered by "every invariant subspace with this one has that one too". Where
 * no two equivalent factors can lie side by side, the invariant subspaces are exactly the ideals of
 * this order (Birkhoff).
 */
final class Poset {
  private static final int MAX_STATES = 200_000;

  private final int[] dimensions;
  private final List<BitSet> above;
  private final List<BitSet> below = new ArrayList<>();
  private final Map<BitSet, BigInteger[]> known = new HashMap<>();

  /** Each element's dimension, and the elements that are at least it. */
  Poset(int[] dimensions, List<BitSet> above) {
    this.dimensions = dimensions;
    this.above = above;
    for (int x = 0; x < dimensions.length; x++) {
      BitSet lower = new BitSet();
      for (int y = 0; y < dimensions.length; y++) {
        lower.set(y, above.get(y).get(x));
      }
      below.add(lower);
    }
  }

  static Poset unordered(int[] dimensions) {
    List<BitSet> above = Stream.generate(BitSet::new).limit(dimensions.length).toList();
    IntStream.range(0, dimensions.length).forEach(x -> above.get(x).set(x));
    return new Poset(dimensions, above);
  }

  int dimension(BitSet elements) {
    return elements.stream().map(x -> dimensions[x]).sum();
  }

  /** How many ideals there are of each dimension. */
  List<BigInteger> counts() {
    return List.of(counts(all()));
  }

  /** Some ideals of one dimension. */
  List<BitSet> ideals(int dimension, int most) {
    List<BitSet> found = new ArrayList<>();
    Deque<BitSet[]> open = new ArrayDeque<>();
    open.push(new BitSet[] {new BitSet(), all()});
    while (!open.isEmpty() && found.size() < most) {
      BitSet chosen = open.getFirst()[0];
      BitSet undecided = open.pop()[1];
      BigInteger[] counts = counts(undecided);
      int needed = dimension - dimension(chosen);
      if (needed == 0) {
        found.add(chosen);
      } else if (needed > 0 && needed < counts.length && counts[needed].signum() > 0) {
        int x = undecided.nextSetBit(0);
        BitSet more = (BitSet) chosen.clone();
        more.or(below.get(x));
        open.push(new BitSet[] {chosen, without(undecided, above.get(x))});
        open.push(new BitSet[] {more, without(undecided, below.get(x))});
      }
    }
    return found;
  }

  /** An ideal either lacks x and all above it, or has x and all below it. */
  private BigInteger[] counts(BitSet elements) {
    Deque<BitSet> open = new ArrayDeque<>(List.of(elements));
    known.putIfAbsent(new BitSet(), new BigInteger[] {BigInteger.ONE});
    while (!known.containsKey(elements)) {
      Interrupts.check();
      if (known.size() > MAX_STATES) {
        throw new NoAnswerException(
            "the invariant subspaces are finitely many, but too many to count");
      }
      BitSet top = open.getFirst();
      int x = top.nextSetBit(0);
      BitSet lacking = without(top, above.get(x));
      BitSet having = without(top, below.get(x));
      BigInteger[] first = known.get(lacking);
      BigInteger[] second = known.get(having);
      if (first == null || second == null) {
        open.push(first == null ? lacking : having);
      } else {
        BigInteger[] sum = new BigInteger[dimension(top) + 1];
        int shift = sum.length - second.length;
        Arrays.setAll(
            sum,
            d ->
                (d < first.length ? first[d] : BigInteger.ZERO)
                    .add(d >= shift ? second[d - shift] : BigInteger.ZERO));
        known.put(open.pop(), sum);
      }
    }
    return Objects.requireNonNull(known.get(elements));
  }

  private BitSet all() {
    BitSet all = new BitSet();
    all.set(0, dimensions.length);
    return all;
  }

  private static BitSet without(BitSet set, BitSet removed) {
    BitSet rest = (BitSet) set.clone();
    rest.andNot(removed);
    return rest;
  }
}
