package org.blockform.lapack.internal;

import static org.bytedeco.openblas.global.openblas.LAPACKE_dgees;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dgesdd;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dgesv;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dgesvd;
import static org.bytedeco.openblas.global.openblas.LAPACKE_zgees;
import static org.bytedeco.openblas.global.openblas.LAPACKE_zgesdd;
import static org.bytedeco.openblas.global.openblas.LAPACKE_zgesv;
import static org.bytedeco.openblas.global.openblas.LAPACKE_zgesvd;
import static org.bytedeco.openblas.global.openblas.LAPACK_COL_MAJOR;
import static org.bytedeco.openblas.global.openblas.LAPACK_WORK_MEMORY_ERROR;

import java.util.Optional;
import org.blockform.floating.internal.dense.Dense;
import org.blockform.floating.internal.kernel.Kernels.Schur;
import org.blockform.floating.internal.kernel.Kernels.Svd;
import org.blockform.floating.internal.kernel.Kernels.Vectors;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.IntPointer;

/** LAPACK's drivers for square matrices. Each gives nothing if its {@code info} is positive. */
final class Lapack {
  private static final byte NO = 'N';
  private static final byte ALL = 'A';
  private static final byte VECTORS = 'V';

  private Lapack() {}

  /** Whether a routine succeeded; throws if it could not even start. */
  static boolean succeeded(int info) {
    if (info == LAPACK_WORK_MEMORY_ERROR) {
      throw new OutOfMemoryError("no native memory for LAPACK's workspace");
    } else if (info < 0) {
      throw new IllegalStateException("LAPACK refused its argument " + -info);
    }
    return info == 0;
  }

  /** For a routine that does not iterate. */
  static void require(int info) {
    if (!succeeded(info)) {
      throw new IllegalStateException("a routine that cannot fail reported " + info);
    }
  }

  static Optional<Dense> solve(Workspace workspace, Dense a, Dense b) {
    int n = a.rows;
    boolean real = a.isReal() && b.isReal();
    DoublePointer factors = workspace.copyOf(a, real);
    DoublePointer x = workspace.copyOf(b, real);
    IntPointer pivots = workspace.integers(n);
    int info =
        real
            ? LAPACKE_dgesv(LAPACK_COL_MAJOR, n, b.columns, factors, n, pivots, x, n)
            : LAPACKE_zgesv(LAPACK_COL_MAJOR, n, b.columns, factors, n, pivots, x, n);
    return succeeded(info) ? Optional.of(Workspace.read(x, n, b.columns, real)) : Optional.empty();
  }

  /** By divide and conquer or, if the workspace must be lean, by the QR iteration. */
  static Optional<Svd> svd(Workspace workspace, Dense a, Vectors wanted, boolean lean) {
    int n = a.rows;
    boolean real = a.isReal();
    byte job = wanted == Vectors.NONE ? NO : ALL;
    int vectors = wanted == Vectors.NONE ? 0 : n;
    DoublePointer copy = workspace.copyOf(a, real);
    DoublePointer u = workspace.matrix(n, vectors, real);
    DoublePointer vh = workspace.matrix(n, vectors, real);
    DoublePointer values = workspace.doubles(n);
    int info;
    if (lean) {
      DoublePointer rest = workspace.doubles(n);
      info =
          real
              ? LAPACKE_dgesvd(LAPACK_COL_MAJOR, job, job, n, n, copy, n, values, u, n, vh, n, rest)
              : LAPACKE_zgesvd(
                  LAPACK_COL_MAJOR, job, job, n, n, copy, n, values, u, n, vh, n, rest);
    } else {
      info =
          real
              ? LAPACKE_dgesdd(LAPACK_COL_MAJOR, job, n, n, copy, n, values, u, n, vh, n)
              : LAPACKE_zgesdd(LAPACK_COL_MAJOR, job, n, n, copy, n, values, u, n, vh, n);
    }
    if (!succeeded(info)) {
      return Optional.empty();
    }
    return Optional.of(
        new Svd(
            Workspace.read(u, n, wanted == Vectors.BOTH ? n : 0, real),
            Workspace.read(values, n, 1, true),
            Workspace.read(vh, n, vectors, real).adjoint()));
  }

  static Optional<Schur> schur(Workspace workspace, Dense a) {
    int n = a.rows;
    boolean real = a.isReal();
    DoublePointer t = workspace.copyOf(a, real);
    DoublePointer z = workspace.matrix(n, n, real);
    DoublePointer values = workspace.matrix(n, 1, real);
    DoublePointer imaginary = workspace.doubles(n);
    IntPointer sorted = workspace.integers(1);
    int info =
        real
            ? LAPACKE_dgees(
                LAPACK_COL_MAJOR, VECTORS, NO, null, n, t, n, sorted, values, imaginary, z, n)
            : LAPACKE_zgees(LAPACK_COL_MAJOR, VECTORS, NO, null, n, t, n, sorted, values, z, n);
    if (!succeeded(info)) {
      return Optional.empty();
    }
    return Optional.of(new Schur(Workspace.read(z, n, n, real), Workspace.read(t, n, n, real)));
  }
}
