package org.blockform.internal.guided;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.blockform.core.internal.AccurateMaps;
import org.blockform.internal.floating.MapSamples;
import org.blockform.internal.floating.Straightening;
import org.blockform.internal.floating.Trial;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.model.Certificate;
import org.blockform.internal.model.Summand;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Span;

/**
 * The commuting matrices of one summand, as a corner of those of the whole set. Rough work is done
 * in the summand's coordinates; each block is then found again in the whole space, to the last
 * digit.
 *
 * @param summand an orthonormal basis, and coordinates that vanish on the other summands
 */
record Corner(Action set, Span summand, AccurateMaps commutant, Trial trial) {
  /** So many matrices of the whole set are held at a time. */
  private static final int BATCH = 64;

  /** Up to this condition, better angles are not worth the work. */
  private static final double ACCEPTABLE_CONDITION = 1e4;

  private static final double LEAST_MAP = 1e-7;

  int size() {
    return summand.dimension();
  }

  /** An orthonormal basis, as columns. */
  FieldMatrix basis() {
    return MapSamples.basis(size(), size(), commutant.dimension(), this::completed, trial);
  }

  /**
   * A class of blocks in the whole space; empty if the idempotent is too rough.
   *
   * @param idempotent of the summand, and modulo the radical
   * @param maps commuting matrices that take its block to each copy; empty for a single one
   */
  Optional<Summand> image(
      FieldMatrix idempotent, int rank, List<FieldMatrix> maps, Certificate certificate) {
    return commutant
        .stableImage(whole(idempotent), trial.randomMatrix(set.dimension(), rank))
        .map(
            block ->
                maps.isEmpty()
                    ? List.of(block)
                    : Matrices.images(
                        commutant.completed(Lists.transform(maps, this::whole)), block))
        .map(copies -> RoundedForm.summand(set, copies, certificate));
  }

  /** The same classes of all blocks of the summand, better conditioned together. */
  List<Summand> straightened(List<Summand> classes, FieldMatrix basis) {
    List<FieldMatrix> given =
        classes.stream()
            .flatMap(each -> each.copies().stream())
            .map(summand.coordinates()::times)
            .toList();
    if (Straightening.condition(given) <= ACCEPTABLE_CONDITION) {
      return classes;
    }
    List<FieldMatrix> bases =
        Straightening.of(
            given, Matrices.unvec(basis, size(), size()), LEAST_MAP, ACCEPTABLE_CONDITION);
    FieldMatrix inverse = Matrices.inverse(Matrices.beside(bases));
    int[] starts = Matrices.starts(Lists.transform(bases, FieldMatrix::columns));
    List<Summand> straight = new ArrayList<>();
    int first = 0;
    for (Summand each : classes) {
      int count = each.copies().size();
      FieldMatrix dual = Matrices.rows(inverse, starts[first], each.dimension());
      FieldMatrix rough =
          Matrices.vecs(
              bases.subList(first, first + count).stream().map(copy -> copy.times(dual)).toList());
      // A completion would magnify their errors; the orthogonal projection does not.
      List<FieldMatrix> maps =
          Matrices.unvec(basis.times(basis.adjointTimes(rough)), size(), size());
      straight.add(
          image(maps.get(0), each.dimension(), count == 1 ? List.of() : maps, each.certificate())
              .orElse(each));
      first += count;
    }
    return straight;
  }

  private List<FieldMatrix> completed(List<FieldMatrix> matrices) {
    if (size() == set.dimension()) {
      return commutant.completed(matrices);
    }
    return Lists.partition(matrices, BATCH).stream()
        .flatMap(batch -> commutant.completed(Lists.transform(batch, this::whole)).stream())
        .map(x -> summand.coordinates().times(x.times(summand.basis())))
        .toList();
  }

  private FieldMatrix whole(FieldMatrix x) {
    return summand.basis().times(x).times(summand.coordinates());
  }
}
