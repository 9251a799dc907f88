package org.blockform.floating.internal.kernel;

import java.util.ArrayList;
import java.util.List;
import org.blockform.core.NoAnswerException;
import org.blockform.core.internal.Interrupts;
import org.blockform.floating.internal.dense.Column;
import org.blockform.floating.internal.dense.Complex;
import org.blockform.floating.internal.dense.Dense;
import org.blockform.floating.internal.kernel.Kernels.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.svd.implicitqr.SvdImplicitQrAlgorithm_DDRM;

/** The SVD of a square matrix: reflectors to a real bidiagonal matrix, then EJML's iteration. */
final class SingularValues {
  private SingularValues() {}

  static Kernels.Svd of(Dense a, Vectors wanted) {
    int n = a.rows;
    Band band = new Band(n);
    List<Reflector> fromLeft = new ArrayList<>();
    List<Reflector> fromRight = new ArrayList<>();
    bidiagonalize(Column.split(a, a.isReal()), band, fromLeft, fromRight);
    Column[] left = Reflector.product(fromLeft, n, a.isReal(), 0, wanted == Vectors.BOTH ? n : 0);
    Column[] right = Reflector.product(fromRight, n, a.isReal(), 0, wanted == Vectors.NONE ? 0 : n);
    band.dropRoundingErrors();
    Steps iteration = new Steps(left, right);
    iteration.setMatrix(n, n, band.diagonal, band.neighbour);
    if (!iteration.process()) {
      throw new NoAnswerException("the singular values did not converge; try another seed");
    }
    for (int k = 0; k < n; k++) {
      double value = iteration.getSingularValue(k);
      if (value < 0 && right.length > 0) {
        right[k].scale(Complex.of(-1), 0, n);
      }
      band.diagonal[k] = Math.abs(value);
    }
    int[] order = band.order(-1);
    return new Kernels.Svd(
        Band.vectors(left, order), band.values(order), Band.vectors(right, order));
  }

  private static void bidiagonalize(
      Column[] a, Band band, List<Reflector> fromLeft, List<Reflector> fromRight) {
    int n = a.length;
    for (int k = 0; k < n; k++) {
      Reflector left = Reflector.annihilating(a[k], k);
      left.applyFromLeft(a, k + 1);
      fromLeft.add(left);
      band.diagonal[k] = a[k].re[k];
      if (k + 1 < n) {
        Column row = new Column(n, a[k].isReal());
        for (int j = k + 1; j < n; j++) {
          row.set(j, a[j].get(k).conjugate());
        }
        Reflector right = Reflector.annihilating(row, k + 1);
        right.applyFromRight(a, k + 1);
        fromRight.add(right);
        band.neighbour[k] = row.re[k + 1];
      }
    }
  }

  /** Sends EJML's rotations to our columns, which may be complex. */
  private static final class Steps extends SvdImplicitQrAlgorithm_DDRM {
    private final Column[] left;
    private final Column[] right;

    Steps(Column[] left, Column[] right) {
      this.left = left;
      this.right = right;
      // These only name the side of a rotation, by their number of rows.
      setUt(new DMatrixRMaj(1, 1));
      setVt(new DMatrixRMaj(2, 1));
    }

    @Override
    protected void updateRotator(DMatrixRMaj side, int m, int n, double cosine, double sine) {
      Column[] vectors = side.numRows == 1 ? left : right;
      if (vectors.length > 0) {
        Interrupts.check();
        vectors[m].rotate(vectors[n], cosine, sine, vectors.length);
      }
    }
  }
}
