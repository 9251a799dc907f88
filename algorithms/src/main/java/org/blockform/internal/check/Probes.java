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
 * blocks, plus a share of the squared differences of the copies.
 */
final class Probes {
  /** So many probes share one pass over S; then their evidence is weighed. */
  private static final int ROUND = 4;

  private static final int MOST_PROBES = 80;

  /** For each round; together they stay below the 10⁻¹² that the report states. */
  private static final double MISS = 4e-14;

  /** With this, copies that use all of their slack count as a residual at the tolerance. */
  private static final double COPY_WEIGHT = Math.sqrt(2) / Allowance.COPY_SLACK;

  private static final int LEAK_PROBES = 10;

  /** So many matrices share one solve with S. */
  private static final int BATCH = 32;

  final Basis basis;

  private final Frame frame;
  private final Inputs inputs;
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
    for (int count = ROUND; Math.pow(chanceBelow(share), MOST_PROBES) <= MISS; count += ROUND) {
      progress.report("verifying", count - ROUND, MOST_PROBES);
      Round round = round(ROUND, true);
      FieldMatrix images = basis.times(round.vectors());
      FieldMatrix back = basis.adjointTimes(Matrices.columns(images, 0, ROUND));
      for (double error :
          Matrices.columnNorms(back.minus(Matrices.columns(round.vectors(), 0, ROUND)))) {
        share = Math.max(share, error / unitarity);
      }
      for (int k = 0; k < squares.length; k++) {
        Input input = inputs.constraining().get(k);
        for (double estimate :
            round.estimates(basis.adjointTimes(input.prepared().times(images)), input)) {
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
    Round round = round(LEAK_PROBES, false);
    FieldMatrix images = basis.times(round.vectors());
    double squares = 0;
    for (List<Input> batch : Lists.partition(inputs.constraining(), BATCH)) {
      FieldMatrix solved =
          basis.solve(
              Matrices.beside(
                  batch.stream().map(input -> input.prepared().times(images)).toList()));
      for (int k = 0; k < batch.size(); k++) {
        FieldMatrix own = Matrices.columns(solved, k * images.columns(), images.columns());
        squares =
            Math.max(
                squares, Arrays.stream(round.estimates(own, batch.get(k))).map(x -> x * x).sum());
      }
    }
    return Math.sqrt(squares / LEAK_PROBES);
  }

  /**
   * Bounds the chance that one estimate is below this share of the true norm. A Gaussian quadratic
   * form is below u times its mean with a chance of at most √u, since a single square is the worst
   * case (Székely and Bakirov). The estimate is the product of two, in D and in x.
   */
  static double chanceBelow(double share) {
    return share < 1 ? share * (1 - Math.log(Math.max(share, Double.MIN_NORMAL))) : 1;
  }

  /** Some D, and as columns an x for each, then each Dx. */
  private record Round(List<FieldMatrix> mixers, FieldMatrix vectors) {
    /** The relative norms, given T times the vectors. */
    double[] estimates(FieldMatrix images, Input input) {
      double[] estimates = new double[mixers.size()];
      for (int p = 0; p < estimates.length; p++) {
        FieldMatrix commutator =
            Matrices.columns(images, mixers.size() + p, 1)
                .minus(mixers.get(p).times(Matrices.columns(images, p, 1)));
        estimates[p] = Allowance.norm(commutator) / Math.sqrt(2) / input.preparedSpread();
      }
      return estimates;
    }
  }

  private Round round(int count, boolean betweenCopies) {
    List<FieldMatrix> mixers =
        Stream.generate(() -> commuting(betweenCopies)).limit(count).toList();
    List<FieldMatrix> vectors =
        new ArrayList<>(Stream.generate(this::gaussian).limit(count).toList());
    for (int p = 0; p < count; p++) {
      vectors.add(mixers.get(p).times(vectors.get(p)));
    }
    return new Round(mixers, Matrices.beside(vectors));
  }

  private FieldMatrix gaussian() {
    double[] entries = new double[inputs.dimension()];
    Arrays.setAll(entries, i -> random.nextGaussian());
    return inputs.arithmetic().matrix(Matrix.ofColumnMajor(entries.length, 1, entries, null));
  }

  /** A random D. Its transpose has its entries in the order in which they are stored. */
  private FieldMatrix commuting(boolean betweenCopies) {
    int n = inputs.dimension();
    Matrix.SparseBuilder transpose = Matrix.sparse(n, n, n);
    int[] firsts = new int[frame.blocks().size()];
    Arrays.fill(firsts, -1);
    for (int j = 0; j < firsts.length; j++) {
      int label = frame.blocks().get(j).label();
      firsts[label] = firsts[label] < 0 ? j : firsts[label];
      double own = random.nextGaussian();
      double fromFirst =
          betweenCopies && firsts[label] < j ? COPY_WEIGHT * random.nextGaussian() : 0;
      for (int i = starts[j]; i < starts[j + 1]; i++) {
        transpose.add(starts[firsts[label]] + i - starts[j], i, fromFirst, 0);
        transpose.add(i, i, own, 0);
      }
    }
    return SparseArithmetic.over(inputs.arithmetic()).matrix(transpose.build()).adjoint();
  }
}
