package org.blockform.floating.internal.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.blockform.core.NoAnswerException;
import org.blockform.core.internal.Interrupts;
import org.blockform.floating.internal.dense.Column;
import org.blockform.floating.internal.dense.Complex;
import org.blockform.floating.internal.dense.Dense;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.eig.symm.SymmetricQREigenHelper_DDRM;
import org.ejml.dense.row.decomposition.eig.symm.SymmetricQrAlgorithm_DDRM;

/** The Hermitian eigenproblem: reflectors to a real tridiagonal matrix, then EJML's iteration. */
final class HermitianEigen {
  private HermitianEigen() {}

  static Kernels.Eigen of(Dense hermitian) {
    int n = hermitian.rows;
    Band band = new Band(n);
    List<Reflector> reflectors = tridiagonalize(Column.split(hermitian, hermitian.isReal()), band);
    Column[] vectors = Reflector.product(reflectors, n, hermitian.isReal(), 0, n);
    band.dropRoundingErrors();
    SymmetricQrAlgorithm_DDRM iteration = new SymmetricQrAlgorithm_DDRM(new Steps(band, vectors));
    if (!iteration.process(n, null, null)) {
      throw new NoAnswerException("the Hermitian eigenproblem did not converge; try another seed");
    }
    Arrays.setAll(band.diagonal, iteration::getEigenvalue);
    int[] order = band.order(1);
    return new Kernels.Eigen(band.values(order), Band.vectors(vectors, order));
  }

  /**
   * H*·A·H = A − v·w* − w·v*, with p = τ·A·v and w = p − (τ/2)(p*·v)·v. Each update waits for the
   * next product A·v, so that one pass over the matrix does both.
   */
  private static List<Reflector> tridiagonalize(Column[] a, Band band) {
    int n = a.length;
    List<Reflector> reflectors = new ArrayList<>();
    Column v = new Column(n, a[0].isReal());
    Column w = v;
    for (int k = 0; k < n; k++) {
      update(a[k], k, v, w, k);
      band.diagonal[k] = a[k].re[k];
      if (k + 1 < n) {
        Reflector next = Reflector.annihilating(a[k], k + 1);
        band.neighbour[k] = a[k].re[k + 1];
        Column p = new Column(n, v.isReal());
        for (int j = k + 1; j < n; j++) {
          update(a[j], j, v, w, k + 1);
          p.add(next.tau().times(next.v().get(j)), a[j], k + 1, n);
        }
        v = next.v();
        Complex correction = next.tau().times(p.dot(v, k + 1, n)).times(-0.5);
        p.add(correction, v, k + 1, n);
        w = p;
        reflectors.add(next);
      }
    }
    return reflectors;
  }

  private static void update(Column column, int index, Column v, Column w, int from) {
    column.add(w.get(index).conjugate().negate(), v, from, column.length());
    column.add(v.get(index).conjugate().negate(), w, from, column.length());
  }

  /** Sends EJML's rotations to our columns, which may be complex. */
  private static final class Steps extends SymmetricQREigenHelper_DDRM {
    private final Column[] vectors;

    Steps(Band band, Column[] vectors) {
      this.vectors = vectors;
      init(band.diagonal, band.neighbour, vectors.length);
      setQ(new DMatrixRMaj(1, 1)); // without one, no rotation is reported
    }

    @Override
    protected void updateQ(int m, int n, double cosine, double sine) {
      Interrupts.check();
      vectors[m].rotate(vectors[n], cosine, sine, vectors.length);
    }
  }
}
