package org.blockform.internal.floating;

import java.util.List;
import java.util.Optional;
import org.blockform.core.Matrix;
import org.blockform.core.Value;
import org.blockform.core.internal.Interrupts;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.Matrices;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Numerics;

/**
 * An action in a basis that undoes much of a badly conditioned one. For A = TBT⁻¹, ΣAA* is about
 * TT* and ΣA*A about its inverse, so each step takes their fourth roots.
 *
 * @param action scaled back to the usual norm
 * @param basis in which it acts
 */
record Balancing(Action action, FieldMatrix basis) {
  private static final int MAX_STEPS = 12;

  /** A step must shrink the norm this much; slower ones only weaken the nilpotent parts. */
  private static final double STEP_GAIN = 0.8;

  private static final double LEAST_GAIN = 0.3;

  /** Relative to their mean, eigenvalues count as at least this, which bounds a step. */
  private static final double FLOOR = 0.1;

  /** Empty if the action is balanced enough. */
  static Optional<Balancing> of(Action action, Trial trial) {
    Numerics numerics = trial.numerics();
    List<FieldMatrix> matrices = action.generators();
    FieldMatrix basis = action.identity();
    double first = numerics.norm(Matrices.beside(matrices));
    double norm = first;
    for (int step = 0; step < MAX_STEPS && norm > 0; step++) {
      Interrupts.check();
      FieldMatrix change =
          power(Matrices.beside(matrices).adjoint(), 0.25, trial)
              .times(power(Matrices.above(matrices), -0.25, trial));
      FieldMatrix inverse = Matrices.inverse(change);
      List<FieldMatrix> next = matrices.stream().map(a -> inverse.times(a).times(change)).toList();
      double nextNorm = numerics.norm(Matrices.beside(next));
      if (nextNorm > STEP_GAIN * norm) {
        break;
      }
      matrices = next;
      norm = nextNorm;
      basis = basis.times(change);
    }
    double gain = norm / first;
    return gain < LEAST_GAIN
        ? Optional.of(
            new Balancing(
                Action.of(matrices.stream().map(a -> a.scaledBy(1 / gain)).toList()), basis))
        : Optional.empty();
  }

  /** A power of M*M, scaled to the mean eigenvalue 1. */
  private static FieldMatrix power(FieldMatrix m, double exponent, Trial trial) {
    int n = m.columns();
    Numerics.Eigensystem system = trial.numerics().hermitianEigensystem(m.adjointTimes(m));
    double[] values = system.values();
    double mean = trial.numerics().dot(m, m) / n;
    Matrix.SparseBuilder powers = Matrix.sparse(n, n);
    for (int k = 0; k < n; k++) {
      powers.add(k, k, Value.of(Math.pow(FLOOR + values[k] / mean, exponent), 0));
    }
    return system
        .vectors()
        .times(trial.arithmetic().matrix(powers.build()))
        .times(system.vectors().adjoint());
  }
}
