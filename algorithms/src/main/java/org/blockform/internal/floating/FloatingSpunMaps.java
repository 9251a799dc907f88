package org.blockform.internal.floating;

import java.util.ArrayList;
import java.util.List;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.FailedAttempt;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.Spans;
import org.blockform.internal.linear.Spin;
import org.blockform.internal.linear.SpunImages;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.PrimaryPart;
import org.blockform.spi.Reach;

/** Maps by {@link SpunImages}, from vectors in the clusters of a random element. */
final class FloatingSpunMaps {
  /** A vector with less of its length outside the subspace would magnify the errors. */
  private static final double NEW_PART = Thresholds.SUSPECT_LEAK;

  private final Action from;
  private final Action to;
  private final Trial trial;
  private final List<SpunImages.Seed> seeds = new ArrayList<>();

  /** Chooses the generating vectors. */
  FloatingSpunMaps(Action from, Action to, Trial trial) {
    this.from = from;
    this.to = to;
    this.trial = trial;
    int width = from.dimension();
    boolean same = from.equals(to);
    Spin spin = new OrthonormalSpin(from.acting(), null, trial);
    FieldMatrix theta = trial.word(same ? from : from.plus(to), 0);
    for (PrimaryPart part : theta.primaryParts(Reach.OWN_FIELD, trial.resolution())) {
      if (!spin.isFull()) {
        FieldMatrix space = part.space().basis();
        FieldMatrix source = same ? space : range(Matrices.rows(space, 0, width));
        cover(spin, source, same ? space : range(Matrices.rows(space, width, to.dimension())));
      }
    }
    while (!spin.isFull()) {
      cover(spin, Spans.complement(spin.span()).basis(), to.identity());
    }
  }

  int unknowns() {
    return SpunImages.unknowns(seeds);
  }

  List<FieldMatrix> basis() {
    SpunImages images = new SpunImages(from.acting(), to.acting());
    FieldMatrix candidates =
        images.candidates(new OrthonormalSpin(from.acting(), images, trial), seeds);
    if (candidates.columns() == 0) {
      return List.of();
    }
    FieldMatrix orthonormal =
        candidates.span(trial.numerics().norm(candidates) / Thresholds.MAX_SPIN_GROWTH).basis();
    if (orthonormal.columns() < candidates.columns()) {
      throw new FailedAttempt("rounding errors swamped a spin");
    }
    FieldMatrix kernel = images.defects(orthonormal, from.identity()).kernel(2 * trial.threshold());
    if (kernel.columns() == 0 && from.equals(to)) {
      throw new FailedAttempt("the errors of a spin exceed the threshold");
    }
    return Matrices.unvec(orthonormal.times(kernel), to.dimension(), from.dimension());
  }

  /** The spaces of a direct sum are direct sums, so these singular values are 1 and 0. */
  private static FieldMatrix range(FieldMatrix rows) {
    return rows.span(Thresholds.rankOfUnits(rows.columns())).basis();
  }

  private void cover(Spin spin, FieldMatrix source, FieldMatrix range) {
    for (int k = -1; k < source.columns() && !spin.isFull() && source.columns() > 0; k++) {
      FieldMatrix vector =
          k < source.columns() / 2
              ? source.times(trial.randomMatrix(source.columns(), 1))
              : Matrices.columns(source, k, 1);
      if (trial.numerics().norm(Spans.outside(spin.span(), vector))
          >= NEW_PART * trial.numerics().norm(vector)) {
        seeds.add(new SpunImages.Seed(vector, range));
        spin.add(vector);
        spin.close();
      }
    }
  }
}
