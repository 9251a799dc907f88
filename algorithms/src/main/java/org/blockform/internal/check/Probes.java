package org.blockform.internal.check;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.blockform.core.Matrix;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.SparseArithmetic;
import org.blockform.internal.model.Basis;
import org.blockform.internal.model.Frame;
import org.blockform.internal.model.Input;
import org.blockform.internal.model.Inputs;
import org.blockform.internal.model.Progress;
import org.blockform.spi.FieldMatrix;

/**
 * Estimates a floating diagonal form from Gaussian vectors x, where the full products would cost as
 * much as dense work. Let T = S⁻¹AS, and let D have a Gaussian multiple of the identity on each
 * block, and one from the first block of a class to each copy. The form holds exactly if T commutes
 * with every D, and the mean of ‖(TD − DT)x‖² is at least twice the squared norm outside the
 * blocks, plus the squared differences of the copies.
 */
final class Probes {
  /** After so many probes their evidence is weighed; few suffice far below the tolerance. */
  private static final int[] ROUNDS = {6, 12, 24};

  /** For each round; together they stay below the 10⁻¹² that the report states. */
  private static final double MISS = 3e-13;

  private static final int LEAK_PROBES = 8;

  /** So many matrices share one solve with S. */
  private static final int BATCH = 32;

  private final Frame frame;
  private final Inputs inputs;
  private final Basis basis;
  private final int[] starts;
  private final SplittableRandom random = new SplittableRandom(0);

  Probes(Frame frame, Inputs inputs) {
    this.frame = frame;
    this.inputs = inputs;
    basis = frame.basis();
    starts = Matrices.starts(frame.sizes());
  }

  /** The residual, if the probes show that S is unitary and that a diagonal form holds. */
  OptionalDouble vouch(Allowance allowance, Progress progress) {
    if (!frame.maps().isEmpty()) {
      return OptionalDouble.empty();
    }
    double unitarity = allowance.unitarity(basis.factors().get(0));
    double[] squares = new double[inputs.constraining().size()];
    double share = 0;
    int done = 0;
    for (int count : ROUNDS) {
      for (; done < count && share < 1; done++) {
        progress.report("verifying", done, count);
        FieldMatrix x = gaussian();
        FieldMatrix d = commuting(true);
        FieldMatrix images = basis.times(Matrices.beside(x, d.times(x)));
        FieldMatrix back = basis.adjointTimes(Matrices.columns(images, 0, 1));
        share = Math.max(share, Allowance.norm(back.minus(x)) / unitarity);
        for (int k = 0; k < squares.length; k++) {
          Input input = inputs.constraining().get(k);
          double estimate = estimate(basis.adjointTimes(input.prepared().times(images)), d, input);
          squares[k] += estimate * estimate;
          share = Math.max(share, estimate / allowance.tolerance());
        }
      }
      if (Math.pow(chanceBelow(share), count) <= MISS) {
        return OptionalDouble.of(Math.sqrt(Arrays.stream(squares).max().orElse(0) / count));
      }
    }
    return OptionalDouble.empty();
  }

  /** The largest relative norm of S⁻¹AS outside the blocks, within a small factor. */
  double leak() {
    List<FieldMatrix> mixers = Stream.generate(() -> commuting(false)).limit(LEAK_PROBES).toList();
    List<FieldMatrix> pairs = new ArrayList<>();
    for (FieldMatrix d : mixers) {
      FieldMatrix x = gaussian();
      pairs.add(Matrices.beside(x, d.times(x)));
    }
    FieldMatrix images = basis.times(Matrices.beside(pairs));
    double leak = 0;
    for (List<Input> batch : Lists.partition(inputs.constraining(), BATCH)) {
      FieldMatrix solved =
          basis.solve(
              Matrices.beside(
                  batch.stream().map(input -> input.prepared().times(images)).toList()));
      for (int k = 0; k < batch.size(); k++) {
        double squares = 0;
        for (int p = 0; p < LEAK_PROBES; p++) {
          FieldMatrix pair = Matrices.columns(solved, 2 * (k * LEAK_PROBES + p), 2);
          squares += Math.pow(estimate(pair, mixers.get(p), batch.get(k)), 2);
        }
        leak = Math.max(leak, Math.sqrt(squares / LEAK_PROBES));
      }
    }
    return leak;
  }

  /**
   * Bounds the chance that one estimate is below this share of the true norm. A Gaussian quadratic
   * form is below u times its mean with a chance of at most √(eu), and the estimate is the product
   * of two, in D and in x.
   */
  static double chanceBelow(double share) {
    double bound = Math.E * Math.max(share, Double.MIN_NORMAL);
    return bound < 1 ? bound * (1 - Math.log(bound)) : 1;
  }

  /** From the columns Tx and TDx. */
  private static double estimate(FieldMatrix pair, FieldMatrix d, Input input) {
    FieldMatrix commutator =
        Matrices.columns(pair, 1, 1).minus(d.times(Matrices.columns(pair, 0, 1)));
    return Allowance.norm(commutator) / Math.sqrt(2) / input.preparedSpread();
  }

  private FieldMatrix gaussian() {
    double[] entries = new double[inputs.dimension()];
    Arrays.setAll(entries, i -> random.nextGaussian());
    return inputs.arithmetic().matrix(Matrix.ofColumnMajor(entries.length, 1, entries, null));
  }

  /** A random D. */
  private FieldMatrix commuting(boolean betweenCopies) {
    int n = inputs.dimension();
    Matrix.SparseBuilder d = Matrix.sparse(n, n, n);
    int[] firsts = new int[frame.blocks().size()];
    Arrays.fill(firsts, -1);
    for (int j = 0; j < firsts.length; j++) {
      int label = frame.blocks().get(j).label();
      firsts[label] = firsts[label] < 0 ? j : firsts[label];
      double own = random.nextGaussian();
      double fromFirst = betweenCopies && firsts[label] < j ? random.nextGaussian() : 0;
      for (int i = starts[j]; i < starts[j + 1]; i++) {
        d.add(i, starts[firsts[label]] + i - starts[j], fromFirst, 0);
        d.add(i, i, own, 0);
      }
    }
    return SparseArithmetic.over(inputs.arithmetic()).matrix(d.build());
  }
}
