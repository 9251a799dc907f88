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
import org.blockform.internal.search.Problem;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Span;

/**
 * Over a finite field a projective family is finite too, so all covers are simply walked through.
 */
final class FiniteLattice {
  private static final int MAX_COMBINATIONS = 1 << 14;

  private final Covers upward;

  /** A basis of the field over its prime field. */
  private final List<FieldMatrix> scalars;

  private final List<Span> spans = new ArrayList<>();
  private final List<BitSet> contents = new ArrayList<>();
  private final Map<String, Integer> indices = new HashMap<>();
  private boolean complete = true;

  private FiniteLattice(Covers upward, List<FieldMatrix> scalars) {
    this.scalars = scalars;
    this.upward = upward;
  }

  static Listing list(Covers upward, List<FieldMatrix> scalars, OptionalInt dimension) {
    Problem problem = upward.problem;
    FiniteLattice lattice = new FiniteLattice(upward, scalars);
    lattice.add(upward.bottom(), new BitSet());
    // Breadth first goes by the number of factors, so a subspace is finished before its covers.
    for (int next = 0; next < lattice.spans.size() && lattice.complete; next++) {
      lattice.addCovers(next);
    }
    BigInteger[] counts = new BigInteger[problem.inputs().dimension() + 1];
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
            .<InvariantSubspace>map(span -> Subspace.of(span.dimension(), span::basis, problem))
            .toList(),
        order.stream().map(lattice.contents::get).toList(),
        lattice.complete ? List.of(counts) : List.of(),
        lattice.complete);
  }

  private void addCovers(int index) {
    Arithmetic arithmetic = upward.problem.arithmetic();
    long prime = arithmetic.field().characteristic();
    for (Covers.Factor factor : upward.factors) {
      List<FieldMatrix> terms = new ArrayList<>();
      int steps = 0;
      // One combination for each line: its last weight that is not zero is 1.
      for (FieldMatrix last : upward.of(spans.get(index), factor)) {
        terms.add(last);
        for (long digits = 0;
            digits < Math.pow((double) prime, terms.size() - 1) && complete;
            digits++) {
          double[] weights = new double[terms.size()];
          long rest = digits;
          for (int k = 0; k < weights.length - 1; k++, rest /= prime) {
            weights[k] = (double) (rest % prime);
          }
          weights[weights.length - 1] = 1;
          add(
              upward.extend(spans.get(index), arithmetic.combine(terms, weights)),
              contents.get(index));
          complete &= ++steps < MAX_COMBINATIONS;
        }
        scalars.stream().skip(1).forEach(scalar -> terms.add(last.scaledBy(scalar)));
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
