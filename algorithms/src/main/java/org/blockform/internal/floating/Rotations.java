package org.blockform.internal.floating;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.blockform.Form;
import org.blockform.core.Value;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.model.Routes;
import org.blockform.spi.FieldMatrix;

/**
 * Unitary bases for noisy sets. Noise mixes the eigenvectors of one element across its gaps, but
 * Jacobi rotations lower the norm of all matrices at once, and so average it.
 */
public final class Rotations {
  private static final int MAX_SWEEPS = 40;

  /** With fewer sweeps than this, conjugate gradients on matrix products fit better. */
  private static final int LEAST_FITTING_SWEEPS = 8;

  private Rotations() {}

  /**
   * The couplings in a basis that makes the set as diagonal as it can be. A direct sum then has its
   * summands as groups of coordinates.
   *
   * @param work the sweeps end before they pass this many times N·n³
   */
  public static CouplingTree diagonalized(Action action, Routes work, Trial trial) {
    return diagonalized(action, trial.eigensystem(trial.word(action, 0)).vectors(), work, trial);
  }

  private static CouplingTree diagonalized(
      Action action, FieldMatrix start, Routes work, Trial trial) {
    return new CouplingTree(
        action,
        rotated(action, start, Matrices.ones(action.dimension()), sweeps(action, work), trial));
  }

  /** The basis near a given one that leaves the least squares outside blocks of some sizes. */
  static FieldMatrix fitted(Action action, FieldMatrix start, List<Integer> sizes, Trial trial) {
    int sweeps = sweeps(action, Routes.ROTATION_WORK);
    return sweeps < LEAST_FITTING_SWEEPS
        ? Polish.of(Layout.unlabelled(Form.UNITARY, start, sizes), action.generators(), trial)
            .layout()
            .basis()
        : rotated(action, start, Ints.toArray(sizes), sweeps, trial);
  }

  /**
   * The least-squares basis for blocks of given sizes, in that order. It is a local optimum.
   *
   * @param mayExtend whether a real set may get a complex basis, if that is clearly better
   */
  public static FieldMatrix withSizes(
      Action action, List<Integer> sizes, boolean mayExtend, Trial trial) {
    FieldMatrix own =
        withSizes(action, diagonalized(action, Routes.ROTATION_WORK, trial), sizes, trial);
    if (!mayExtend
        || !trial.hasRealBase()
        || action.generators().stream().allMatch(a -> isSymmetric(a, trial))) {
      return own;
    }
    FieldMatrix turned =
        trial.word(action, 0).scaledBy(Matrices.scalar(trial.arithmetic(), Value.of(0.8, 0.6)));
    CouplingTree tree =
        diagonalized(
            action,
            trial.numerics().hermitianEigensystem(turned).vectors(),
            Routes.ROTATION_WORK,
            trial);
    FieldMatrix complex = withSizes(action, tree, sizes, trial);
    double real = Arrays.stream(outside(action, own, sizes, trial)).sum();
    return real > trial.budget() * trial.budget()
            && Arrays.stream(outside(action, complex, sizes, trial)).sum() < real / 2
        ? complex
        : own;
  }

  /** The squared norm of each matrix outside the blocks. */
  static double[] outside(Action action, FieldMatrix basis, List<Integer> sizes, Trial trial) {
    int[] widths = Ints.toArray(sizes);
    List<FieldMatrix> transformed = action.onOrthonormal(basis).generators();
    double[] outside = new double[transformed.size()];
    for (int k = 0; k < outside.length; k++) {
      double[][] norms = trial.numerics().blockNorms(transformed.get(k), widths, widths);
      for (int i = 0; i < widths.length; i++) {
        norms[i][i] = 0;
        for (double norm : norms[i]) {
          outside[k] += norm * norm;
        }
      }
    }
    return outside;
  }

  private static boolean isSymmetric(FieldMatrix matrix, Trial trial) {
    return trial.numerics().norm(matrix.minus(matrix.adjoint())) <= trial.budget();
  }

  private static FieldMatrix withSizes(
      Action action, CouplingTree tree, List<Integer> sizes, Trial trial) {
    int[] order =
        IntStream.rangeClosed(sizes.size(), tree.size())
            .mapToObj(blocks -> packed(tree.sizes(blocks), sizes))
            .flatMap(Optional::stream)
            .findFirst()
            .orElseThrow();
    return fitted(action, Matrices.columns(tree.basis(), order), sizes, trial);
  }

  /** The columns of some groups, each put into the fullest block that has room, largest first. */
  private static Optional<int[]> packed(List<Integer> groups, List<Integer> sizes) {
    int[] sources = Matrices.starts(groups);
    int[] starts = Matrices.starts(sizes);
    int[] room = Ints.toArray(sizes);
    int[] order = new int[starts[sizes.size()]];
    Comparator<Integer> largestFirst = Comparator.comparingInt(group -> -groups.get(group));
    for (int group : IntStream.range(0, groups.size()).boxed().sorted(largestFirst).toList()) {
      int width = groups.get(group);
      Optional<Integer> block =
          IntStream.range(0, room.length)
              .filter(j -> room[j] >= width)
              .boxed()
              .min(Comparator.comparingInt(j -> room[j]));
      if (block.isEmpty()) {
        return Optional.empty();
      }
      for (int k = 0; k < width; k++) {
        order[starts[block.get() + 1] - room[block.get()]--] = sources[group] + k;
      }
    }
    return Optional.of(order);
  }

  private static FieldMatrix rotated(
      Action action, FieldMatrix start, int[] sizes, int sweeps, Trial trial) {
    return sweeps == 0 || sizes.length == 1
        ? start
        : start.times(
            trial
                .numerics()
                .jacobiRotations(action.onOrthonormal(start).generators(), sizes, sweeps));
  }

  private static int sweeps(Action action, Routes work) {
    double each = action.generators().size() * Math.pow(action.dimension(), 3);
    return (int)
        IntStream.rangeClosed(1, MAX_SWEEPS)
            .filter(count -> !work.isPassedBy((long) (count * each)))
            .count();
  }
}
