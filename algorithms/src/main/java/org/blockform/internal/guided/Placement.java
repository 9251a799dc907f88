package org.blockform.internal.guided;

import com.google.common.collect.Lists;
import java.util.List;
import java.util.function.Function;
import org.blockform.core.internal.AccurateMaps;
import org.blockform.internal.floating.MapSamples;
import org.blockform.internal.floating.Thresholds;
import org.blockform.internal.floating.Trial;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.Spans;
import org.blockform.internal.model.Certificate;
import org.blockform.internal.model.Summand;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Numerics;
import org.blockform.spi.Span;

/**
 * All copies of one indecomposable block in a set, as well conditioned as they can be. The traces
 * of maps out of the set after maps into it vanish on the radical; so the singular vectors of that
 * pairing are the shortest maps that split the block off.
 *
 * @param copies the maps into the set
 * @param duals the maps out of it; their common kernel is a complement of the copies
 */
record Placement(List<FieldMatrix> copies, List<FieldMatrix> duals) {
  /** A pairing is one over the norm of a projector, or noise. */
  private static final double LEAST_PAIRING = 1e-10;

  /** Lengths count where the block's basis is orthonormal, and that changes with the copy. */
  private static final int ROUNDS = 3;

  /** For a real block whose commutant has nothing but scalars beside its radical. */
  static Placement of(int size, AccurateMaps into, AccurateMaps outOf, int dimension, Trial trial) {
    Numerics numerics = trial.numerics();
    List<FieldMatrix> forwards = basis(dimension, size, into, trial);
    List<FieldMatrix> backs =
        Lists.transform(basis(size, dimension, outOf, trial), FieldMatrix::transpose);
    for (int round = 1; ; round++) {
      FieldMatrix there = numerics.orthonormalize(Matrices.vecs(forwards));
      FieldMatrix back = numerics.orthonormalize(Matrices.vecs(backs));
      FieldMatrix pairing = there.adjointTimes(back);
      FieldMatrix weights = pairing.span(LEAST_PAIRING).basis();
      if (weights.columns() == 0) {
        return new Placement(List.of(), List.of());
      }
      List<FieldMatrix> copies = Matrices.unvec(there.times(weights), dimension, size);
      if (round == ROUNDS || Matrices.condition(copies.get(0)) < Thresholds.SKEWED) {
        FieldMatrix duals = back.times(numerics.orthonormalize(pairing.adjointTimes(weights)));
        return new Placement(
            copies,
            Matrices.unvec(duals, dimension, size).stream().map(FieldMatrix::transpose).toList());
      }
      FieldMatrix factor = numerics.orthonormalize(copies.get(0)).adjointTimes(copies.get(0));
      FieldMatrix change = Matrices.inverse(factor);
      forwards = forwards.stream().map(map -> map.times(change)).toList();
      backs = backs.stream().map(map -> map.times(factor.transpose())).toList();
    }
  }

  /** The class of these copies in the set. */
  Summand summand(Action set) {
    return RoundedForm.summand(set, copies, Certificate.absolute(set));
  }

  /** The summand that some placements leave: orthonormal, with coordinates that vanish on them. */
  static Span rest(List<Placement> placements, Action set) {
    if (placements.isEmpty()) {
      return new Span(set.identity(), set.identity());
    }
    FieldMatrix basis = complement(placements, each -> Matrices.above(each.duals).transpose());
    FieldMatrix forms = complement(placements, each -> Matrices.beside(each.copies)).transpose();
    return new Span(basis, Matrices.solve(forms.times(basis), forms));
  }

  private static FieldMatrix complement(
      List<Placement> placements, Function<Placement, FieldMatrix> columns) {
    return Spans.complement(Spans.of(Matrices.beside(placements.stream().map(columns).toList())))
        .basis();
  }

  private static List<FieldMatrix> basis(int rows, int columns, AccurateMaps maps, Trial trial) {
    return Matrices.unvec(
        MapSamples.basis(rows, columns, maps.dimension(), maps::completed, trial), rows, columns);
  }
}
