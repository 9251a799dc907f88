package org.blockform.internal.floating;

import com.google.common.collect.Comparators;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.blockform.internal.linear.Matrices;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Numerics;
import org.jspecify.annotations.Nullable;

/**
 * Carries one basis through coupled clusters. Where a generator maps cluster i onto cluster j by an
 * invertible block, a commuting matrix is the same on both once the basis of j is the image of that
 * of i. Trees grow by Dijkstra's rule with cost 1/strength, since errors add up along a path.
 */
final class ClusterForest {
  private static final int PARENTS_TRIED = 4;

  private final Eigenbasis eigenbasis;
  private final Trial trial;
  private final List<int[]> trees = new ArrayList<>();
  private final Map<Integer, FieldMatrix> transports = new HashMap<>();
  private final Map<Integer, Integer> parents = new HashMap<>();
  private double weakestLink = Double.POSITIVE_INFINITY;

  private record Link(int from, Supplier<FieldMatrix> transport, double strength, double cost) {}

  ClusterForest(Eigenbasis eigenbasis, int[] clusters, Trial trial) {
    this.eigenbasis = eigenbasis;
    this.trial = trial;
    for (int root : clusters) {
      if (!transports.containsKey(root)) {
        int size = eigenbasis.sizes[root];
        grow(
            Arrays.stream(clusters)
                .filter(j -> eigenbasis.sizes[j] == size && !transports.containsKey(j))
                .toArray());
      }
    }
  }

  /** The clusters of each tree, each after its parent; they all have one size. */
  List<int[]> trees() {
    return trees;
  }

  /** The carried basis of a cluster, in the coordinates of its eigenvectors. */
  FieldMatrix transport(int cluster) {
    return Objects.requireNonNull(transports.get(cluster));
  }

  /** A root is its own parent. */
  int parent(int cluster) {
    return Objects.requireNonNull(parents.get(cluster));
  }

  double weakestLink() {
    return weakestLink;
  }

  /** Grows a tree from the first of the clusters. */
  private void grow(int[] clusters) {
    double[] cost = new double[clusters.length];
    Arrays.fill(cost, Double.POSITIVE_INFINITY);
    cost[0] = 0;
    int[] parent = new int[clusters.length];
    boolean[] visited = new boolean[clusters.length];
    int[] all = Matrices.range(clusters.length);
    int[] known = Arrays.stream(all).filter(j -> eigenbasis.isKnown(clusters[j])).toArray();
    List<Integer> tree = new ArrayList<>();
    FieldMatrix identity = trial.arithmetic().identity(eigenbasis.sizes[clusters[0]]);
    for (int next = 0; next >= 0; next = nearest(cost, visited)) {
      visited[next] = true;
      Link link;
      if (next == 0) {
        link = new Link(clusters[0], () -> identity, Double.POSITIVE_INFINITY, 0);
      } else if (identity.rows() == 1) {
        link =
            new Link(
                clusters[parent[next]],
                () -> identity,
                coupling(clusters[parent[next]], clusters[next]),
                cost[next]);
      } else {
        link = bestLink(clusters, tree, cost, next);
      }
      if (link == null) {
        continue;
      }
      tree.add(next);
      cost[next] = link.cost();
      transports.put(clusters[next], link.transport().get());
      parents.put(clusters[next], link.from());
      weakestLink = Math.min(weakestLink, link.strength());
      for (int j : eigenbasis.isKnown(clusters[next]) ? all : known) {
        double strength = visited[j] ? 0 : coupling(clusters[next], clusters[j]);
        if (strength > trial.threshold() && cost[next] + 1 / strength < cost[j]) {
          cost[j] = cost[next] + 1 / strength;
          parent[j] = next;
        }
      }
    }
    trees.add(tree.stream().mapToInt(j -> clusters[j]).toArray());
  }

  private static int nearest(double[] cost, boolean[] visited) {
    int best = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int j = 0; j < cost.length; j++) {
      if (!visited[j] && cost[j] < least) {
        best = j;
        least = cost[j];
      }
    }
    return best;
  }

  /**
   * A strong block may still be singular, so the most promising parents are tried, as long as one
   * could do better: the least singular value is at most the typical one.
   */
  private @Nullable Link bestLink(int[] clusters, List<Integer> tree, double[] cost, int child) {
    ToDoubleFunction<Integer> leastCost = j -> cost[j] + 1 / coupling(clusters[j], clusters[child]);
    List<Integer> nearest =
        tree.stream()
            .filter(j -> coupling(clusters[j], clusters[child]) > 0)
            .collect(Comparators.least(PARENTS_TRIED, Comparator.comparingDouble(leastCost)));
    Link best = null;
    for (int j : nearest) {
      if (best == null || leastCost.applyAsDouble(j) < best.cost()) {
        Link link = link(clusters[j], clusters[child], cost[j]).orElse(null);
        best = best == null || (link != null && link.cost() < best.cost()) ? link : best;
      }
    }
    return best;
  }

  private Optional<Link> link(int from, int to, double cost) {
    Numerics numerics = trial.numerics();
    boolean forward = eigenbasis.coupling(to, from) >= eigenbasis.coupling(from, to);
    FieldMatrix block =
        (forward ? eigenbasis.blocks(to, from) : eigenbasis.blocks(from, to))
            .stream().max(Comparator.comparingDouble(numerics::norm)).orElseThrow();
    double strength = numerics.singularValues(block)[block.rows() - 1];
    if (strength <= trial.threshold()) {
      return Optional.empty();
    } else if (eigenbasis.unitary) {
      Supplier<FieldMatrix> turned =
          () -> numerics.polarFactor(forward ? block : block.adjoint()).times(transport(from));
      return Optional.of(new Link(from, turned, strength, cost + 1 / strength));
    }
    FieldMatrix carried =
        forward ? block.times(transport(from)) : Matrices.solve(block, transport(from));
    double condition = Matrices.condition(carried);
    if (condition > trial.limits().maxTransport()) {
      return Optional.empty();
    }
    FieldMatrix scaled = carried.scaledBy(Math.sqrt(block.rows()) / numerics.norm(carried));
    return Optional.of(new Link(from, () -> scaled, strength, cost + condition / strength));
  }

  private double coupling(int i, int j) {
    return Math.max(eigenbasis.coupling(i, j), eigenbasis.coupling(j, i));
  }
}
