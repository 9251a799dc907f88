package org.blockform.lapack.internal;

import static org.bytedeco.openblas.global.openblas_nolapack.CblasColMajor;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasLower;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_daxpy;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dgemm;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dsyrk;

import org.blockform.floating.internal.dense.Dense;
import org.blockform.floating.internal.dense.Doubles;
import org.bytedeco.javacpp.DoublePointer;

/**
 * A product, as one, two or three real products: real and imaginary parts are stored apart. The
 * right factor and the result pass through native memory in panels of columns.
 */
final class Blas {
  /** The entries of a panel. Wider ones would save little of OpenBLAS's packing. */
  static final int PANEL = 1 << 22;

  private final Dense a;
  private final boolean adjoint;
  private final Dense b;
  private final Dense c;
  private final int panelWidth;
  private final DoublePointer right;
  private final DoublePointer result;

  private Blas(Workspace workspace, Dense a, boolean adjoint, Dense b, int panel) {
    this.a = a;
    this.adjoint = adjoint;
    this.b = b;
    c = Dense.zero(adjoint ? a.columns : a.rows, b.columns, a.isReal() && b.isReal());
    panelWidth = Math.max(1, Math.min(b.columns, panel / Math.max(b.rows, c.rows)));
    right = workspace.matrix(b.rows, panelWidth, true);
    result = workspace.matrix(c.rows, panelWidth, true);
  }

  static Dense multiply(Workspace workspace, Dense a, boolean adjoint, Dense b, int panel) {
    if (adjoint && a.equals(b)) {
      return gram(workspace, a, panel);
    }
    Blas blas = new Blas(workspace, a, adjoint, b, panel);
    DoublePointer real = workspace.copyOf(a.re);
    if (a.isReal()) {
      blas.realProduct(1, real, b.re, blas.c.re);
      blas.realProduct(1, real, b.im, blas.c.im);
    } else if (b.isReal()) {
      blas.realProduct(1, real, b.re, blas.c.re);
      blas.realProduct(adjoint ? -1 : 1, real.put(a.im), b.re, blas.c.im);
    } else {
      blas.complexProduct(workspace, real, workspace.copyOf(a.im));
    }
    return blas.c;
  }

  /** a*·a = (XᵀX + YᵀY) + i·(XᵀY − YᵀX) for a = X + iY; of the real part, one triangle. */
  private static Dense gram(Workspace workspace, Dense a, int panel) {
    int n = a.columns;
    DoublePointer sum = workspace.matrix(n, n, true);
    DoublePointer part = workspace.copyOf(a.re);
    cblas_dsyrk(CblasColMajor, CblasLower, CblasTrans, n, a.rows, 1, part, a.rows, 0, sum, n);
    if (!a.isReal()) {
      part.put(a.im);
      cblas_dsyrk(CblasColMajor, CblasLower, CblasTrans, n, a.rows, 1, part, a.rows, 1, sum, n);
    }
    Dense real = Workspace.read(sum, n, n, true);
    Doubles.mirrorLower(real.re, n);
    if (a.isReal()) {
      return real;
    }
    Dense mixed = multiply(workspace, a.realPart(), true, a.imaginaryPart(), panel);
    return new Dense(n, n, real.re, mixed.plus(-1, mixed.transpose()).re);
  }

  /** Does nothing for an empty factor, which stands for zero. */
  private void realProduct(double sign, DoublePointer left, double[] factor, double[] product) {
    for (int first = 0; first < b.columns && factor.length > 0; first += panelWidth) {
      int width = Math.min(panelWidth, b.columns - first);
      gemm(sign, left, right.put(factor, first * b.rows, width * b.rows), 0, result, width);
      result.get(product, first * c.rows, width * c.rows);
    }
  }

  /**
   * (X + iY)(U + iV) = (XU − YV) + i·((X + Y)(U + V) − XU − YV). This 3M method is as accurate as
   * four products, relative to the norms of the factors (Higham, 1992).
   */
  private void complexProduct(Workspace workspace, DoublePointer x, DoublePointer y) {
    double sign = adjoint ? -1 : 1;
    DoublePointer both = workspace.copyOf(a.re);
    cblas_daxpy(a.re.length, sign, y, 1, both, 1);
    DoublePointer v = workspace.matrix(b.rows, panelWidth, true);
    DoublePointer second = workspace.matrix(c.rows, panelWidth, true);
    for (int first = 0; first < b.columns; first += panelWidth) {
      int width = Math.min(panelWidth, b.columns - first);
      int count = width * c.rows;
      gemm(1, x, right.put(b.re, first * b.rows, width * b.rows), 0, result, width);
      gemm(sign, y, v.put(b.im, first * b.rows, width * b.rows), 0, second, width);
      cblas_daxpy(count, -1, second, 1, result, 1);
      result.get(c.re, first * c.rows, count);
      cblas_daxpy(count, 2, second, 1, result, 1);
      cblas_daxpy(width * b.rows, 1, v, 1, right, 1);
      gemm(1, both, right, -1, result, width);
      result.get(c.im, first * c.rows, count);
    }
  }

  /** sum = α·left·panel + β·sum. */
  private void gemm(
      double alpha,
      DoublePointer left,
      DoublePointer panel,
      double beta,
      DoublePointer sum,
      int width) {
    int form = adjoint ? CblasTrans : CblasNoTrans;
    cblas_dgemm(
        CblasColMajor,
        form,
        CblasNoTrans,
        c.rows,
        width,
        b.rows,
        alpha,
        left,
        a.rows,
        panel,
        b.rows,
        beta,
        sum,
        c.rows);
  }
}
