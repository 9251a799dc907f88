package org.blockform.floating.internal.kernel;

import java.util.Optional;
import org.blockform.floating.internal.dense.Dense;
import org.blockform.floating.internal.dense.Doubles;

/**
 * The operations that cost cubic time. Operands are not empty and are left unchanged; those of the
 * factorisations are finite and of moderate scale. Real operands give real results. What does not
 * converge throws {@link org.blockform.core.NoAnswerException}.
 */
public interface Kernels {
  /** a · b, or a* · b. */
  Dense multiply(Dense a, boolean adjoint, Dense b);

  /** The solution of a · x = b for a square a; nothing if a pivot is exactly zero. */
  Optional<Dense> solve(Dense a, Dense b);

  /** a = Q · R. */
  Qr qr(Dense a);

  /** Q of a QR decomposition with column pivoting, as far as the pivots exceed the threshold. */
  Dense range(Dense a, double threshold);

  /** The singular value decomposition of a square matrix; vectors not asked for may be empty. */
  Svd svd(Dense a, Vectors wanted);

  /** The spectral decomposition of a Hermitian matrix. */
  Eigen eigen(Dense hermitian);

  /** The Schur decomposition of a square matrix. */
  Schur schur(Dense a);

  /** Which singular vectors are needed. */
  enum Vectors {
    NONE,
    RIGHT,
    BOTH
  }

  /** A QR decomposition of an m×n matrix. */
  interface Qr {
    /** The first min(m, n) rows of R, whose diagonal is real. */
    Dense r();

    /** One or more consecutive columns of the m×m matrix Q. */
    Dense q(int first, int count);
  }

  /** a = left · diag(values) · right*; the values are a column, descending. */
  record Svd(Dense left, Dense values, Dense right) {
    /** How many singular values exceed the threshold. */
    public int rank(double threshold) {
      int rank = 0;
      while (rank < values.rows && values.re[rank] > threshold) {
        rank++;
      }
      return rank;
    }

    /** How many singular values stand out from rounding errors. */
    public int rank() {
      return rank(8 * values.rows * Doubles.EPSILON * values.re[0]);
    }
  }

  /** a = vectors · diag(values) · vectors*; the values are a column, ascending. */
  record Eigen(Dense values, Dense vectors) {}

  /** a = z · t · z*; t is upper triangular but, if real, for 2×2 blocks on its diagonal. */
  record Schur(Dense z, Dense t) {}
}
