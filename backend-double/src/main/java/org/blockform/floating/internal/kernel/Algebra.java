package org.blockform.floating.internal.kernel;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.blockform.core.NoAnswerException;
import org.blockform.floating.internal.dense.Complex;
import org.blockform.floating.internal.dense.Dense;
import org.blockform.floating.internal.dense.Doubles;
import org.blockform.floating.internal.kernel.Kernels.Eigen;
import org.blockform.floating.internal.kernel.Kernels.Qr;
import org.blockform.floating.internal.kernel.Kernels.Svd;
import org.blockform.floating.internal.kernel.Kernels.Vectors;

/** Linear algebra on matrices of any shape and scale, reduced to what the kernels accept. */
public record Algebra(Kernels kernels) {
  /** Norms between 2⁻⁶⁰ and 2⁶⁰ leave room for the squares that the kernels take. */
  private static final int MODERATE_EXPONENT = 60;

  /** A square matrix is singular if its condition number seems to exceed this. */
  private static final double MAX_CONDITION = 0.1 / Doubles.EPSILON;

  private static final int PROBES = 3;

  /** From here on, a test for orthonormal columns costs little beside their QR decomposition. */
  private static final int MANY_COLUMNS = 100;

  /** A power of two that brings the matrix to a moderate scale; 1 if it is there. */
  public static double moderator(Dense a) {
    double norm = a.norm();
    double size = Double.isFinite(norm) ? norm : a.largestPart();
    if (!Double.isFinite(size)) {
      throw overflow();
    }
    return moderator(size);
  }

  private static double moderator(double size) {
    int exponent = size == 0 || !Double.isFinite(size) ? 0 : Math.getExponent(size);
    return Math.abs(exponent) <= MODERATE_EXPONENT ? 1 : Math.scalb(1.0, -exponent);
  }

  /** The failure for a result that is not finite. */
  public static NoAnswerException overflow() {
    return new NoAnswerException(
        "a number overflowed double precision; scale the matrices, or use an exact backend");
  }

  public Dense times(Dense a, Dense b) {
    return a.isEmpty() || b.isEmpty()
        ? Dense.zero(a.rows, b.columns, true)
        : kernels.multiply(a, false, b);
  }

  public Dense adjointTimes(Dense a, Dense b) {
    return a.isEmpty() || b.isEmpty()
        ? Dense.zero(a.columns, b.columns, true)
        : kernels.multiply(a, true, b);
  }

  /** An orthonormal basis of the columns' span, strongest directions first. */
  public Dense range(Dense a, double threshold) {
    if (a.isEmpty()) {
      return Dense.zero(a.rows, 0, true);
    }
    double scale = moderator(a);
    return kernels.range(a.times(scale), threshold * scale);
  }

  /** Q of the QR decomposition whose R has no negative diagonal entry. */
  public Dense orthonormalize(Dense tall) {
    if (tall.isEmpty()) {
      return tall;
    } else if (tall.columns == 1 && !tall.isZero()) {
      Dense column = moderate(tall);
      return column.times(1 / column.norm());
    } else if (tall.columns >= MANY_COLUMNS && isOrthonormal(tall)) {
      return tall;
    }
    Qr qr = kernels.qr(moderateColumns(tall));
    Dense r = qr.r();
    double[] signs = new double[tall.columns];
    Arrays.setAll(signs, k -> r.get(k, k).re() < 0 ? -1 : 1);
    return qr.q(0, tall.columns).timesDiagonal(signs);
  }

  public Dense complement(Dense basis) {
    int missing = basis.rows - basis.columns;
    return basis.isEmpty() || missing == 0
        ? Dense.unitColumns(basis.rows, 0, missing)
        : kernels.qr(moderateColumns(basis)).q(basis.columns, missing);
  }

  public double[] singularValues(Dense a) {
    if (a.isEmpty()) {
      return new double[0];
    }
    double scale = moderator(a);
    Dense tall = (a.rows < a.columns ? a.adjoint() : a).times(scale);
    return Doubles.scaled(1 / scale, kernels.svd(squared(tall), Vectors.NONE).values().re);
  }

  /** The right singular vectors up to the threshold, that of the smallest singular value first. */
  public Dense kernel(Dense a, double threshold) {
    if (a.isEmpty()) {
      return Dense.unitColumns(a.columns, 0, a.columns);
    }
    double scale = moderator(a);
    if (a.rows < a.columns) {
      // a = R*·Q* vanishes on the last columns of Q, and acts as R* on the first.
      Qr qr = kernels.qr(a.adjoint().times(scale));
      Dense rest = kernel(qr.r().adjoint(), threshold * scale);
      Dense free = qr.q(a.rows, a.columns - a.rows);
      return rest.isEmpty() ? free : Dense.beside(List.of(free, times(qr.q(0, a.rows), rest)));
    }
    Svd svd = kernels.svd(squared(a.times(scale)), Vectors.RIGHT);
    int n = a.columns;
    int nullity = n - svd.rank(threshold * scale);
    int[] lastFirst = IntStream.range(0, nullity).map(k -> n - 1 - k).toArray();
    return svd.right().select(IntStream.range(0, n).toArray(), lastFirst);
  }

  /** The unit vector that a square matrix shrinks most. */
  public Dense leastSingularVector(Dense square) {
    return kernels.svd(moderate(square), Vectors.RIGHT).right().columns(square.columns - 1, 1);
  }

  public Dense polarFactor(Dense tall) {
    if (tall.isEmpty()) {
      return tall;
    } else if (tall.rows > tall.columns) {
      Qr qr = kernels.qr(moderate(tall));
      return times(qr.q(0, tall.columns), polarFactor(qr.r()));
    }
    Svd svd = kernels.svd(moderate(tall), Vectors.BOTH);
    return times(svd.left(), svd.right().adjoint());
  }

  /** The spectral decomposition of the Hermitian part. */
  public Eigen hermitianEigen(Dense square) {
    if (square.isEmpty()) {
      return new Eigen(Dense.zero(0, 1, true), square);
    }
    double scale = moderator(square);
    Eigen doubled = kernels.eigen(square.times(scale).plusAdjoint().compact());
    return new Eigen(doubled.values().times(0.5 / scale), doubled.vectors());
  }

  /** Nothing for a singular square matrix; otherwise the least-squares solution of least norm. */
  public Optional<Dense> solve(Dense a, Dense b) {
    if (a.isEmpty()) {
      return Optional.of(Dense.zero(a.columns, b.columns, true));
    }
    double leftScale = moderator(a);
    double norm = b.norm();
    double rightScale = moderator(Double.isFinite(norm) ? norm : b.largestPart());
    // The quotient of the scales may be out of range, though the solution is not.
    double quotient = leftScale / rightScale;
    boolean fits = quotient >= Double.MIN_NORMAL && quotient <= Double.MAX_VALUE;
    return solveModerate(a.times(leftScale), b.times(rightScale))
        .map(x -> fits ? x.times(quotient) : x.times(leftScale).times(1 / rightScale));
  }

  /** Whether a*·a is as near the identity as for a computed Q; most fail in the first column. */
  private boolean isOrthonormal(Dense a) {
    double rounding = 2 * Math.sqrt(a.re.length) * Doubles.EPSILON;
    return Math.abs(a.columns(0, 1).norm() - 1) <= rounding
        && adjointTimes(a, a).shifted(Complex.ONE).norm() <= rounding;
  }

  private Optional<Dense> solveModerate(Dense left, Dense right) {
    if (left.rows == left.columns) {
      return solveRegular(left, right);
    } else if (left.rows > left.columns) {
      Qr qr = kernels.qr(left);
      return Optional.of(pseudoSolve(qr.r(), adjointTimes(qr.q(0, left.columns), right)));
    }
    Qr qr = kernels.qr(left.adjoint());
    return Optional.of(times(qr.q(0, left.rows), pseudoSolve(qr.r().adjoint(), right)));
  }

  /** Rounding rarely leaves a pivot exactly zero, so a few more right-hand sides gauge ‖a⁻¹‖. */
  private Optional<Dense> solveRegular(Dense a, Dense b) {
    return kernels
        .solve(a, Dense.beside(List.of(b, Dense.probe(a.rows, PROBES))))
        .filter(x -> x.columns(b.columns, PROBES).norm() * a.norm() < MAX_CONDITION)
        .map(x -> x.columns(0, b.columns));
  }

  private Dense pseudoSolve(Dense square, Dense b) {
    Svd svd = kernels.svd(square, Vectors.BOTH);
    double[] reciprocals = new double[square.rows];
    int rank = svd.rank();
    Arrays.setAll(reciprocals, k -> k < rank ? 1 / svd.values().re[k] : 0);
    return times(svd.right().timesDiagonal(reciprocals), adjointTimes(svd.left(), b));
  }

  /** A square matrix with the same singular values and right singular vectors. */
  private Dense squared(Dense tall) {
    return tall.rows == tall.columns ? tall : kernels.qr(tall).r();
  }

  private static Dense moderate(Dense a) {
    return a.times(moderator(a));
  }

  /**
   * Each column by its own factor, which leaves Q as it is and keeps short columns from vanishing.
   */
  private static Dense moderateColumns(Dense a) {
    double[] scales = new double[a.columns];
    Arrays.setAll(scales, k -> moderator(a.columns(k, 1)));
    return Arrays.stream(scales).allMatch(scale -> scale == 1) ? a : a.timesDiagonal(scales);
  }
}
