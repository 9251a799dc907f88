package org.blockform.internal.query;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.blockform.InvariantSubspace;
import org.blockform.internal.job.Session;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Span;

/**
 * Over a finite field a projective family is finite too, so all covers are simply walked through.
 */
final class FiniteLattice {
  private static final int MAX_COMBINATIONS = 1 << 14;

  private final Climber climber;
  private final List<Span> spans = new ArrayList<>();
  private final List<BitSet> contents = new ArrayList<>();
  private final Map<String, Integer> indices = new HashMap<>();
  private boolean complete = true;

  private FiniteLattice(Climber climber) {
    this.climber = climber;
  }

  static Listing list(Climber climber, OptionalInt dimension, Session session) {
    FiniteLattice lattice = new FiniteLattice(climber);
    lattice.add(climber.bottom(), new BitSet());
    // Breadth first goes by the number of factors, so a subspace is finished before its covers.
    for (int next = 0; next < lattice.spans.size() && lattice.complete; next++) {
      lattice.addCovers(next);
    }
    BigInteger[] counts = new BigInteger[session.inputs().dimension() + 1];
    Arrays.setAll(
        counts,
        d ->
            BigInteger.valueOf(
                lattice.spans.stream().filter(span -> span.dimension() == d).count()));
    List<Integer> order =
        IntStream.range(0, lattice.spans.size())
            .filter(
                k ->
                    dimension.isEmpty() || lattice.spans.get(k).dimension() == dimension.getAsInt())
            .boxed()
            .sorted(Comparator.comparingInt(k -> lattice.spans.get(k).dimension()))
            .toList();
    return new Listing(
        order.stream()
            .map(lattice.spans::get)
            .<InvariantSubspace>map(span -> Subspace.of(span.dimension(), span::basis, session))
            .toList(),
        order.stream().map(lattice.contents::get).toList(),
        lattice.complete ? List.of(counts) : List.of(),
        lattice.complete);
  }

  private void addCovers(int index) {
    long order = climber.context.arithmetic().field().characteristic();
    for (Climber.Factor factor : climber.factors) {
      List<FieldMatrix> covers = climber.covers(spans.get(index), factor);
      int steps = 0;
      // One combination for each line: its last weight that is not zero is 1.
      for (int last = 0; last < covers.size() && complete; last++) {
        for (long digits = 0; digits < Math.pow((double) order, last) && complete; digits++) {
          double[] weights = new double[last + 1];
          long rest = digits;
          for (int k = 0; k < last; k++, rest /= order) {
            weights[k] = (double) (rest % order);
          }
          weights[last] = 1;
          add(
              climber.extend(
                  spans.get(index),
                  climber.context.arithmetic().combine(covers.subList(0, last + 1), weights)),
              contents.get(index));
          complete &= ++steps < MAX_COMBINATIONS;
        }
      }
    }
  }

  private void add(Span span, BitSet inside) {
    String key = span.basis().toMatrix().toString();
    int index = indices.getOrDefault(key, spans.size());
    if (index == Listing.MOST) {
      complete = false;
      return;
    } else if (index == spans.size()) {
      indices.put(key, index);
      spans.add(span);
      contents.add(new BitSet());
      contents.get(index).set(index);
    }
    contents.get(index).or(inside);
  }
}
