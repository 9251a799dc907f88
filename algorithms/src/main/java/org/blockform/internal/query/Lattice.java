package org.blockform.internal.query;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.blockform.core.NoAnswerException;
import org.blockform.internal.linear.Matrices;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Span;
import org.jspecify.annotations.Nullable;

/**
 * Finds the {@link Poset} of composition factors, or two equivalent factors side by side. For each
 * class it climbs as far as it can without that class, takes one factor of it, and so on.
 */
final class Lattice {
  /** Copies of one class over a base; with more than one copy, a projective family. */
  record Copies(FieldMatrix base, List<FieldMatrix> bases, int copies) {}

  private final Covers upward;
  private final int[] firsts;

  /** For each factor, the largest invariant subspace that lacks it. */
  private final List<Span> lacking = new ArrayList<>();

  private final List<BitSet> above = new ArrayList<>();
  private @Nullable Copies family;

  Lattice(Covers upward) {
    this.upward = upward;
    firsts = Matrices.starts(upward.factors.stream().map(Covers.Factor::multiplicity).toList());
    for (int c = 0; c < upward.factors.size() && family == null; c++) {
      upward.problem.progress().report("ordering the factors", c, upward.factors.size());
      climb(c);
    }
  }

  Optional<Copies> family() {
    return Optional.ofNullable(family);
  }

  Poset poset() {
    int[] dimensions =
        upward.factors.stream()
            .flatMapToInt(
                factor ->
                    IntStream.range(0, factor.multiplicity()).map(k -> factor.action().dimension()))
            .toArray();
    return new Poset(dimensions, above);
  }

  FieldMatrix subspace(BitSet ideal, int dimension) {
    return upward.intersection(
        IntStream.range(0, lacking.size())
            .filter(x -> !ideal.get(x))
            .mapToObj(lacking::get)
            .toList(),
        dimension);
  }

  private void climb(int own) {
    Covers.Factor factor = upward.factors.get(own);
    int[] taken = new int[upward.factors.size()];
    Span span = upward.bottom();
    for (; taken[own] < factor.multiplicity(); taken[own]++) {
      span = saturated(span, own, taken);
      List<FieldMatrix> covers = upward.of(span, factor);
      if (covers.isEmpty()) {
        throw new NoAnswerException(
            "a composition factor was not found again; try another --seed or --tolerance");
      } else if (covers.size() > factor.degree()) {
        family = new Copies(span.basis(), covers, covers.size() / factor.degree());
        return;
      }
      BitSet missing = new BitSet();
      IntStream.range(0, taken.length)
          .forEach(c -> missing.set(firsts[c] + taken[c], firsts[c + 1]));
      lacking.add(span);
      above.add(missing);
      span = upward.extend(span, covers.get(0));
    }
  }

  private Span saturated(Span start, int excluded, int[] taken) {
    Span span = start;
    for (int before = -1; span.dimension() != before; ) {
      before = span.dimension();
      for (int c = 0; c < taken.length; c++) {
        Covers.Factor factor = upward.factors.get(c);
        List<FieldMatrix> covers =
            c == excluded || taken[c] == factor.multiplicity()
                ? List.of()
                : upward.of(span, factor);
        if (!covers.isEmpty()) {
          span = upward.extend(span, covers.get(0));
          taken[c]++;
        }
      }
    }
    return span;
  }
}
