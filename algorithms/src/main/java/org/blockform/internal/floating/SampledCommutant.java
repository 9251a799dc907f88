package org.blockform.internal.floating;

import java.util.ArrayList;
import java.util.List;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.FailedAttempt;
import org.blockform.internal.linear.LeastSquares;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.Spans;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Numerics;

/**
 * A few commuting matrices that split an action if any do, where the commutant E is too large for a
 * basis. With P the orthogonal projection on E and R random, P(P(R)*) is random in the orthogonal
 * complement of E's radical. So it is scalar just when E has nothing but scalars beside its
 * radical.
 */
final class SampledCommutant {
  private static final int SAMPLES = 2;

  private final List<FieldMatrix> generators;
  private final Trial trial;
  private final Numerics numerics;

  private SampledCommutant(Action action, Trial trial) {
    generators = action.acting();
    this.trial = trial;
    numerics = trial.numerics();
  }

  /** An orthonormal basis for the identity and the samples. */
  static List<FieldMatrix> of(Action action, Trial trial) {
    SampledCommutant sampler = new SampledCommutant(action, trial);
    int n = action.dimension();
    List<FieldMatrix> vectors = new ArrayList<>(List.of(Matrices.vec(action.identity())));
    for (int k = 0; k < SAMPLES && vectors.size() > k; k++) {
      FieldMatrix rest =
          Matrices.vec(sampler.projected(sampler.projected(trial.randomMatrix(n, n)).adjoint()));
      FieldMatrix known = Spans.of(Matrices.beside(vectors)).basis();
      rest = rest.minus(known.times(known.adjointTimes(rest)));
      if (sampler.standsOut(rest.reshape(n, n))) {
        vectors.add(rest);
      }
    }
    return Matrices.unvec(Spans.of(Matrices.beside(vectors)).basis(), n, n);
  }

  private FieldMatrix projected(FieldMatrix start) {
    // A random matrix has a part of norm about 1 along each direction of E.
    double goal =
        Math.max(trial.limits().tolerance() / 100, 10 * numerics.epsilon() * numerics.norm(start));
    FieldMatrix x =
        start.minus(
            LeastSquares.sylvester(generators, generators)
                .solveUndamped(commutators(start), goal, trial.threshold()));
    if (!(defect(x) <= trial.threshold() * Math.max(1, numerics.norm(x)))) {
      throw new FailedAttempt("the commuting matrices are too badly conditioned");
    }
    return x;
  }

  private boolean standsOut(FieldMatrix x) {
    double growth = Math.min(Thresholds.GROWTH, 1 / Math.sqrt(trial.threshold()));
    return numerics.norm(x) > growth * Math.max(defect(x), numerics.epsilon() * x.rows());
  }

  private double defect(FieldMatrix x) {
    return numerics.norm(Matrices.beside(commutators(x)));
  }

  private List<FieldMatrix> commutators(FieldMatrix x) {
    return Matrices.commutators(generators, x, generators);
  }
}
