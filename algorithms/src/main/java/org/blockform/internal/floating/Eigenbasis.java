package org.blockform.internal.floating;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.blockform.core.Matrix;
import org.blockform.core.Value;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.UnionFind;
import org.blockform.internal.model.Switches;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Numerics;
import org.blockform.spi.PrimaryPart;
import org.blockform.spi.Reach;

/**
 * An action in the eigenbasis of a random element θ. Every commuting matrix commutes with θ, and so
 * is block diagonal in θ's clusters of eigenvalues.
 */
final class Eigenbasis {
  /**
   * A first attempt transforms the columns of one cluster in so many, and needs as many couplings.
   */
  private static final int STRIDE = 8;

  final boolean unitary;
  final FieldMatrix vectors;
  final int[] sizes;
  final int[] starts;
  final List<FieldMatrix> transformed;

  /** The strength with which cluster j is mapped to cluster i, as a typical singular value. */
  final double[][] couplings;

  private final Supplier<FieldMatrix> inverse;

  /** The mean of each cluster, as x + |y|·i, and whether it is a simple eigenvalue. */
  private final List<Centre> centres = new ArrayList<>();

  private record Centre(double x, double y, boolean isSimple) {}

  Eigenbasis(Action action, int level, Trial trial) {
    unitary = action.isStar();
    boolean hasty = Switches.UNPOLISHED_PROPOSAL.isPassedBy(action.dimension()) && level == 0;
    // A combination saves a product, and in a skewed basis it has smaller errors too.
    FieldMatrix theta =
        hasty ? trial.randomCombination(action.generators()) : trial.word(action, level);
    List<Integer> clusters = new ArrayList<>();
    FieldMatrix basis =
        unitary ? hermitian(theta, clusters, trial) : general(theta, clusters, trial);
    vectors = basis;
    inverse = Suppliers.memoize(() -> unitary ? basis.adjoint() : Matrices.inverse(basis));
    sizes = Ints.toArray(clusters);
    starts = Matrices.starts(clusters);
    List<FieldMatrix> generators = action.generators();
    if (hasty && generators.size() > 1) {
      generators = List.of(trial.randomCombination(generators));
    }
    transformed =
        generators.stream()
            .map(matrix -> hasty && unitary ? sampled(matrix, trial) : transform(matrix, trial))
            .toList();
    couplings = couplings(trial.numerics());
  }

  FieldMatrix inverse() {
    return inverse.get();
  }

  FieldMatrix block(int which, int i, int j) {
    return transformed.get(which).block(starts[i], starts[j], sizes[i], sizes[j]);
  }

  /** The greatest distance from a simple eigenvalue to the nearest other. */
  double isolation() {
    double greatest = 0;
    for (Centre one : centres) {
      if (one.isSimple()) {
        double nearest =
            centres.stream()
                .filter(other -> !other.equals(one))
                .mapToDouble(other -> Math.hypot(one.x() - other.x(), one.y() - other.y()))
                .min()
                .orElse(1);
        greatest = Math.max(greatest, nearest);
      }
    }
    return greatest;
  }

  /** The positions of some clusters' vectors. */
  int[] positions(int[] clusters) {
    return Arrays.stream(clusters)
        .flatMap(j -> IntStream.range(starts[j], starts[j + 1]))
        .toArray();
  }

  /** The groups of clusters that the generators couple. */
  List<int[]> components(double threshold) {
    UnionFind graph = new UnionFind(sizes.length);
    for (int i = 0; i < sizes.length; i++) {
      for (int j = 0; j < sizes.length; j++) {
        if (couplings[i][j] > threshold) {
          graph.join(i, j);
        }
      }
    }
    return graph.components();
  }

  /**
   * V*AV in the columns of some clusters, and zero in the others. In a large block a few columns
   * show every row; a cluster that too few of them reach gets its own column.
   */
  private FieldMatrix sampled(FieldMatrix matrix, Trial trial) {
    int[] chosen = IntStream.range(0, sizes.length).filter(j -> j % STRIDE == 0).toArray();
    FieldMatrix first = inColumns(matrix, chosen);
    double[][] norms =
        trial
            .numerics()
            .blockNorms(first, sizes, Arrays.stream(chosen).map(j -> sizes[j]).toArray());
    int[] unreached =
        IntStream.range(0, sizes.length)
            .filter(
                i ->
                    i % STRIDE != 0
                        && Arrays.stream(norms[i])
                                .filter(norm -> norm > trial.limits().clear())
                                .count()
                            < STRIDE)
            .toArray();
    int[] known = Ints.concat(positions(chosen), positions(unreached));
    int[] order = new int[matrix.rows()];
    Arrays.fill(order, known.length);
    IntStream.range(0, known.length).forEach(k -> order[known[k]] = k);
    return Matrices.columns(
        first.beside(
            List.of(inColumns(matrix, unreached), trial.arithmetic().zero(order.length, 1))),
        order);
  }

  private FieldMatrix inColumns(FieldMatrix matrix, int[] clusters) {
    return vectors.adjointTimes(matrix.times(Matrices.columns(vectors, positions(clusters))));
  }

  private FieldMatrix transform(FieldMatrix matrix, Trial trial) {
    FieldMatrix image = matrix.times(vectors);
    if (unitary) {
      return vectors.adjointTimes(image);
    }
    // An ill-conditioned hiding basis inflates the norm by which the generators were scaled.
    FieldMatrix result = inverse().times(image);
    double ratio = trial.numerics().norm(matrix) / trial.numerics().norm(result);
    return ratio > 2 ? result.scaledBy(Math.min(ratio, 1 / Math.sqrt(trial.threshold()))) : result;
  }

  private double[][] couplings(Numerics numerics) {
    double[][] largest = numerics.blockNorms(transformed.get(0), sizes, sizes);
    for (FieldMatrix matrix : transformed.subList(1, transformed.size())) {
      double[][] norms = numerics.blockNorms(matrix, sizes, sizes);
      for (int i = 0; i < sizes.length; i++) {
        for (int j = 0; j < sizes.length; j++) {
          largest[i][j] = Math.max(largest[i][j], norms[i][j]);
        }
      }
    }
    for (int i = 0; i < sizes.length; i++) {
      for (int j = 0; j < sizes.length && sizes[i] > 1; j++) {
        largest[i][j] /= Math.sqrt(Math.min(sizes[i], sizes[j]));
      }
    }
    return largest;
  }

  private FieldMatrix hermitian(FieldMatrix theta, List<Integer> clusters, Trial trial) {
    FieldMatrix turned = theta;
    if (!trial.hasRealBase()) {
      // Only with a phase does the Hermitian part see the skew-Hermitian elements.
      turned =
          theta.scaledBy(
              Matrices.scalar(trial.arithmetic(), Value.of(0.8, 0.6 * trial.weights(1)[0])));
    }
    Numerics.Eigensystem system = trial.numerics().hermitianEigensystem(turned);
    double[] values = system.values();
    double gap = trial.limits().clusterGap(trial.threshold(), values.length);
    int start = 0;
    for (int k = 1; k <= values.length; k++) {
      if (k == values.length || values[k] - values[k - 1] > gap) {
        clusters.add(k - start);
        centres.add(new Centre(values[start], 0, k - start == 1));
        start = k;
      }
    }
    return system.vectors();
  }

  private FieldMatrix general(FieldMatrix theta, List<Integer> clusters, Trial trial) {
    List<FieldMatrix> spaces = new ArrayList<>();
    for (PrimaryPart part : theta.primaryParts(Reach.OWN_FIELD, trial.resolution())) {
      spaces.add(part.space().basis());
      clusters.add(part.space().dimension());
      Matrix f = part.factor().toMatrix();
      double x = -f.get(part.degree() - 1, 0).real() / part.degree();
      double y =
          part.degree() == 1
              ? f.get(0, 0).imaginary()
              : Math.sqrt(Math.abs(f.get(0, 0).real() - x * x));
      centres.add(new Centre(x, Math.abs(y), part.multiplicity() == 1));
    }
    return Matrices.beside(spaces);
  }
}
