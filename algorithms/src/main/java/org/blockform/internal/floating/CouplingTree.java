package org.blockform.internal.floating;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.blockform.core.internal.Interrupts;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.Matrices;
import org.blockform.spi.FieldMatrix;

/**
 * The coordinates of a basis, joined by their strongest mean couplings (average linkage). It holds
 * a partition into each number of blocks, with the norm that this cuts from each matrix.
 */
public final class CouplingTree {
  private final int size;

  /** The basis, ordered so that every block of every partition is a range of columns. */
  private final FieldMatrix basis;

  /** For m ≥ 2, the column before which the partition into m blocks has its new cut. */
  private final int[] cuts;

  /** For m ≥ 2, the mean squared coupling across that cut; after the last, a generic one. */
  private final double[] strengths;

  /** By the number of blocks and the matrix, the squared norm outside the blocks. */
  private final double[][] outside;

  /** The tree of an action in an orthonormal basis. */
  public CouplingTree(Action action, FieldMatrix given) {
    size = given.columns();
    List<double[][]> moduli =
        action.onOrthonormal(given).generators().stream().map(Matrices::moduli).toList();
    strengths = new double[size + 2];
    strengths[size + 1] = 2.0 * moduli.size() / size;
    outside = new double[size + 1][moduli.size()];
    int[] seams = new int[size + 1];
    int[] order = link(moduli, seams);
    basis = Matrices.columns(given, order);
    cuts = Arrays.stream(seams).map(coordinate -> Ints.indexOf(order, coordinate)).toArray();
    for (int blocks = 2; blocks <= size; blocks++) {
      for (int k = 0; k < moduli.size(); k++) {
        outside[blocks][k] += outside[blocks - 1][k];
      }
    }
  }

  public int size() {
    return size;
  }

  FieldMatrix basis() {
    return basis;
  }

  /** The partition into so many blocks, in the order of {@link #basis}. */
  public List<Integer> sizes(int blocks) {
    int[] ends =
        IntStream.concat(Arrays.stream(cuts, 2, blocks + 1), IntStream.of(0, size))
            .sorted()
            .toArray();
    return IntStream.range(0, blocks).mapToObj(j -> ends[j + 1] - ends[j]).toList();
  }

  /** The squared norm that it cuts from each matrix. */
  public double[] outside(int blocks) {
    return outside[blocks].clone();
  }

  /** The factor by which the next cut goes through stronger couplings than the last of these. */
  public double gap(int blocks) {
    return Math.sqrt(strengths[blocks + 1] / Math.max(strengths[blocks], Double.MIN_NORMAL));
  }

  /** The number of blocks at the widest gap; the size must be at least 2. */
  public int atWidestGap() {
    return IntStream.rangeClosed(2, size)
        .boxed()
        .max(Comparator.comparingDouble(this::gap))
        .orElseThrow();
  }

  /** Joins the groups two at a time, and gives the order of the one that is left. */
  private int[] link(List<double[][]> moduli, int[] seams) {
    double[][] means = new double[size][size];
    for (double[][] matrix : moduli) {
      for (int i = 0; i < size; i++) {
        for (int j = 0; j < size; j++) {
          means[i][j] += matrix[i][j] * matrix[i][j] + matrix[j][i] * matrix[j][i];
        }
      }
    }
    int[][] groups = IntStream.range(0, size).mapToObj(i -> new int[] {i}).toArray(int[][]::new);
    int[] partners = IntStream.range(0, size).map(i -> partner(i, means, groups)).toArray();
    int a = 0;
    for (int blocks = size; blocks > 1; blocks--) {
      Interrupts.check();
      for (int i = 0; i < size; i++) {
        a = groups[i].length > 0 && means[i][partners[i]] > means[a][partners[a]] ? i : a;
      }
      int b = partners[a];
      strengths[blocks] = means[a][b];
      seams[blocks] = groups[b][0];
      for (int k = 0; k < moduli.size(); k++) {
        outside[blocks][k] = between(groups[a], groups[b], moduli.get(k));
      }
      double share = (double) groups[b].length / (groups[a].length + groups[b].length);
      for (int i = 0; i < size; i++) {
        means[a][i] = (1 - share) * means[a][i] + share * means[b][i];
        means[i][a] = means[a][i];
      }
      groups[a] = Ints.concat(groups[a], groups[b]);
      groups[b] = new int[0];
      for (int i = 0; i < size; i++) {
        if (groups[i].length > 0 && (partners[i] == a || partners[i] == b)) {
          partners[i] = partner(i, means, groups);
        }
      }
    }
    return groups[a];
  }

  private static int partner(int group, double[][] means, int[][] groups) {
    int best = group;
    for (int j = 0; j < groups.length; j++) {
      if (j != group
          && groups[j].length > 0
          && (best == group || means[group][j] > means[group][best])) {
        best = j;
      }
    }
    return best;
  }

  private static double between(int[] first, int[] second, double[][] moduli) {
    double sum = 0;
    for (int i : first) {
      for (int j : second) {
        sum += moduli[i][j] * moduli[i][j] + moduli[j][i] * moduli[j][i];
      }
    }
    return sum;
  }
}
