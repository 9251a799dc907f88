package org.blockform.floating.internal.spectral;

import java.util.List;
import org.blockform.floating.internal.dense.Complex;
import org.blockform.floating.internal.dense.Dense;
import org.blockform.floating.internal.dense.Doubles;
import org.blockform.floating.internal.kernel.Algebra;
import org.blockform.spi.Resolution;

/**
 * The clusters of eigenvalues of a square matrix X that is not empty, least sensitive first. If X
 * is real, a cluster is either real or stands for itself and its conjugate.
 */
public final class Spectrum {
  /** The Schur form's own error, in units of ε·‖X‖, with room for the scatter that it causes. */
  private static final double ROUNDING = 16;

  private final Algebra algebra;
  private final double scale;
  private final Dense x;
  private final List<Cluster> clusters;
  private final InvariantBases right;
  private final InvariantBases left;

  public Spectrum(Algebra algebra, Dense matrix, Resolution resolution) {
    this.algebra = algebra;
    scale = Algebra.moderator(matrix);
    x = matrix.compact().times(scale);
    SchurForm form = new SchurForm(algebra.kernels().schur(x));
    double noise = Math.max(resolution.noise() * scale, ROUNDING * Doubles.EPSILON * x.norm());
    clusters = Clustering.of(form, x.isReal(), new Resolution(noise, resolution.maxCondition()));
    Dense z = form.z();
    right = new InvariantBases(algebra, form, clusters, z, false);
    left = new InvariantBases(algebra, form, clusters, z, true);
  }

  /** Z of a Schur form that is truly triangular. */
  public static Dense schurVectors(Algebra algebra, Dense matrix) {
    return new SchurForm(algebra.kernels().schur(matrix.compact().times(Algebra.moderator(matrix))))
        .z();
  }

  public int count() {
    return clusters.size();
  }

  public int size(int index) {
    return clusters.get(index).size();
  }

  public Complex mean(int index) {
    return clusters.get(index).mean.times(1 / scale);
  }

  /** Whether X is real and the cluster differs from its conjugate. */
  public boolean isPaired(int index) {
    return clusters.get(index).paired;
  }

  /** An orthonormal basis of the cluster's invariant subspace, real if the cluster is. */
  public Dense basis(int index, boolean transposed) {
    int n = x.rows;
    if (size(index) == n) {
      return Dense.unitColumns(n, 0, n);
    }
    Dense basis = algebra.orthonormalize((transposed ? left : right).of(index));
    if (x.isReal() && !isPaired(index) && !basis.isReal()) {
      // The singular values of [Re V, Im V] are 1 and 0, so the last pivot is at least 1/√(2d).
      Dense real = algebra.range(parts(basis), 0.25 / Math.sqrt(size(index)));
      return (real.columns < size(index) ? algebra.range(parts(basis), -1) : real)
          .columns(0, size(index));
    }
    return basis;
  }

  /** A real orthonormal basis for a paired cluster together with its conjugate. */
  public Dense realBasis(int index) {
    return algebra.orthonormalize(parts(basis(index, false)));
  }

  /**
   * The unit vector of the cluster's subspace that X − mean shrinks most. The mean is accurate
   * where the single eigenvalues of a Jordan block are not, and so is this vector.
   */
  public Dense eigenvector(int index, boolean transposed) {
    Dense basis = basis(index, transposed);
    if (basis.columns == 1) {
      return basis;
    }
    Dense image = algebra.times(transposed ? x.transpose() : x, basis);
    Dense shifted = algebra.adjointTimes(basis, image).shifted(clusters.get(index).mean);
    return algebra.times(basis, algebra.leastSingularVector(shifted));
  }

  /** A real unit vector in the plane of a paired cluster's eigenvector and its conjugate. */
  public Dense realVector(int index, boolean transposed) {
    return algebra.range(parts(eigenvector(index, transposed)), 0).columns(0, 1);
  }

  private static Dense parts(Dense basis) {
    return Dense.beside(List.of(basis.realPart(), basis.imaginaryPart()));
  }
}
