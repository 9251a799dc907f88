package org.blockform.internal.numeric;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.blockform.core.Value;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.Context;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.UnionFind;
import org.blockform.internal.linear.Words;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Numerics;
import org.blockform.spi.PrimaryPart;
import org.blockform.spi.Reach;

/**
 * An action in the eigenbasis of a random element θ. Every commuting matrix commutes with θ, and so
 * is block diagonal in θ's clusters of eigenvalues.
 */
final class Eigenbasis {
  /** Above this size a first attempt transforms one combination in place of all generators. */
  private static final int LARGE = 400;

  /**
   * Across a smaller gap, rounding mixes the eigenvectors of a large matrix enough to need polish.
   */
  private static final double ROUNDING_GAP = 2e-5;

  final boolean unitary;
  final FieldMatrix vectors;
  final int[] sizes;
  final int[] starts;
  final List<FieldMatrix> transformed;

  /** The strength with which cluster j is mapped to cluster i, as a typical singular value. */
  final double[][] couplings;

  private final Supplier<FieldMatrix> inverse;

  Eigenbasis(Action action, int level, Context context) {
    unitary = action.isStar();
    boolean hasty = action.dimension() > LARGE && level == 0;
    // In a skewed basis a product cancels, and so has larger errors than a combination.
    FieldMatrix theta =
        hasty && !unitary
            ? context.randomCombination(action.generators(), 1)
            : Words.random(action, level, context);
    List<Integer> clusters = new ArrayList<>();
    FieldMatrix basis =
        unitary ? hermitian(theta, clusters, context) : general(theta, clusters, context);
    vectors = basis;
    inverse = Suppliers.memoize(() -> unitary ? basis.adjoint() : Matrices.inverse(basis));
    sizes = Ints.toArray(clusters);
    starts = Matrices.starts(clusters);
    List<FieldMatrix> generators = action.generators();
    if (hasty && generators.size() > 1) {
      generators = List.of(context.randomCombination(generators, 1));
    }
    transformed = generators.stream().map(matrix -> transform(matrix, context)).toList();
    couplings = couplings(context.numerics());
  }

  FieldMatrix inverse() {
    return inverse.get();
  }

  FieldMatrix block(int which, int i, int j) {
    return transformed.get(which).block(starts[i], starts[j], sizes[i], sizes[j]);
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

  private FieldMatrix transform(FieldMatrix matrix, Context context) {
    FieldMatrix image = matrix.times(vectors);
    if (unitary) {
      return vectors.adjointTimes(image);
    }
    // An ill-conditioned hiding basis inflates the norm by which the generators were scaled.
    FieldMatrix result = inverse().times(image);
    double ratio = context.numerics().norm(matrix) / context.numerics().norm(result);
    return ratio > 2
        ? result.scaledBy(Math.min(ratio, 1 / Math.sqrt(context.threshold())))
        : result;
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

  /** Noise t²/√n in an entry mixes eigenvectors by less than the threshold t across a gap t/√n. */
  private static FieldMatrix hermitian(FieldMatrix theta, List<Integer> clusters, Context context) {
    FieldMatrix turned = theta;
    if (!context.hasRealBase()) {
      // Only with a phase does the Hermitian part see the skew-Hermitian elements.
      turned =
          theta.scaledBy(
              Matrices.scalar(context.arithmetic(), Value.of(0.8, 0.6 * context.weights(1, 1)[0])));
    }
    Numerics.Eigensystem system = context.numerics().hermitianEigensystem(turned);
    double[] values = system.values();
    double threshold = context.threshold();
    double rounding =
        Math.max(
            Math.min(ROUNDING_GAP, 1e-8 * values.length),
            Math.min(1e-3, 50 * context.numerics().epsilon() / threshold));
    double gap = Math.max(threshold / Math.sqrt(values.length), rounding);
    int start = 0;
    for (int k = 1; k <= values.length; k++) {
      if (k == values.length || values[k] - values[k - 1] > gap) {
        clusters.add(k - start);
        start = k;
      }
    }
    return system.vectors();
  }

  private static FieldMatrix general(FieldMatrix theta, List<Integer> clusters, Context context) {
    List<FieldMatrix> spaces = new ArrayList<>();
    for (PrimaryPart part : theta.primaryParts(Reach.OWN_FIELD, context.resolution())) {
      spaces.add(part.space().basis());
      clusters.add(part.space().dimension());
    }
    return Matrices.beside(spaces);
  }
}
