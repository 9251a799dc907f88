package org.blockform.internal.floating;

import java.util.List;
import org.blockform.internal.linear.Matrices;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Numerics;

/**
 * Tells whether a floating matrix is normal. The commutator with its adjoint cannot: for [1 e; 0 1]
 * that is e². Both tests here are linear in e.
 */
final class Normality {
  private Normality() {}

  static boolean holdsFor(FieldMatrix matrix, Trial trial) {
    Numerics numerics = trial.numerics();
    int n = matrix.rows();
    double rounding = trial.limits().noise(0) * n;
    FieldMatrix probe = trial.randomMatrix(n, 2);
    FieldMatrix commutator =
        matrix.adjointTimes(matrix.times(probe)).minus(matrix.times(matrix.adjointTimes(probe)));
    if (!(numerics.norm(commutator) <= rounding)) {
      return false;
    }
    FieldMatrix centred = Matrices.centred(matrix);
    double scale = numerics.norm(centred) / Math.sqrt(n);
    return scale <= rounding
        || distanceFromCircle(centred.scaledBy(1 / scale), probe, numerics) * scale <= rounding
        || departure(centred, numerics) <= trial.budget() / 2;
  }

  /** Hermitian and unitary matrices, shifted or not, have a relation among A*A, A, A* and I. */
  private static double distanceFromCircle(FieldMatrix a, FieldMatrix probe, Numerics numerics) {
    FieldMatrix image = a.times(probe);
    List<FieldMatrix> terms = List.of(a.adjointTimes(image), image, a.adjointTimes(probe), probe);
    return numerics.singularValues(Matrices.vecs(terms))[terms.size() - 1];
  }

  /**
   * In the eigenbasis of the Hermitian part, the skew part may only couple equal eigenvalues. So
   * each pair is off by the lesser of its coupling and its distance.
   */
  private static double departure(FieldMatrix a, Numerics numerics) {
    Numerics.Eigensystem system = numerics.hermitianEigensystem(a);
    double[] values = system.values();
    double[][] couplings =
        Matrices.moduli(system.vectors().adjointTimes(a.times(system.vectors())));
    double sum = 0;
    for (int i = 0; i < values.length; i++) {
      for (int j = 0; j < values.length; j++) {
        double defect = Math.min(couplings[i][j], Math.abs(values[i] - values[j]));
        sum += defect * defect;
      }
    }
    return Math.sqrt(sum);
  }
}
