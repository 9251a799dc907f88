package org.blockform.lapack.internal;

import java.util.Optional;
import java.util.function.Function;
import org.blockform.floating.internal.dense.Dense;
import org.blockform.floating.internal.kernel.JavaKernels;
import org.blockform.floating.internal.kernel.Kernels;

/**
 * Chooses the kernel for each call. Java's take over where the work is too small to be worth a
 * native call, and where a LAPACK routine does not converge.
 */
final class LapackKernels implements Kernels {
  /** The multiplications from which a product, or a factorisation, goes to OpenBLAS. */
  private static final double LARGE_PRODUCT = 1e5;

  private static final double LARGE_FACTORISATION = 2e4;

  /** With fewer rows or columns in the result, copying the operands costs more than Java does. */
  private static final int MIN_WIDTH = 2;

  /**
   * LAPACK counts in 32 bits, and its divide-and-conquer SVD asks for up to 5n² + 7n numbers of
   * workspace. Past this size, a driver that needs only a multiple of n takes over.
   */
  static final int MAX_DIVIDED = 20_000;

  private final Kernels java = new JavaKernels();

  @Override
  public Dense multiply(Dense a, boolean adjoint, Dense b) {
    int height = adjoint ? a.columns : a.rows;
    return (double) a.re.length * b.columns < LARGE_PRODUCT
            || Math.min(height, b.columns) < MIN_WIDTH
        ? java.multiply(a, adjoint, b)
        : Cores.forProduct(a, b, workspace -> Blas.multiply(workspace, a, adjoint, b, Blas.PANEL));
  }

  @Override
  public Optional<Dense> solve(Dense a, Dense b) {
    return isSmall(a)
        ? java.solve(a, b)
        : Cores.forFactorisation(a, workspace -> Lapack.solve(workspace, a, b));
  }

  @Override
  public Qr qr(Dense a) {
    return isSmall(a)
        ? java.qr(a)
        : Cores.forFactorisation(a, workspace -> LapackQr.of(workspace, a, false));
  }

  @Override
  public Dense range(Dense a, double threshold) {
    if (isSmall(a)) {
      return java.range(a, threshold);
    }
    LapackQr qr = Cores.forFactorisation(a, workspace -> LapackQr.of(workspace, a, true));
    int rank = qr.rank(threshold);
    return rank == 0 ? Dense.zero(a.rows, 0, true) : qr.q(0, rank);
  }

  @Override
  public Svd svd(Dense a, Vectors wanted) {
    return attempt(a, workspace -> Lapack.svd(workspace, a, wanted, a.rows > MAX_DIVIDED))
        .orElseGet(() -> java.svd(a, wanted));
  }

  @Override
  public Eigen eigen(Dense a) {
    return attempt(a, workspace -> LapackEigen.of(workspace, a)).orElseGet(() -> java.eigen(a));
  }

  @Override
  public Schur schur(Dense a) {
    return isSmall(a)
        ? java.schur(a)
        : Cores.forSchur(a, workspace -> Lapack.schur(workspace, a)).orElseGet(() -> java.schur(a));
  }

  private static <T> Optional<T> attempt(Dense a, Function<Workspace, Optional<T>> routine) {
    return isSmall(a) ? Optional.empty() : Cores.forFactorisation(a, routine);
  }

  private static boolean isSmall(Dense a) {
    return (double) a.re.length * Math.min(a.rows, a.columns) < LARGE_FACTORISATION;
  }
}
