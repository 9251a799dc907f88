package org.blockform.spi;

import java.util.List;
import java.util.Optional;
import org.blockform.core.Matrix;
import org.blockform.core.NoAnswerException;
import org.blockform.core.internal.JacobiRotations;

/**
 * What floating-point arithmetic offers beyond {@link FieldMatrix}. A routine that does not
 * converge, fallbacks included, throws {@link NoAnswerException}.
 */
public interface Numerics {
  /** {@return the distance from 1 to the next number} */
  double epsilon();

  /**
   * {@return the Frobenius norm, without overflow or underflow}
   *
   * @param matrix any shape
   */
  double norm(FieldMatrix matrix);

  /**
   * {@return Re tr(a*·b)}
   *
   * @param a any shape
   * @param b the same shape
   */
  double dot(FieldMatrix a, FieldMatrix b);

  /**
   * {@return the Frobenius norm of each block, indexed by block row, then block column}
   *
   * @param matrix any shape
   * @param heights the rows of each block row
   * @param widths the columns of each block column
   */
  double[][] blockNorms(FieldMatrix matrix, int[] heights, int[] widths);

  /**
   * {@return Q of the QR decomposition whose R has a real diagonal that is not negative}
   *
   * @param matrix n×d with d ≤ n; Q is n×d
   */
  FieldMatrix orthonormalize(FieldMatrix matrix);

  /**
   * {@return n − d orthonormal columns, orthogonal to the given ones}
   *
   * @param basis n×d, with independent columns
   */
  FieldMatrix complement(FieldMatrix basis);

  /**
   * {@return the singular values, descending}
   *
   * @param matrix any shape
   */
  double[] singularValues(FieldMatrix matrix);

  /**
   * {@return the nearest matrix with orthonormal columns}
   *
   * @param matrix n×d with d ≤ n
   */
  FieldMatrix polarFactor(FieldMatrix matrix);

  /**
   * {@return the eigenvalues and eigenvectors of the Hermitian part}
   *
   * @param matrix square
   */
  Eigensystem hermitianEigensystem(FieldMatrix matrix);

  /**
   * {@return a unitary Q for which Q*·X·Q is upper triangular; nothing by default} It is real if X
   * and its eigenvalues are. Without it, the flag of one matrix is sought like that of a set.
   *
   * @param matrix X, square and not empty
   */
  default Optional<FieldMatrix> schurVectors(FieldMatrix matrix) {
    return Optional.empty();
  }

  /**
   * {@return a unitary V for which the V*AV have less norm outside their diagonal blocks} It is a
   * product of Jacobi rotations, and real for real matrices. The sweeps end early near a local
   * minimum of the sum of squares. The default finds the rotations in double precision.
   *
   * @param matrices one or more, square, of one size and with norms of moderate size
   * @param sizes those of the blocks
   * @param sweeps the most times that each pair of coordinates is rotated
   */
  default FieldMatrix jacobiRotations(List<FieldMatrix> matrices, int[] sizes, int sweeps) {
    Matrix basis =
        JacobiRotations.of(matrices.stream().map(FieldMatrix::toMatrix).toList(), sizes, sweeps);
    return orthonormalize(matrices.get(0).arithmetic().matrix(basis));
  }

  /** The spectral decomposition of a Hermitian matrix. */
  interface Eigensystem {
    /** {@return the eigenvalues, ascending} */
    double[] values();

    /** {@return the orthonormal eigenvectors, as columns in the same order} */
    FieldMatrix vectors();
  }
}
