package org.blockform.floating.internal.kernel;

import org.blockform.floating.internal.dense.Dense;

/** The Hermitian eigenproblem, through that of a real tridiagonal matrix. */
final class HermitianEigen {
  private HermitianEigen() {}

  static Kernels.Eigen of(Dense hermitian) {
    Tridiagonalisation reduced = new Tridiagonalisation(hermitian);
    Kernels.Eigen eigen = TridiagonalEigen.of(reduced.band);
    return new Kernels.Eigen(
        eigen.values(), ReflectorProduct.times(reduced.reflectors, eigen.vectors()));
  }
}
