package org.blockform.floating.internal.kernel;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.blockform.core.NoAnswerException;
import org.blockform.core.internal.Interrupts;
import org.blockform.floating.internal.dense.Column;
import org.blockform.floating.internal.dense.Dense;
import org.blockform.floating.internal.dense.Doubles;
import org.blockform.floating.internal.kernel.Kernels.Eigen;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.eig.symm.SymmetricQREigenHelper_DDRM;
import org.ejml.dense.row.decomposition.eig.symm.SymmetricQrAlgorithm_DDRM;

/**
 * The real symmetric tridiagonal eigenproblem, by Cuppen's divide and conquer. The matrix is two
 * halves plus one of rank one, so in the halves' eigenvectors it is D + ρ·z·zᵀ.
 */
final class TridiagonalEigen {
  /** Up to this size EJML's QR iteration is faster. */
  private static final int SMALL = 40;

  /** A change that does not count, beside a largest entry between 1 and 2. */
  private static final double NEGLIGIBLE = 4 * Doubles.EPSILON;

  private final int size;
  private final int half;
  private final double rho;
  private final Band poles;
  private final double[] z;
  private final Column[] vectors;

  private TridiagonalEigen(Eigen upper, Eigen lower, double coupling) {
    half = upper.values().rows;
    size = half + lower.values().rows;
    rho = Math.abs(coupling);
    poles = new Band(size);
    z = new double[size];
    vectors = new Column[size];
    for (int k = 0; k < size; k++) {
      Eigen source = k < half ? upper : lower;
      int top = k < half ? 0 : half;
      int height = source.values().rows;
      poles.diagonal[k] = source.values().re[k - top];
      vectors[k] = new Column(size, true);
      System.arraycopy(source.vectors().re, (k - top) * height, vectors[k].re, top, height);
      z[k] = vectors[k].re[half - 1] + Math.signum(coupling) * vectors[k].re[half];
    }
  }

  static Eigen of(Band band) {
    double scale =
        band.largest() < Double.MIN_NORMAL ? 1 : Math.scalb(1.0, -Math.getExponent(band.largest()));
    Eigen eigen = solve(band.part(0, band.diagonal.length, scale));
    return new Eigen(eigen.values().times(1 / scale), eigen.vectors());
  }

  static NoAnswerException failure() {
    return new NoAnswerException("the Hermitian eigenproblem did not converge; try another seed");
  }

  private static Eigen solve(Band band) {
    Interrupts.check();
    int size = band.diagonal.length;
    if (size <= SMALL) {
      return byIteration(band);
    }
    int half = size / 2;
    double coupling = band.neighbour[half - 1];
    band.diagonal[half - 1] -= Math.abs(coupling);
    band.diagonal[half] -= Math.abs(coupling);
    return new TridiagonalEigen(
            solve(band.part(0, half, 1)), solve(band.part(half, size, 1)), coupling)
        .joined();
  }

  private Eigen joined() {
    int[] coupled = deflate();
    if (coupled.length > 0) {
      Eigen secular =
          SecularEquation.solve(
              Arrays.stream(coupled).mapToDouble(k -> poles.diagonal[k]).toArray(),
              Arrays.stream(coupled).mapToDouble(k -> z[k]).toArray(),
              rho);
      transformRows(0, half, coupled, secular.vectors());
      transformRows(half, size, coupled, secular.vectors());
      for (int k = 0; k < coupled.length; k++) {
        poles.diagonal[coupled[k]] = secular.values().re[k];
      }
    }
    int[] order = poles.order(1);
    return new Eigen(poles.values(order), Band.vectors(vectors, order));
  }

  /**
   * The indices whose eigenvectors still change, by ascending poles. The others have a negligible
   * weight, or pass it by a rotation to a pole that is nearly equal.
   */
  private int[] deflate() {
    double[] d = poles.diagonal;
    int[] coupled = new int[size];
    int count = 0;
    for (int k : poles.order(1)) {
      if (rho * Math.abs(z[k]) <= NEGLIGIBLE) {
        continue;
      } else if (count > 0) {
        int last = coupled[count - 1];
        double length = Doubles.hypot(z[k], z[last]);
        double c = z[k] / length;
        double s = -z[last] / length;
        double gap = d[k] - d[last];
        if (Math.abs(gap * c * s) <= NEGLIGIBLE) {
          vectors[last].rotate(vectors[k], c, s, size);
          z[k] = length;
          d[last] += gap * s * s;
          d[k] -= gap * s * s;
          count--;
        }
      }
      coupled[count++] = k;
    }
    return Arrays.copyOf(coupled, count);
  }

  /** Multiplies some rows of the coupled vectors by U. About half of them are zero there. */
  private void transformRows(int top, int bottom, int[] coupled, Dense u) {
    int height = bottom - top;
    int[] all = IntStream.range(0, coupled.length).toArray();
    int[] present =
        Arrays.stream(all)
            .filter(k -> !Doubles.isZero(vectors[coupled[k]].re, top, bottom))
            .toArray();
    Dense rows = Dense.zero(height, present.length, true);
    for (int k = 0; k < present.length; k++) {
      System.arraycopy(vectors[coupled[present[k]]].re, top, rows.re, k * height, height);
    }
    Dense product = Product.of(rows, false, u.select(present, all));
    for (int k = 0; k < coupled.length; k++) {
      System.arraycopy(product.re, k * height, vectors[coupled[k]].re, top, height);
    }
  }

  private static Eigen byIteration(Band band) {
    int n = band.diagonal.length;
    Column[] vectors = Column.split(Dense.unitColumns(n, 0, n), true);
    band.dropRoundingErrors();
    SymmetricQrAlgorithm_DDRM iteration = new SymmetricQrAlgorithm_DDRM(new Steps(band, vectors));
    if (!iteration.process(n, null, null)) {
      throw failure();
    }
    Arrays.setAll(band.diagonal, iteration::getEigenvalue);
    int[] order = band.order(1);
    return new Eigen(band.values(order), Band.vectors(vectors, order));
  }

  /** Sends EJML's rotations to our columns. */
  private static final class Steps extends SymmetricQREigenHelper_DDRM {
    private final Column[] vectors;

    Steps(Band band, Column[] vectors) {
      this.vectors = vectors;
      init(band.diagonal, band.neighbour, vectors.length);
      setQ(new DMatrixRMaj(1, 1)); // without one, no rotation is reported
    }

    @Override
    protected void updateQ(int m, int n, double cosine, double sine) {
      vectors[m].rotate(vectors[n], cosine, sine, vectors.length);
    }
  }
}
