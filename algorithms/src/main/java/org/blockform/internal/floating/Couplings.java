package org.blockform.internal.floating;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.ZeroPattern;

/** Looks for signs of noise in a block: weak couplings that a gap separates from the others. */
public final class Couplings {
  private static final double STEP = 2;

  /** The tolerance that is tried lies at most this far above the weak couplings. */
  private static final double HEADROOM = 30;

  private Couplings() {}

  /**
   * Tolerances within the gaps of a block.
   *
   * @param directed whether a coupling in one direction leaves a subspace invariant
   * @param ratio that a gap must have at least
   */
  public static List<Double> gaps(Action block, boolean directed, double ratio, Trial trial) {
    Eigenbasis eigenbasis = Eigenbasis.of(block, 1, trial);
    List<Double> tolerances = new ArrayList<>();
    // Generic matrices have couplings of this size, so all is connected below it.
    double upper = 1 / Math.sqrt(block.dimension());
    int before = groups(eigenbasis, upper, directed);
    for (double lower = upper / STEP; before > 1; lower /= STEP) {
      int count = lower < trial.limits().tolerance() ? 1 : groups(eigenbasis, lower, directed);
      if (count != before) {
        addGap(STEP * lower, upper, ratio, tolerances);
        upper = lower;
        before = count;
      }
    }
    // Noisy copies are coupled at random, but every eigenvalue has a twin.
    addGap(eigenbasis.eigenvalues.isolation(), 1.0 / block.dimension(), ratio, tolerances);
    return tolerances;
  }

  /**
   * The noise of a star block, if a matrix commutes with it up to that. This shows equal copies and
   * conjugate pairs, whose couplings have no gap.
   */
  public static double noise(Action block, Trial trial) {
    return SoftestMap.between(block, block, Matrices::centred, trial.budget(), trial).defect();
  }

  /** For each column of a table, the rows whose entry is above a limit. */
  static BitSet[] above(double[][] norms, double limit) {
    BitSet[] rows = Stream.generate(BitSet::new).limit(norms[0].length).toArray(BitSet[]::new);
    for (int i = 0; i < norms.length; i++) {
      for (int j = 0; j < rows.length; j++) {
        if (norms[i][j] > limit) {
          rows[j].set(i);
        }
      }
    }
    return rows;
  }

  private static void addGap(double lower, double upper, double ratio, List<Double> tolerances) {
    if (upper >= ratio * lower) {
      tolerances.add(Math.min(HEADROOM * lower, Math.sqrt(lower * upper)));
    }
  }

  private static int groups(Eigenbasis eigenbasis, double limit, boolean directed) {
    ZeroPattern pattern = new ZeroPattern(above(eigenbasis.couplings(), limit));
    return (directed ? pattern.chain() : pattern.components()).size();
  }
}
