package org.blockform.lapack.internal;

import static org.bytedeco.openblas.global.openblas.LAPACKE_dgeqp3;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dgeqrf;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dorgqr;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dormqr;
import static org.bytedeco.openblas.global.openblas.LAPACKE_zgeqp3;
import static org.bytedeco.openblas.global.openblas.LAPACKE_zgeqrf;
import static org.bytedeco.openblas.global.openblas.LAPACKE_zungqr;
import static org.bytedeco.openblas.global.openblas.LAPACKE_zunmqr;
import static org.bytedeco.openblas.global.openblas.LAPACK_COL_MAJOR;

import org.blockform.floating.internal.dense.Dense;
import org.blockform.floating.internal.kernel.Kernels;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.IntPointer;

/** A QR decomposition as LAPACK packs it: R on and above the diagonal, reflectors below. */
record LapackQr(Dense packed, Dense tau) implements Kernels.Qr {
  private static final byte LEFT = 'L';
  private static final byte PLAIN = 'N';

  static LapackQr of(Workspace workspace, Dense a, boolean pivoted) {
    int m = a.rows;
    int n = a.columns;
    boolean real = a.isReal();
    DoublePointer packed = workspace.copyOf(a, real);
    DoublePointer tau = workspace.matrix(Math.min(m, n), 1, real);
    if (pivoted) {
      IntPointer pivots = workspace.integers(n);
      Lapack.require(
          real
              ? LAPACKE_dgeqp3(LAPACK_COL_MAJOR, m, n, packed, m, pivots, tau)
              : LAPACKE_zgeqp3(LAPACK_COL_MAJOR, m, n, packed, m, pivots, tau));
    } else {
      Lapack.require(
          real
              ? LAPACKE_dgeqrf(LAPACK_COL_MAJOR, m, n, packed, m, tau)
              : LAPACKE_zgeqrf(LAPACK_COL_MAJOR, m, n, packed, m, tau));
    }
    return new LapackQr(
        Workspace.read(packed, m, n, real), Workspace.read(tau, Math.min(m, n), 1, real));
  }

  /** How many leading diagonal entries of R exceed the threshold. */
  int rank(double threshold) {
    int rank = 0;
    while (rank < tau.rows && packed.get(rank, rank).abs() > threshold) {
      rank++;
    }
    return rank;
  }

  @Override
  public Dense r() {
    Dense r = Dense.zero(tau.rows, packed.columns, packed.isReal());
    for (int column = 0; column < r.columns; column++) {
      int length = Math.min(column + 1, r.rows);
      System.arraycopy(packed.re, column * packed.rows, r.re, column * r.rows, length);
      if (!r.isReal()) {
        System.arraycopy(packed.im, column * packed.rows, r.im, column * r.rows, length);
      }
    }
    return r;
  }

  @Override
  public Dense q(int first, int count) {
    if (first == 0 && count <= tau.rows) {
      return Cores.forFactorisation(packed, workspace -> leadingColumns(workspace, count));
    }
    Dense units = Dense.unitColumns(packed.rows, first, count);
    return Cores.forProduct(packed, units, workspace -> times(workspace, units));
  }

  private Dense leadingColumns(Workspace workspace, int count) {
    int m = packed.rows;
    boolean real = packed.isReal();
    DoublePointer q = workspace.copyOf(packed, real);
    DoublePointer factors = workspace.copyOf(tau, real);
    Lapack.require(
        real
            ? LAPACKE_dorgqr(LAPACK_COL_MAJOR, m, count, count, q, m, factors)
            : LAPACKE_zungqr(LAPACK_COL_MAJOR, m, count, count, q, m, factors));
    return Workspace.read(q, m, count, real);
  }

  private Dense times(Workspace workspace, Dense right) {
    int m = packed.rows;
    int n = right.columns;
    boolean real = packed.isReal();
    DoublePointer v = workspace.copyOf(packed, real);
    DoublePointer c = workspace.copyOf(right, real);
    DoublePointer factors = workspace.copyOf(tau, real);
    Lapack.require(
        real
            ? LAPACKE_dormqr(LAPACK_COL_MAJOR, LEFT, PLAIN, m, n, tau.rows, v, m, factors, c, m)
            : LAPACKE_zunmqr(LAPACK_COL_MAJOR, LEFT, PLAIN, m, n, tau.rows, v, m, factors, c, m));
    return Workspace.read(c, m, n, real);
  }
}
