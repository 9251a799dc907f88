package org.blockform.internal.floating;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.Spans;
import org.blockform.internal.linear.Spin;
import org.blockform.internal.linear.SpunImages;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Span;
import org.jspecify.annotations.Nullable;

/** A floating spin. Each round takes only the strongest new directions. */
final class OrthonormalSpin extends Spin {
  private static final int MAX_REFUSALS = 6;

  private final Trial trial;

  OrthonormalSpin(List<FieldMatrix> generators, @Nullable SpunImages follower, Trial trial) {
    super(generators, follower);
    this.trial = trial;
  }

  /** The invariant subspace that some vectors generate, unless it is everything. */
  static Optional<Span> proper(List<FieldMatrix> generators, FieldMatrix seeds, Trial trial) {
    OrthonormalSpin spin = new OrthonormalSpin(generators, null, trial);
    spin.add(seeds);
    double previous = Math.min(spin.leak(), 1);
    if (previous == 0) {
      return Optional.empty();
    }
    spin.step();
    for (int refusals = 0; !spin.isFull(); spin.step()) {
      double leak = spin.leak();
      boolean suspect = leak <= trial.threshold() || leak < Thresholds.SUSPECT_LEAK * previous;
      if (trial.numerics().norm(spin.pending()) <= Polish.floor(seeds.rows(), trial)) {
        return Optional.of(spin.span());
      } else if (leak <= trial.budget() || (suspect && refusals++ < MAX_REFUSALS)) {
        Optional<Span> span = Polish.subspace(generators, spin.span(), trial);
        if (span.isPresent() || leak == 0) {
          return span;
        }
      }
      previous = Math.min(leak, 1);
    }
    return Optional.empty();
  }

  @Override
  protected boolean isClosed() {
    return leak() <= trial.threshold();
  }

  @Override
  public void step() {
    FieldMatrix used = pending();
    Span fresh = used.span(Thresholds.STRONG_LEAK * leak());
    FieldMatrix identity = trial.arithmetic().identity(fresh.dimension());
    if (isFollowed()) {
      // The follower repeats a combination of pending vectors, so the new ones must be exactly
      // that.
      FieldMatrix weights = Matrices.solve(fresh.coordinates().times(used), identity);
      FieldMatrix combined = used.times(weights);
      Span exact = Spans.of(combined);
      extend(exact, () -> weights.times(Matrices.inverse(exact.coordinates().times(combined))));
    } else {
      extend(fresh, () -> identity);
    }
    if (!isFull()) {
      reduce();
    }
  }

  /** The second pass restores the orthogonality that cancellation costs. */
  @Override
  protected void reduce() {
    project();
    project();
    double[] norms = Matrices.columnNorms(pending());
    double dust = Math.min(trial.threshold(), trial.limits().tolerance()) / 100;
    keep(IntStream.range(0, norms.length).filter(k -> norms[k] > dust).toArray());
  }

  /** How far the subspace is from invariant. */
  private double leak() {
    return pending().columns() == 0
        ? 0
        : Arrays.stream(Matrices.columnNorms(pending())).max().orElse(0);
  }
}
