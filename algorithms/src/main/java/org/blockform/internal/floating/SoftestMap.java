package org.blockform.internal.floating;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.blockform.core.Matrix;
import org.blockform.core.Value;
import org.blockform.core.internal.Interrupts;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.Matrices;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Numerics;

/**
 * The X of norm 1 with the least Σ‖BX − XA‖² over two star actions, by the Lanczos iteration. It
 * uses every matrix, so noise is averaged; and if even this X is far from a map, there is none.
 *
 * @param defect the root mean square of ‖BX − XA‖ over the matrices
 * @param isSettled whether enough steps were made for no X to be much softer
 */
record SoftestMap(FieldMatrix map, double defect, boolean isSettled) {
  private static final int MAX_STEPS = 240;
  private static final int MAX_ENTRIES = 40_000_000;
  private static final int STRIDE = 4;

  /** After k steps, an eigenvalue λ below the least Ritz value has grown by exp(2k·√(λ/λmax)). */
  private static final double SEARCH_DEPTH = 4;

  /**
   * Finds it.
   *
   * @param allowed a projection on the X that are wanted, which commutes with the problem
   * @param soft a defect that is small enough to act on
   */
  static SoftestMap between(
      Action from, Action to, UnaryOperator<FieldMatrix> allowed, double soft, Trial trial) {
    Numerics numerics = trial.numerics();
    int m = from.dimension();
    UnaryOperator<FieldMatrix> operator = squaredDefect(from.acting(), to.acting());
    FieldMatrix start = trial.randomMatrix(m, m);
    if (!trial.hasRealBase()) {
      start =
          start.plus(
              trial.randomMatrix(m, m).scaledBy(Matrices.scalar(trial.arithmetic(), Value.I)));
    }
    start = allowed.apply(start);
    List<FieldMatrix> basis = new ArrayList<>(List.of(start.scaledBy(1 / numerics.norm(start))));
    int most = Math.max(2 * STRIDE, Math.min(MAX_STEPS, MAX_ENTRIES / m / m));
    double[][] tridiagonal = new double[most + 1][most + 1];
    double before = Double.POSITIVE_INFINITY;
    int checkpoint = STRIDE;
    for (int k = 0; ; k++) {
      Interrupts.check();
      FieldMatrix last = basis.get(k);
      FieldMatrix image = operator.apply(last);
      tridiagonal[k][k] = numerics.dot(last, image);
      double[] weights = {1, -tridiagonal[k][k], k == 0 ? 0 : -tridiagonal[k][k - 1]};
      FieldMatrix next =
          allowed.apply(
              trial
                  .arithmetic()
                  .combine(List.of(image, last, basis.get(Math.max(0, k - 1))), weights));
      double norm = numerics.norm(next);
      // There are m² dimensions; lost orthogonality delays the end.
      boolean exhausted =
          k > 2L * m * m || norm <= Math.sqrt(numerics.epsilon()) * numerics.norm(image);
      if (exhausted || k + 1 == most || k + 1 == checkpoint) {
        Numerics.Eigensystem ritz = ritzPairs(tridiagonal, k + 1, trial);
        double least = Math.max(0, ritz.values()[0]);
        boolean found = least <= soft * soft * (least > 0.95 * before ? 1 : 0.01);
        boolean settled =
            exhausted || found || k >= STRIDE + SEARCH_DEPTH * Math.sqrt(ritz.values()[k] / least);
        if (settled || k + 1 == most) {
          FieldMatrix map =
              trial
                  .arithmetic()
                  .combine(basis, Matrices.columns(ritz.vectors(), 0, 1).toMatrix().realParts());
          return new SoftestMap(map.scaledBy(1 / numerics.norm(map)), Math.sqrt(least), settled);
        }
        before = least;
        checkpoint += Math.max(STRIDE, checkpoint / 2);
      }
      tridiagonal[k][k + 1] = norm;
      tridiagonal[k + 1][k] = norm;
      basis.add(next.scaledBy(1 / norm));
    }
  }

  private static Numerics.Eigensystem ritzPairs(double[][] tridiagonal, int size, Trial trial) {
    double[][] leading =
        Arrays.stream(tridiagonal, 0, size)
            .map(row -> Arrays.copyOf(row, size))
            .toArray(double[][]::new);
    return trial.numerics().hermitianEigensystem(trial.arithmetic().matrix(Matrix.of(leading)));
  }

  /** X ↦ the mean of B*BX + XAA* − 2·B*XA, where the adjoints are among the matrices. */
  private static UnaryOperator<FieldMatrix> squaredDefect(
      List<FieldMatrix> sources, List<FieldMatrix> targets) {
    int m = sources.get(0).rows();
    int count = sources.size();
    FieldMatrix stacked = Matrices.above(targets);
    FieldMatrix left = stacked.adjointTimes(stacked);
    FieldMatrix tall = Matrices.above(sources);
    FieldMatrix right = tall.adjointTimes(tall);
    // Reshaped, the stacked BX have their columns in the order of these rows: one product sums all.
    FieldMatrix adjoints =
        Matrices.rows(
            Matrices.beside(sources).adjoint(),
            IntStream.range(0, m * count).map(k -> k % count * m + k / count).toArray());
    double[] weights = {1.0 / count, 1.0 / count, -2.0 / count};
    return x ->
        x.arithmetic()
            .combine(
                List.of(
                    left.times(x),
                    x.times(right),
                    stacked.times(x).reshape(m, m * count).times(adjoints)),
                weights);
  }
}
