package org.blockform.lapack.internal;

import static org.bytedeco.openblas.global.openblas_nolapack.CblasColMajor;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasLower;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dgemm;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dsyrk;

import org.blockform.floating.internal.dense.Dense;
import org.bytedeco.javacpp.DoublePointer;

/** A product, as one, two or four real products: real and imaginary parts are stored apart. */
record Blas(int height, int depth, int width, boolean transposed) {
  static Dense multiply(Workspace workspace, Dense a, boolean adjoint, Dense b) {
    Blas blas = new Blas(adjoint ? a.columns : a.rows, b.rows, b.columns, adjoint);
    Cores.forProduct(a, b);
    if (adjoint && a.isReal() && a.equals(b)) {
      return blas.gram(workspace, a);
    }
    double sign = adjoint ? -1 : 1;
    DoublePointer aRe = workspace.copyOf(a.re);
    DoublePointer bRe = workspace.copyOf(b.re);
    DoublePointer aIm = a.isReal() ? null : workspace.copyOf(a.im);
    DoublePointer bIm = b.isReal() ? null : workspace.copyOf(b.im);
    DoublePointer sum = workspace.matrix(blas.height, blas.width, true);
    Dense c = Dense.zero(blas.height, blas.width, a.isReal() && b.isReal());
    blas.gemm(1, aRe, bRe, 0, sum);
    if (aIm != null && bIm != null) {
      blas.gemm(-sign, aIm, bIm, 1, sum);
    }
    sum.get(c.re);
    if (aIm != null) {
      blas.gemm(sign, aIm, bRe, 0, sum);
    }
    if (bIm != null) {
      blas.gemm(1, aRe, bIm, aIm == null ? 0 : 1, sum);
    }
    if (!c.isReal()) {
      sum.get(c.im);
    }
    return c;
  }

  /** aᵀ·a, of which only one triangle is computed. */
  private Dense gram(Workspace workspace, Dense a) {
    DoublePointer sum = workspace.matrix(width, width, true);
    cblas_dsyrk(
        CblasColMajor,
        CblasLower,
        CblasTrans,
        width,
        depth,
        1,
        workspace.copyOf(a.re),
        depth,
        0,
        sum,
        width);
    Dense c = Workspace.read(sum, width, width, true);
    for (int column = 1; column < width; column++) {
      for (int row = 0; row < column; row++) {
        c.re[column * width + row] = c.re[row * width + column];
      }
    }
    return c;
  }

  /** c = α·a·b + β·c. */
  private void gemm(double alpha, DoublePointer a, DoublePointer b, double beta, DoublePointer c) {
    int form = transposed ? CblasTrans : CblasNoTrans;
    int stride = transposed ? depth : height;
    cblas_dgemm(
        CblasColMajor,
        form,
        CblasNoTrans,
        height,
        width,
        depth,
        alpha,
        a,
        stride,
        b,
        depth,
        beta,
        c,
        height);
  }
}
