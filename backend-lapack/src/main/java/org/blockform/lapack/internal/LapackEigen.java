package org.blockform.lapack.internal;

import static org.bytedeco.openblas.global.openblas.LAPACKE_dlarfb_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dlarft_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dstedc_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dsytrd_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_zhetrd_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_zlacp2_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_zlarfb_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_zlarft_work;
import static org.bytedeco.openblas.global.openblas.LAPACK_COL_MAJOR;

import java.util.Optional;
import org.blockform.floating.internal.dense.Dense;
import org.blockform.floating.internal.kernel.Kernels.Eigen;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.IntPointer;

/**
 * The Hermitian eigenproblem in the steps of {@code syevd}. Taken singly, they apply the reflectors
 * in wider blocks, need half the workspace, and work in memory that later products reuse.
 */
final class LapackEigen {
  /** LAPACK's own blocks of 32 reflectors take half as long again. */
  private static final int BLOCK = 96;

  private static final int ORDER = LAPACK_COL_MAJOR;
  private static final byte ALL = 'A';
  private static final byte COLUMNS = 'C';
  private static final byte FORWARD = 'F';
  private static final byte FRESH = 'I';
  private static final byte LEFT = 'L';
  private static final byte LOWER = 'L';
  private static final byte PLAIN = 'N';

  private LapackEigen() {}

  /** Nothing if the iteration does not converge, or its workspace is too large to count. */
  static Optional<Eigen> of(Workspace workspace, Dense hermitian) {
    int n = hermitian.rows;
    long room = (long) n * n + 4L * n + 1;
    if (room > Integer.MAX_VALUE) {
      return Optional.empty();
    }
    boolean real = hermitian.isReal();
    DoublePointer scratch = workspace.doubles(real ? room : 2 * room);
    DoublePointer a = workspace.copyOf(hermitian, real);
    DoublePointer z = workspace.matrix(n, n, true);
    DoublePointer panel = workspace.matrix(n, BLOCK, real);
    DoublePointer tau = workspace.matrix(n, 1, real);
    DoublePointer d = workspace.doubles(n);
    DoublePointer e = workspace.doubles(n);
    IntPointer indices = workspace.integers(5 * n + 3);
    Lapack.require(
        real
            ? LAPACKE_dsytrd_work(ORDER, LOWER, n, a, n, d, e, tau, panel, n * BLOCK)
            : LAPACKE_zhetrd_work(ORDER, LOWER, n, a, n, d, e, tau, panel, n * BLOCK));
    if (!Lapack.succeeded(
        LAPACKE_dstedc_work(
            ORDER, FRESH, n, d, e, z, n, scratch, (int) room, indices, 5 * n + 3))) {
      return Optional.empty();
    } else if (!real) {
      Lapack.require(LAPACKE_zlacp2_work(ORDER, ALL, n, n, z, n, scratch, n));
    }
    DoublePointer vectors = real ? z : scratch;
    DoublePointer t = workspace.matrix(BLOCK, BLOCK, real);
    // Reflector j lies below the subdiagonal of column j; the last block acts first.
    for (int j = (n - 2) / BLOCK * BLOCK; j >= 0; j -= BLOCK) {
      int m = n - 1 - j;
      int k = Math.min(BLOCK, m);
      DoublePointer v = at(a, (long) j * n + j + 1, real);
      DoublePointer c = at(vectors, j + 1, real);
      Lapack.require(
          real
              ? LAPACKE_dlarft_work(ORDER, FORWARD, COLUMNS, m, k, v, n, at(tau, j, real), t, k)
              : LAPACKE_zlarft_work(ORDER, FORWARD, COLUMNS, m, k, v, n, at(tau, j, real), t, k));
      Lapack.require(
          real
              ? LAPACKE_dlarfb_work(
                  ORDER, LEFT, PLAIN, FORWARD, COLUMNS, m, n, k, v, n, t, k, c, n, panel, n)
              : LAPACKE_zlarfb_work(
                  ORDER, LEFT, PLAIN, FORWARD, COLUMNS, m, n, k, v, n, t, k, c, n, panel, n));
    }
    return Optional.of(
        new Eigen(Workspace.read(d, n, 1, true), Workspace.read(vectors, n, n, real)));
  }

  private static DoublePointer at(DoublePointer buffer, long entry, boolean real) {
    return new DoublePointer(buffer).position(real ? entry : 2 * entry);
  }
}
