package org.blockform.formats.internal.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.blockform.BlockForm;
import org.blockform.By;
import org.blockform.core.Matrix;
import org.blockform.core.NonZeros;

/** Finds the clusters on which each class of blocks lives, from the columns of its first copy. */
public final class Supports {
  /** The weight that rounding can leave on a cluster, in an S that is not unitary. */
  private static final double DUST = 1e-12;

  private final List<Integer> clusters;
  private final double[] weights;
  private final int[] reached;
  private final double threshold;

  private Supports(BlockForm form, List<Integer> clusters) {
    this.clusters = clusters;

    weights = new double[clusters.size()];
    reached = new int[clusters.size()];
    // For orthonormal columns, the weight is the block's dimension within the cluster.
    threshold = form.by() == By.UNITARY ? 0.5 : form.isExact() ? 0 : DUST + form.tolerance();
  }

  public static List<List<Integer>> of(BlockForm form, List<Integer> clusters) {
    Supports finder = new Supports(form, clusters);
    List<List<Integer>> supports = new ArrayList<>();
    for (int block = 0; block < form.sizes().size(); block++) {

      if (form.classes().get(block) == supports.size()) {
        supports.add(finder.support(form.columns(block)));
      }
    }
    return List.copyOf(supports);
  }

  private List<Integer> support(Matrix columns) {
    NonZeros basis = columns.nonZeros();
    int count = 0;
    for (int column = 0; column < columns.columns(); column++) {
      double norm = 0;
      for (int entry = basis.start(column); entry < basis.start(column + 1); entry++) {
        norm += square(basis, entry);
      }
      for (int entry = basis.start(column); entry < basis.start(column + 1); entry++) {
        int cluster = clusters.get(basis.row(entry));
        if (weights[cluster] == 0) {
          reached[count++] = cluster;
        }
        // An entry with a symbol, or past the range of doubles, counts in full.
        double share = square(basis, entry) / norm;
        weights[cluster] += Double.isNaN(share) ? 1 : Math.max(Double.MIN_NORMAL, share);
      }
    }
    Arrays.sort(reached, 0, count);
    List<Integer> support = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      if (weights[reached[k]] > threshold) {
        support.add(reached[k]);
      }
      weights[reached[k]] = 0;
    }
    return List.copyOf(support);
  }

  private static double square(NonZeros basis, int entry) {
    return basis.real(entry) * basis.real(entry) + basis.imaginary(entry) * basis.imaginary(entry);
  }
}
