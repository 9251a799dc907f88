package org.blockform.floating.internal;

import java.util.Arrays;
import java.util.Optional;
import org.blockform.floating.internal.dense.Dense;
import org.blockform.floating.internal.dense.Doubles;
import org.blockform.floating.internal.kernel.Algebra;
import org.blockform.floating.internal.kernel.Kernels;
import org.blockform.floating.internal.spectral.Spectrum;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Numerics;

/** Norms and orthogonal factorisations of {@link FloatingMatrix}. */
record FloatingNumerics(Algebra algebra) implements Numerics {
  @Override
  public double epsilon() {
    return Doubles.EPSILON;
  }

  @Override
  public double norm(FieldMatrix matrix) {
    return dense(matrix).norm();
  }

  @Override
  public double dot(FieldMatrix a, FieldMatrix b) {
    FloatingMatrix.of(a)
        .require(a.rows() == b.rows() && a.columns() == b.columns(), "a dot product");
    Dense x = dense(a);
    Dense y = dense(b);
    return Doubles.dot(x.re, 0, y.re, 0, x.re.length)
        + Doubles.dot(x.im, 0, y.im, 0, Math.min(x.im.length, y.im.length));
  }

  @Override
  public double[][] blockNorms(FieldMatrix matrix, int[] heights, int[] widths) {
    Dense a = dense(matrix);
    boolean covered =
        Arrays.stream(heights).sum() == a.rows && Arrays.stream(widths).sum() == a.columns;
    FloatingMatrix.of(matrix).require(covered, "these blocks");
    double[][] norms = new double[heights.length][widths.length];
    // Some block columns at a time, so that reading and writing both stay in the cache.
    int tile = 16;
    int[] lefts = new int[widths.length + 1];
    for (int j = 0; j < widths.length; j++) {
      lefts[j + 1] = lefts[j] + widths[j];
    }
    for (int first = 0; first < widths.length; first += tile) {
      int top = 0;
      for (int i = 0; i < heights.length; i++) {
        for (int j = first; j < Math.min(widths.length, first + tile); j++) {
          norms[i][j] = blockNorm(a, top, lefts[j], heights[i], widths[j]);
        }
        top += heights[i];
      }
    }
    return norms;
  }

  @Override
  public FieldMatrix orthonormalize(FieldMatrix matrix) {
    return tall(matrix).with(algebra.orthonormalize(dense(matrix)));
  }

  @Override
  public FieldMatrix complement(FieldMatrix basis) {
    return tall(basis).with(algebra.complement(dense(basis)));
  }

  @Override
  public double[] singularValues(FieldMatrix matrix) {
    return algebra.singularValues(dense(matrix));
  }

  @Override
  public FieldMatrix polarFactor(FieldMatrix matrix) {
    return tall(matrix).with(algebra.polarFactor(dense(matrix)));
  }

  @Override
  public Eigensystem hermitianEigensystem(FieldMatrix matrix) {
    FloatingMatrix square = FloatingMatrix.of(matrix);
    square.require(matrix.rows() == matrix.columns(), "an eigenproblem");
    Kernels.Eigen eigen = algebra.hermitianEigen(square.dense());
    return new Spectral(eigen.values(), square.with(eigen.vectors()));
  }

  @Override
  public Optional<FieldMatrix> schurVectors(FieldMatrix matrix) {
    FloatingMatrix square = FloatingMatrix.of(matrix);
    square.require(matrix.rows() == matrix.columns(), "a Schur form");
    return Optional.of(square.with(Spectrum.schurVectors(algebra, square.dense())));
  }

  private record Spectral(Dense column, FieldMatrix vectors) implements Eigensystem {
    @Override
    public double[] values() {
      return column.re.clone();
    }
  }

  private static double blockNorm(Dense a, int top, int left, int height, int width) {
    if (height == 1 && width == 1) {
      int at = left * a.rows + top;
      return a.isReal() ? Math.abs(a.re[at]) : Doubles.hypot(a.re[at], a.im[at]);
    }
    double square = 0;
    for (int column = left; column < left + width; column++) {
      int at = column * a.rows + top;
      square += Doubles.dot(a.re, at, a.re, at, height);
      square += a.isReal() ? 0 : Doubles.dot(a.im, at, a.im, at, height);
    }
    return Doubles.isSafeSquare(square)
        ? Math.sqrt(square)
        : a.block(top, left, height, width).norm();
  }

  private static FloatingMatrix tall(FieldMatrix matrix) {
    FloatingMatrix floating = FloatingMatrix.of(matrix);
    floating.require(matrix.rows() >= matrix.columns(), "orthonormal columns");
    return floating;
  }

  private static Dense dense(FieldMatrix matrix) {
    return FloatingMatrix.of(matrix).dense();
  }
}
