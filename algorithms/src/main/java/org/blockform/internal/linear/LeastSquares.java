package org.blockform.internal.linear;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.blockform.core.internal.Interrupts;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Numerics;

/**
 * Minimises Σ‖Rₖ − Jₖ(Z)‖² + μ‖Z‖² by conjugate gradients, given only J and its adjoint. With μ =
 * ‖R‖ (Levenberg–Marquardt), Z stays small enough that the neglected ‖Z‖² does not undo the gain.
 */
public record LeastSquares(
    Function<FieldMatrix, List<FieldMatrix>> jacobian,
    Function<List<FieldMatrix>, FieldMatrix> adjoint) {
  /** Up to this size iterations are cheap, so long plateaus are sat out. */
  private static final int SMALL = 40;

  private static final int MAX_ITERATIONS = 120;
  private static final int UNDAMPED_PATIENCE = 200;
  private static final int MAX_UNDAMPED_ITERATIONS = 5000;

  /** J(Z) = LₖZ − ZRₖ. */
  public static LeastSquares sylvester(List<FieldMatrix> left, List<FieldMatrix> right) {
    return new LeastSquares(
        z -> Matrices.commutators(left, z, right),
        residual -> adjointOfCommutators(left, residual, right));
  }

  public static FieldMatrix adjointOfCommutators(
      List<FieldMatrix> left, List<FieldMatrix> residual, List<FieldMatrix> right) {
    return IntStream.range(0, left.size())
        .mapToObj(
            k ->
                left.get(k)
                    .adjointTimes(residual.get(k))
                    .minus(residual.get(k).times(right.get(k).adjoint())))
        .reduce(FieldMatrix::plus)
        .orElseThrow();
  }

  /**
   * Solves.
   *
   * @param size that of the matrices in the problem
   * @param reduction by which the residual need fall at most
   */
  public FieldMatrix solve(List<FieldMatrix> right, int size, double reduction) {
    int patience = size <= SMALL ? 4 * size : 6;
    int most = size <= SMALL ? Math.max(MAX_ITERATIONS, 2 * size * size) : MAX_ITERATIONS;
    double norm = Math.sqrt(squaredNorm(right));
    return iterate(right, norm, norm * reduction, patience, most);
  }

  /** The solution of least norm for a linear problem, down to a residual of the given norm. */
  public FieldMatrix solveUndamped(List<FieldMatrix> right, double goal, double threshold) {
    // After k iterations, singular values above about 5/k have been removed.
    int most = (int) Math.min(MAX_UNDAMPED_ITERATIONS, 10 / threshold);
    return iterate(right, 0, goal, UNDAMPED_PATIENCE, most);
  }

  private FieldMatrix iterate(
      List<FieldMatrix> right, double damping, double goal, int patience, int most) {
    Numerics numerics = right.get(0).arithmetic().numerics().orElseThrow();
    List<FieldMatrix> residual = right;
    double squares = squaredNorm(residual);
    double target = goal * goal;
    double earlier = squares;
    FieldMatrix direction = adjoint.apply(residual);
    FieldMatrix solution = direction.scaledBy(0);
    double slope = numerics.dot(direction, direction);
    for (int iteration = 1;
        iteration <= most && squares > target && slope > 1e-12 * squares;
        iteration++) {
      Interrupts.check();
      List<FieldMatrix> change = jacobian.apply(direction);
      double length = slope / (squaredNorm(change) + damping * numerics.dot(direction, direction));
      if (!Double.isFinite(length)) {
        break;
      }
      solution = plus(solution, length, direction);
      List<FieldMatrix> before = residual;
      residual =
          IntStream.range(0, change.size())
              .mapToObj(k -> plus(before.get(k), -length, change.get(k)))
              .toList();
      squares = squaredNorm(residual);
      if (iteration % patience == 0) {
        if (squares > 0.97 * earlier) {
          break;
        }
        earlier = squares;
      }
      FieldMatrix gradient = plus(adjoint.apply(residual), -damping, solution);
      double nextSlope = numerics.dot(gradient, gradient);
      direction = plus(gradient, nextSlope / slope, direction);
      slope = nextSlope;
    }
    return solution;
  }

  private static FieldMatrix plus(FieldMatrix a, double factor, FieldMatrix b) {
    return a.arithmetic().combine(List.of(a, b), new double[] {1, factor});
  }

  private static double squaredNorm(List<FieldMatrix> matrices) {
    Numerics numerics = matrices.get(0).arithmetic().numerics().orElseThrow();
    return matrices.stream().mapToDouble(matrix -> numerics.dot(matrix, matrix)).sum();
  }
}
