package org.blockform.internal.numeric;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.Context;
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
public final class SampledCommutant {
  private static final int SAMPLES = 2;

  /** The error of a projection is up to this many times its commutators. */
  private static final double ERROR_GROWTH = 1e3;

  private final List<FieldMatrix> generators;
  private final Context context;
  private final Numerics numerics;

  private SampledCommutant(Action action, Context context) {
    generators = action.acting();
    this.context = context;
    numerics = context.numerics();
  }

  /** An orthonormal basis for the identity and the samples; empty if they did not converge. */
  public static Optional<List<FieldMatrix>> of(Action action, Context context) {
    SampledCommutant sampler = new SampledCommutant(action, context);
    int n = action.dimension();
    List<FieldMatrix> vectors = new ArrayList<>(List.of(Matrices.vec(action.identity())));
    for (int k = 0; k < SAMPLES && vectors.size() > k; k++) {
      Optional<FieldMatrix> sample =
          sampler
              .projected(context.randomMatrix(n, n, 1))
              .flatMap(x -> sampler.projected(x.adjoint()));
      if (sample.isEmpty()) {
        return Optional.empty();
      }
      FieldMatrix rest = Matrices.vec(sample.get());
      FieldMatrix known = Spans.of(Matrices.beside(vectors)).basis();
      rest = rest.minus(known.times(known.adjointTimes(rest)));
      if (sampler.standsOut(rest.reshape(n, n))) {
        vectors.add(rest);
      }
    }
    return Optional.of(Matrices.unvec(Spans.of(Matrices.beside(vectors)).basis(), n, n));
  }

  private Optional<FieldMatrix> projected(FieldMatrix start) {
    // A random matrix has a part of norm about 1 along each direction of E.
    double goal =
        Math.max(context.tolerance() / 100, 10 * numerics.epsilon() * numerics.norm(start));
    FieldMatrix x =
        start.minus(
            LeastSquares.sylvester(generators, generators, context)
                .solveUndamped(commutators(start), goal));
    return Optional.of(x)
        .filter(near -> defect(near) <= context.threshold() * Math.max(1, numerics.norm(near)));
  }

  private boolean standsOut(FieldMatrix x) {
    double growth = Math.min(ERROR_GROWTH, 1 / Math.sqrt(context.threshold()));
    return numerics.norm(x) > growth * Math.max(defect(x), numerics.epsilon() * x.rows());
  }

  private double defect(FieldMatrix x) {
    return numerics.norm(Matrices.beside(commutators(x)));
  }

  private List<FieldMatrix> commutators(FieldMatrix x) {
    return LeastSquares.commutators(generators, x, generators);
  }
}
