package org.blockform.internal.floating;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.UnionFind;
import org.blockform.internal.model.Routes;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Numerics;
import org.blockform.spi.Reach;

/**
 * An action in the eigenbasis of a random element θ. Every commuting matrix commutes with θ, and so
 * is block diagonal in θ's clusters of eigenvalues.
 */
final class Eigenbasis {
  /** A first attempt transforms the columns of one cluster in so many, then in fewer if needed. */
  private static final int[] STRIDES = {16, 4, 1};

  /** So many couplings to a cluster leave a choice of strong ones. */
  private static final int LINKS = 8;

  final boolean unitary;
  final FieldMatrix vectors;
  final int[] sizes;
  final int[] starts;
  final Eigenvalues eigenvalues;

  /** The clusters whose columns were transformed; the others count as mapped to zero. */
  private final int[] known;

  /** For each cluster its index among those, or a negative number. */
  private final int[] slots;

  /** V⁻¹AV in the columns of the known clusters. */
  private final List<FieldMatrix> transformed;

  private final int[] knownStarts;

  /** By cluster and slot. */
  private final double[][] couplings;

  private final Supplier<FieldMatrix> inverse;

  private static final class Sample {
    final int[] clusters;
    final List<FieldMatrix> matrices;

    Sample(int[] clusters, List<FieldMatrix> matrices) {
      this.clusters = clusters;
      this.matrices = matrices;
    }
  }

  /**
   * Transforms some matrices.
   *
   * @param sampled whether a few columns of the first will do
   */
  Eigenbasis(
      Clusters clusters,
      boolean unitary,
      List<FieldMatrix> generators,
      boolean sampled,
      Trial trial) {
    this.unitary = unitary;
    FieldMatrix basis = clusters.vectors();
    vectors = basis;
    eigenvalues = clusters.eigenvalues();
    inverse = Suppliers.memoize(() -> unitary ? basis.adjoint() : Matrices.inverse(basis));
    sizes = Ints.toArray(clusters.sizes());
    starts = Matrices.starts(clusters.sizes());
    Sample sample =
        sampled
            ? sampled(generators.get(0), trial)
            : new Sample(
                Matrices.range(sizes.length),
                generators.stream().map(matrix -> transform(matrix, trial)).toList());
    known = sample.clusters;
    transformed = sample.matrices;
    slots = new int[sizes.length];
    Arrays.fill(slots, -1);
    IntStream.range(0, known.length).forEach(slot -> slots[known[slot]] = slot);
    knownStarts = Matrices.starts(Ints.asList(sizesOf(known)));
    couplings = couplings(trial.numerics());
  }

  /** Draws θ; a higher level takes a longer word. */
  static Eigenbasis of(Action action, int level, Trial trial) {
    int n = action.dimension();
    boolean hasty = Routes.UNPOLISHED_PROPOSAL.isPassedBy(n) && level == 0;
    // A combination saves a product, and in a skewed basis it has smaller errors too.
    FieldMatrix theta =
        hasty ? trial.randomCombination(action.generators()) : trial.word(action, level);
    Clusters clusters =
        action.isStar()
            ? Clusters.of(trial.eigensystem(theta), trial.limits().clusterGap(trial.threshold(), n))
            : Clusters.of(theta.primaryParts(Reach.OWN_FIELD, trial.resolution()));
    List<FieldMatrix> generators = action.generators();
    if (hasty && generators.size() > 1) {
      generators = List.of(trial.randomCombination(generators));
    }
    return new Eigenbasis(clusters, action.isStar(), generators, hasty && action.isStar(), trial);
  }

  /** The eigenvectors of some clusters, which ascend. */
  FieldMatrix vectorsOf(int[] clusters) {
    return clusters.length == sizes.length
        ? vectors
        : Matrices.columns(vectors, positions(clusters));
  }

  /** The first matrix on some ascending clusters, where every cluster is known. */
  FieldMatrix restricted(int[] clusters) {
    int[] places = positions(clusters);
    return clusters.length == sizes.length
        ? transformed.get(0)
        : transformed.get(0).select(places, places);
  }

  /** For each group of a partition, half the squared norm of its couplings with the others. */
  double[] leaks(List<int[]> groups) {
    int[] groupOf = new int[sizes.length];
    IntStream.range(0, groups.size())
        .forEach(g -> Arrays.stream(groups.get(g)).forEach(j -> groupOf[j] = g));
    double[] leaks = new double[groups.size()];
    for (int i = 0; i < sizes.length && leaks.length > 1; i++) {
      for (int j = 0; j < sizes.length; j++) {
        if (groupOf[i] != groupOf[j]) {
          double half = coupling(i, j) * coupling(i, j) * Math.min(sizes[i], sizes[j]) / 2;
          leaks[groupOf[i]] += half;
          leaks[groupOf[j]] += half;
        }
      }
    }
    return leaks;
  }

  FieldMatrix inverse() {
    return inverse.get();
  }

  boolean isKnown(int cluster) {
    return slots[cluster] >= 0;
  }

  /** The strength with which cluster j is mapped to cluster i, as a typical singular value. */
  double coupling(int i, int j) {
    return isKnown(j) ? couplings[i][slots[j]] : 0;
  }

  /** The same as a table, where every cluster is known. */
  double[][] couplings() {
    return couplings;
  }

  /** Each generator's map from a known cluster j to cluster i. */
  List<FieldMatrix> blocks(int i, int j) {
    return transformed.stream()
        .map(matrix -> matrix.block(starts[i], knownStarts[slots[j]], sizes[i], sizes[j]))
        .toList();
  }

  /** Each generator on some clusters, times columns in their coordinates. */
  List<FieldMatrix> images(int[] clusters, FieldMatrix columns) {
    int[] offsets = Matrices.starts(Ints.asList(sizesOf(clusters)));
    int[] present = IntStream.range(0, clusters.length).filter(k -> isKnown(clusters[k])).toArray();
    int[] sources =
        ranges(knownStarts, Arrays.stream(present).map(k -> slots[clusters[k]]).toArray());
    FieldMatrix factors = Matrices.rows(columns, ranges(offsets, present));
    int[] targets = positions(clusters);
    return transformed.stream().map(t -> t.select(targets, sources).times(factors)).toList();
  }

  /** The positions of some clusters' vectors. */
  int[] positions(int[] clusters) {
    return ranges(starts, clusters);
  }

  private static int[] ranges(int[] starts, int[] chosen) {
    int[] all = new int[Arrays.stream(chosen).map(j -> starts[j + 1] - starts[j]).sum()];
    int count = 0;
    for (int j : chosen) {
      for (int k = starts[j]; k < starts[j + 1]; k++) {
        all[count++] = k;
      }
    }
    return all;
  }

  private int[] sizesOf(int[] clusters) {
    return Arrays.stream(clusters).map(j -> sizes[j]).toArray();
  }

  /** The groups of clusters that the generators couple. */
  List<int[]> components(double threshold) {
    UnionFind graph = new UnionFind(sizes.length);
    for (int i = 0; i < sizes.length; i++) {
      for (int slot = 0; slot < known.length; slot++) {
        if (couplings[i][slot] > threshold) {
          graph.join(i, known[slot]);
        }
      }
    }
    return graph.components();
  }

  /**
   * V*AV in the columns of some clusters. In a large block a few columns show every row; the
   * clusters that too few of them reach are sampled more densely.
   */
  private Sample sampled(FieldMatrix matrix, Trial trial) {
    double clear = trial.limits().clear();
    int[] links = new int[sizes.length];
    List<int[]> clusters = new ArrayList<>();
    List<FieldMatrix> columns = new ArrayList<>();
    int[] open = Matrices.range(sizes.length);
    for (int stride : STRIDES) {
      int[] left = open;
      int[] chosen =
          IntStream.range(0, left.length).filter(k -> k % stride == 0).map(k -> left[k]).toArray();
      FieldMatrix part = inColumns(matrix, chosen);
      clusters.add(chosen);
      columns.add(part);
      double[][] norms = trial.numerics().blockNorms(part, sizes, sizesOf(chosen));
      for (int i : left) {
        for (double norm : norms[i]) {
          links[i] += norm > clear ? 1 : 0;
        }
      }
      open =
          IntStream.range(0, left.length)
              .filter(k -> k % stride != 0 && links[left[k]] < LINKS)
              .map(k -> left[k])
              .toArray();
    }
    return new Sample(
        Ints.concat(clusters.toArray(int[][]::new)), List.of(Matrices.beside(columns)));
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
    int[] widths = sizesOf(known);
    double[][] largest = numerics.blockNorms(transformed.get(0), sizes, widths);
    for (FieldMatrix matrix : transformed.subList(1, transformed.size())) {
      double[][] norms = numerics.blockNorms(matrix, sizes, widths);
      for (int i = 0; i < sizes.length; i++) {
        for (int j = 0; j < widths.length; j++) {
          largest[i][j] = Math.max(largest[i][j], norms[i][j]);
        }
      }
    }
    for (int i = 0; i < sizes.length; i++) {
      for (int j = 0; j < widths.length && sizes[i] > 1; j++) {
        largest[i][j] /= Math.sqrt(Math.min(sizes[i], widths[j]));
      }
    }
    return largest;
  }
}
