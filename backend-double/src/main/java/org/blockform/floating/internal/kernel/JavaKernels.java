package org.blockform.floating.internal.kernel;

import java.util.Optional;
import org.blockform.floating.internal.dense.Dense;

/**
 * The kernels in pure Java. EJML iterates on bidiagonal and small tridiagonal matrices. The cubic
 * loops around them are written here: EJML has no complex eigenproblem, SVD or Schur form, and its
 * real loops, on one flat array, are not vectorised by the JIT compiler.
 */
public final class JavaKernels implements Kernels {
  @Override
  public Dense multiply(Dense a, boolean adjoint, Dense b) {
    return Product.of(a, adjoint, b);
  }

  @Override
  public Optional<Dense> solve(Dense a, Dense b) {
    return Elimination.solve(a, b);
  }

  @Override
  public Qr qr(Dense a) {
    return HouseholderQr.of(a);
  }

  @Override
  public Dense range(Dense a, double threshold) {
    return HouseholderQr.range(a, threshold);
  }

  @Override
  public Svd svd(Dense a, Vectors wanted) {
    return SingularValues.of(a, wanted);
  }

  @Override
  public Eigen eigen(Dense hermitian) {
    return HermitianEigen.of(hermitian);
  }

  @Override
  public Schur schur(Dense a) {
    return SchurIteration.of(a);
  }
}
