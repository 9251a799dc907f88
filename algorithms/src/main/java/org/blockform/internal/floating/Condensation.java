package org.blockform.internal.floating;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.FailedAttempt;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.model.Routes;
import org.blockform.spi.FieldMatrix;

/**
 * A small action with the same commutant as an invariant summand of a large one. It has one copy of
 * the cluster for each tree of a {@link ClusterForest}; its generators are random sums of the
 * blocks between the trees, and one more that keeps the trees apart. The use of a random element's
 * eigenspaces is that of Murota, Kanno, Kojima and Kojima, and of Maehara and Murota.
 */
final class Condensation {
  private static final int MAX_GENERATORS = 10;

  private static final double MAX_GRADE = 8;

  private final Eigenbasis eigenbasis;
  private final ClusterForest forest;
  private final Trial trial;
  private final List<int[]> trees;
  private final List<Integer> widths;
  private final int[] starts;
  private final int[] members;
  private final int[] positions;

  private Condensation(Eigenbasis eigenbasis, int[] clusters, Trial trial) {
    this.eigenbasis = eigenbasis;
    this.trial = trial;
    forest = new ClusterForest(eigenbasis, clusters, trial);
    trees = forest.trees();
    widths = trees.stream().map(tree -> eigenbasis.sizes[tree[0]]).toList();
    starts = Matrices.starts(widths);
    members = trees.stream().flatMapToInt(Arrays::stream).toArray();
    positions = eigenbasis.positions(members);
  }

  /** The summands that a random element reveals. No two of them have a factor in common. */
  static List<Condensation> of(Action action, int level, Trial trial) {
    Eigenbasis eigenbasis = Eigenbasis.of(action, level, trial);
    return eigenbasis.components(trial.threshold()).stream()
        .map(clusters -> new Condensation(eigenbasis, clusters, trial))
        .toList();
  }

  /** Whether these are enough of a simplification to be worth a level of recursion. */
  static boolean helps(List<Condensation> parts) {
    Condensation first = parts.get(0);
    return parts.size() > 1
        || (first.dimension() <= 0.9 * first.positions.length && !first.isUnwieldy());
  }

  /** Whether the small action is too large to make up for the errors of a skewed eigenbasis. */
  boolean isUnwieldy() {
    return !eigenbasis.unitary
        && dimension() > positions.length / 2
        && Routes.UNWIELDY_CONDENSATION.isPassedBy(dimension());
  }

  /** The dimension of the small action. */
  int dimension() {
    return starts[trees.size()];
  }

  /** The trial for the small action: a skewed eigenbasis has grown its errors. */
  Trial trial() {
    return eigenbasis.unitary ? trial : trial.at(Thresholds.grown(trial.threshold()));
  }

  /**
   * The margin of a summand that the small action finds whole. If every eigenvalue has a twin, it
   * may be equal copies, which the errors of a skewed basis have coupled.
   */
  double marginOfWhole() {
    return eigenbasis.unitary
            || Arrays.stream(members)
                .anyMatch(j -> eigenbasis.eigenvalues.isolation(j) > trial.limits().clear())
        ? margin()
        : trial.limits().tolerance();
  }

  /** The weakest coupling that the condensation relies on. */
  double margin() {
    return forest.weakestLink();
  }

  /** Independent columns that span the summand. */
  FieldMatrix space() {
    return eigenbasis.vectors.select(Matrices.range(eigenbasis.vectors.rows()), positions);
  }

  Action action() {
    if (dimension() == positions.length) {
      return graded(eigenbasis.images(members, trial.arithmetic().identity(positions.length)));
    }
    int count = Math.min(MAX_GENERATORS, 2 + Collections.max(widths)) * (1 + trial.effort());
    List<FieldMatrix> bases = carried(t -> t);
    List<FieldMatrix> inverses =
        eigenbasis.unitary ? bases : carried(t -> Matrices.inverse(t).adjoint());
    FieldMatrix samples =
        Matrices.beside(Stream.generate(() -> sampled(bases)).limit(count).toList());
    List<FieldMatrix> images = eigenbasis.images(members, samples);
    List<FieldMatrix> generators = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      int first = k * dimension();
      FieldMatrix image =
          trial.randomCombination(
              images.stream().map(all -> Matrices.columns(all, first, dimension())).toList());
      generators.add(sampled(inverses).adjointTimes(image).scaledBy(1 / Math.sqrt(count)));
    }
    return graded(generators);
  }

  /**
   * The bases in the large action for copies of one summand of the small action.
   *
   * @param copies the first is orthonormal
   */
  List<FieldMatrix> expand(List<FieldMatrix> copies) {
    FieldMatrix first = copies.get(0);
    List<List<FieldMatrix>> columns = new ArrayList<>();
    copies.forEach(copy -> columns.add(new ArrayList<>()));
    int found = 0;
    for (int r = 0; r < trees.size(); r++) {
      // The summand is a sum of its parts in each tree; this finds the coordinates of one part.
      FieldMatrix rows = Matrices.rows(first, starts[r], widths.get(r));
      FieldMatrix part = rows.adjoint().span(Thresholds.rankOfUnits(widths.get(r))).basis();
      found += part.columns();
      int tree = r;
      FieldMatrix inTree =
          Matrices.beside(
              copies.stream()
                  .map(copy -> Matrices.rows(copy, starts[tree], widths.get(tree)).times(part))
                  .toList());
      if (widths.get(r) == 1 && part.columns() == 1 && copies.size() == 1) {
        // Simple eigenvectors are carried as they are.
        columns
            .get(0)
            .add(Matrices.columns(eigenbasis.vectors, eigenbasis.positions(trees.get(r))));
        continue;
      }
      for (int cluster : part.columns() > 0 ? trees.get(r) : new int[0]) {
        FieldMatrix all = vectors(cluster).times(forest.transport(cluster).times(inTree));
        for (int c = 0; c < copies.size(); c++) {
          columns.get(c).add(Matrices.columns(all, c * part.columns(), part.columns()));
        }
      }
    }
    if (found != first.columns()) {
      throw new FailedAttempt("a proposed block does not follow the clusters of eigenvalues");
    }
    return columns.stream().map(Matrices::beside).toList();
  }

  /** The commuting matrix of the large action for one of the small action. */
  FieldMatrix expandEndomorphism(FieldMatrix small) {
    List<FieldMatrix> images = new ArrayList<>();
    for (int r = 0; r < trees.size(); r++) {
      FieldMatrix inTree = small.block(starts[r], starts[r], widths.get(r), widths.get(r));
      for (int cluster : trees.get(r)) {
        FieldMatrix transport = forest.transport(cluster);
        images.add(
            vectors(cluster).times(transport.times(inTree).times(Matrices.inverse(transport))));
      }
    }
    FieldMatrix inverse = eigenbasis.inverse();
    return Matrices.beside(images)
        .times(inverse.select(positions, Matrices.range(inverse.columns())));
  }

  private FieldMatrix vectors(int cluster) {
    return Matrices.columns(
        eigenbasis.vectors, eigenbasis.starts[cluster], eigenbasis.sizes[cluster]);
  }

  /** For each tree, the changed transports of its clusters, one column each. */
  private List<FieldMatrix> carried(UnaryOperator<FieldMatrix> change) {
    return trees.stream()
        .map(
            tree ->
                Arrays.stream(tree)
                    .mapToObj(forest::transport)
                    .map(t -> t.rows() == 1 ? t : change.apply(t))
                    .toList())
        .map(Matrices::above)
        .toList();
  }

  /** The stacked transports with a random weight for each cluster; blocks keep their scale. */
  private FieldMatrix sampled(List<FieldMatrix> stacks) {
    List<FieldMatrix> weighted = new ArrayList<>();
    for (int r = 0; r < trees.size(); r++) {
      int width = widths.get(r);
      double[] weights = trial.weights(trees.get(r).length);
      double scale = Math.pow(weights.length, -0.25);
      weighted.add(
          Matrices.withEntries(stacks.get(r), (part, i, j) -> part * scale * weights[i / width]));
    }
    return Matrices.blockDiagonal(weighted);
  }

  private Action graded(List<FieldMatrix> generators) {
    List<FieldMatrix> all = new ArrayList<>(generators);
    if (trees.size() > 1) {
      double step = Math.min(1, MAX_GRADE / trees.size());
      all.add(
          Matrices.blockDiagonal(
              IntStream.range(0, trees.size())
                  .mapToObj(
                      r ->
                          trial
                              .arithmetic()
                              .identity(widths.get(r))
                              .scaledBy(step * (r - trees.size() / 2.0)))
                  .toList()));
    }
    return Action.of(all).withStar(eigenbasis.unitary);
  }
}
