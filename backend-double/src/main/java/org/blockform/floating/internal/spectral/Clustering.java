package org.blockform.floating.internal.spectral;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.blockform.core.internal.Interrupts;
import org.blockform.core.internal.Parallel;
import org.blockform.floating.internal.dense.Complex;
import org.blockform.spi.Resolution;

/**
 * Groups eigenvalues until each group stands apart by the rule of {@link Resolution}, after Bavely
 * and Stewart. In a round, every group that fails joins another; a round costs O(n³), and there are
 * about log n of them.
 */
final class Clustering {
  /** How far, in units of the noise, a shifted block may be from singular and count as singular. */
  private static final double SINGULAR = 4;

  private final SchurForm form;
  private final boolean real;
  private final Resolution resolution;
  private final Partition partition;

  /** For each root, how often its group has failed and found only sound groups to join. */
  private final int[] loneFailures;

  private Map<Integer, Cluster> clusters = Map.of();

  private Clustering(SchurForm form, boolean real, Resolution resolution) {
    this.form = form;
    this.real = real;
    this.resolution = resolution;
    partition = new Partition(form);
    loneFailures = new int[form.size()];
  }

  /** The clusters, least sensitive first; each is left contiguous in the Schur form. */
  static List<Cluster> of(SchurForm form, boolean real, Resolution resolution) {
    Clustering clustering = new Clustering(form, real, resolution);
    clustering.joinWithinNoise();
    do {
      clustering.measure();
    } while (clustering.joinFailures() || clustering.joinEnclosed());
    List<Cluster> found = new ArrayList<>(clustering.clusters.values());
    found.sort(Comparator.comparingDouble(Cluster::sensitivity));
    return found;
  }

  private void joinWithinNoise() {
    for (int a = 0; a < form.size(); a++) {
      for (int b = 0; b < a; b++) {
        if (form.distance(a, b) <= resolution.noise()) {
          partition.join(a, b);
        }
      }
    }
  }

  /** Makes the groups contiguous and measures those that have changed. */
  private void measure() {
    Map<Integer, Cluster> current = new LinkedHashMap<>();
    List<Cluster> changed = new ArrayList<>();
    for (Map.Entry<Integer, List<Integer>> group : partition.groups().entrySet()) {
      Cluster cluster = clusters.get(group.getKey());
      if (cluster == null || cluster.size() != group.getValue().size()) {
        cluster = new Cluster(group.getValue(), partition.isPaired(group.getKey()), real, form);
        cluster.gap = Doubles.min(distancesFrom(cluster));
        changed.add(cluster);
      }
      current.put(group.getKey(), cluster);
    }
    clusters = current;
    gather();
    double work = (double) form.size() * form.size() * changed.size();
    Parallel.run(changed.size(), work, k -> changed.get(k).measureCondition(form));
  }

  /** Moves each cluster to the median of its positions, which needs the fewest swaps. */
  private void gather() {
    long[] keys = new long[form.size()];
    Arrays.setAll(keys, form::position);
    for (Cluster cluster : clusters.values()) {
      int[] positions = cluster.members.stream().mapToInt(form::position).sorted().toArray();
      cluster.members.forEach(member -> keys[member] = positions[positions.length / 2]);
    }
    form.sort(keys);
  }

  private boolean standsApart(Cluster cluster) {
    return cluster.size() == form.size()
        || (cluster.condition <= resolution.maxCondition()
            && cluster.gap > resolution.noise() * cluster.condition);
  }

  /** A group that keeps failing alone takes twice as many partners each time. */
  private boolean joinFailures() {
    List<int[]> joins = new ArrayList<>();
    double[] conditions = new double[form.size()];
    Arrays.setAll(conditions, k -> clusterOf(k).condition);
    for (Map.Entry<Integer, Cluster> entry : clusters.entrySet()) {
      int root = entry.getKey();
      if (!standsApart(entry.getValue())) {
        List<Integer> partners =
            partners(entry.getValue(), conditions, 1 << Math.min(30, loneFailures[root] / 2));
        partners.forEach(partner -> joins.add(new int[] {root, partner}));
        loneFailures[root] += standsApart(clusterOf(partners.get(0))) ? 1 : 0;
      }
    }
    for (int[] pair : joins) {
      int failures =
          Math.max(
              loneFailures[partition.representative(pair[0])],
              loneFailures[partition.representative(pair[1])]);
      partition.join(pair[0], pair[1]);
      loneFailures[partition.representative(pair[0])] = failures;
    }
    return !joins.isEmpty();
  }

  /**
   * The eigenvalues whose groups the least perturbation would unite with this one: by distance over
   * the smaller projector norm. So a well-conditioned neighbour is passed over.
   */
  private List<Integer> partners(Cluster cluster, double[] conditions, int count) {
    double[] scores = distancesFrom(cluster);
    for (int k = 0; k < scores.length; k++) {
      scores[k] /= Math.min(cluster.condition, conditions[k]);
    }
    double[] ascending = scores.clone();
    Arrays.sort(ascending);
    double last = ascending[Math.min(count, scores.length) - 1];
    return IntStream.range(0, scores.length)
        .filter(k -> Double.isFinite(scores[k]) && !(scores[k] > last))
        .boxed()
        .sorted(Comparator.comparingDouble(k -> scores[k]))
        .limit(count)
        .toList();
  }

  /**
   * Jordan blocks of one eigenvalue scatter it on concentric rings, and each ring can have a small
   * projector. So a group also takes in those amid its members that are, within the noise, an
   * eigenvalue of its block.
   */
  private boolean joinEnclosed() {
    List<int[]> joins = new ArrayList<>();
    for (Cluster outer : clusters.values()) {
      if (outer.size() > 1 && outer.size() < form.size()) {
        findEnclosed(outer, joins);
      }
    }
    joins.forEach(pair -> partition.join(pair[0], pair[1]));
    return !joins.isEmpty();
  }

  private void findEnclosed(Cluster outer, List<int[]> joins) {
    int root = outer.members.get(0);
    double radius = outer.radius(form);
    List<Integer> candidates =
        IntStream.range(0, form.size())
            .filter(k -> k != root && partition.root(k) == k)
            .filter(k -> meanOf(k).minus(outer.mean).abs() <= radius)
            .boxed()
            .toList();
    if (candidates.isEmpty()) {
      return;
    }
    Triangular block = form.triangular().block(outer.start(form), outer.size());
    Triangular flipped = block.flipped();
    for (int candidate : candidates) {
      Interrupts.check();
      double least = block.leastSingularValue(flipped, meanOf(candidate));
      if (Double.isNaN(least) || least <= SINGULAR * resolution.noise()) {
        joins.add(new int[] {root, candidate});
      }
    }
  }

  /** For each eigenvalue its distance from the cluster; infinite for the members. */
  private double[] distancesFrom(Cluster cluster) {
    Interrupts.check();
    double[] distances = new double[form.size()];
    Arrays.fill(distances, Double.POSITIVE_INFINITY);
    for (int member : cluster.members) {
      for (int k = 0; k < distances.length; k++) {
        distances[k] = Math.min(distances[k], form.distance(member, k));
      }
    }
    cluster.members.forEach(member -> distances[member] = Double.POSITIVE_INFINITY);
    return distances;
  }

  private Complex meanOf(int index) {
    Complex mean = clusterOf(index).mean;
    return partition.root(index) == partition.representative(index) ? mean : mean.conjugate();
  }

  private Cluster clusterOf(int index) {
    return Objects.requireNonNull(clusters.get(partition.representative(index)));
  }
}
