package org.blockform.floating.internal.kernel;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.blockform.core.NoAnswerException;
import org.blockform.core.internal.Interrupts;
import org.blockform.floating.internal.dense.Column;
import org.blockform.floating.internal.dense.Complex;
import org.blockform.floating.internal.dense.Dense;
import org.blockform.floating.internal.dense.Doubles;
import org.blockform.floating.internal.dense.Rotation;

/** The Schur form, by the shifted QR iteration on a Hessenberg matrix. */
final class SchurIteration {
  private static final int MAX_SWEEPS_PER_EIGENVALUE = 1000;

  /** Every so many sweeps a random shift breaks cycles, as those of a permutation matrix. */
  private static final int PATIENCE = 10;

  private final Column[] h;
  private final Column[] z;
  private final double typicalEntry;
  private final Random random = new Random(1);

  private SchurIteration(Dense a) {
    h = Column.split(a, a.isReal());
    List<Reflector> reflectors = new ArrayList<>();
    for (int k = 0; k + 2 < h.length; k++) {
      Reflector reflector = Reflector.annihilating(h[k], k + 1);
      reflector.applyFromRight(h, 0);
      reflector.applyFromLeft(h, k + 1);
      reflectors.add(reflector);
    }
    z = Reflector.product(reflectors, h.length, a.isReal(), 0, h.length);
    typicalEntry = a.norm() / Math.sqrt(h.length);
  }

  static Kernels.Schur of(Dense a) {
    SchurIteration iteration = new SchurIteration(a);
    iteration.run(a.isReal());
    return new Kernels.Schur(Column.join(iteration.z, a.rows), Column.join(iteration.h, a.rows));
  }

  private void run(boolean real) {
    int sweeps = 0;
    int last = h.length - 1;
    while (last > 0) {
      Interrupts.check();
      int first = deflate(last);
      if (last - first < (real ? 2 : 1)) {
        last = first - 1;
        sweeps = 0;
      } else if (++sweeps > MAX_SWEEPS_PER_EIGENVALUE) {
        throw new NoAnswerException("the Schur form did not converge; try another seed");
      } else {
        Complex shift = sweeps % PATIENCE == 0 ? randomShift(last) : nearestEigenvalue(last);
        if (real) {
          DoubleShiftSweep.run(h, z, first, last, shift);
        } else {
          sweep(first, last, shift);
        }
      }
    }
  }

  /** Where the block that ends at {@code last} begins, after a negligible subdiagonal entry. */
  private int deflate(int last) {
    for (int k = last; k > 0; k--) {
      double scale = Math.max(typicalEntry, h[k].get(k).abs() + h[k - 1].get(k - 1).abs());
      if (h[k - 1].get(k).abs() <= Doubles.EPSILON * scale) {
        h[k - 1].set(k, Complex.ZERO);
        return k;
      }
    }
    return 0;
  }

  /** Wilkinson's shift: the eigenvalue of the last 2×2 block that is nearer to its last entry. */
  private Complex nearestEigenvalue(int last) {
    Complex corner = h[last].get(last);
    Complex half = h[last - 1].get(last - 1).minus(corner).times(0.5);
    Complex coupling = h[last].get(last - 1).times(h[last - 1].get(last));
    Complex root = half.times(half).plus(coupling).sqrt();
    Complex far = half.times(root.conjugate()).re() >= 0 ? half.plus(root) : half.minus(root);
    return far.isZero() ? corner : corner.minus(coupling.dividedBy(far));
  }

  private Complex randomShift(int last) {
    Complex offset = new Complex(random.nextGaussian(), random.nextGaussian());
    return h[last].get(last).plus(offset.times(h[last - 1].get(last).abs()));
  }

  private void sweep(int first, int last, Complex shift) {
    int n = h.length;
    for (int k = first; k < last; k++) {
      Rotation rotation =
          k == first
              ? Rotation.towards(h[k].get(k).minus(shift), h[k].get(k + 1))
              : Rotation.towards(h[k - 1].get(k), h[k - 1].get(k + 1));
      rotation.applyToRows(h, k, Math.max(first, k - 1), n);
      if (k > first) {
        h[k - 1].set(k + 1, Complex.ZERO);
      }
      rotation.applyToColumns(h, k, Math.min(k + 2, last) + 1);
      rotation.applyToColumns(z, k, n);
    }
  }
}
