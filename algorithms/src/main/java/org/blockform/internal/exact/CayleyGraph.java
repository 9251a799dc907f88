package org.blockform.internal.exact;

import com.google.common.primitives.Ints;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.blockform.core.Matrix;
import org.blockform.core.Value;
import org.blockform.core.internal.Interrupts;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.UnionFind;
import org.blockform.internal.linear.Words;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.ModularImages;

/**
 * The short words in the generators of a group of matrices in characteristic 0, breadth first. They
 * are told apart by one vector modulo a prime, so what is read off the graph is a proposal.
 */
final class CayleyGraph {
  private final Action action;

  /** Word g is generator {@code letters[g]} times word {@code parents[g]}; word 0 is empty. */
  private final List<Integer> parents = new ArrayList<>(List.of(-1));

  private final List<Integer> letters = new ArrayList<>(List.of(-1));

  /** For each generator s, the word s·g for each word g so far. */
  private final List<List<Integer>> products = new ArrayList<>();

  private CayleyGraph(Action action) {
    this.action = action;
  }

  /** Stops at about so many words. Empty where the traces show that the group is not finite. */
  static Optional<CayleyGraph> of(Action action, int most) {
    Optional<ModularImages> images = action.arithmetic().modularImages();
    if (images.isEmpty() || !action.generators().stream().allMatch(CayleyGraph::hasSmallTraces)) {
      return Optional.empty();
    }
    List<FieldMatrix> image = images.get().reduce(action.generators(), 0);
    CayleyGraph graph = new CayleyGraph(action);
    // Its own random numbers leave the other choices as they are where there is no group.
    graph.grow(image, new Draws(image.get(0).arithmetic(), new Random(0)), most);
    return Optional.of(graph);
  }

  /** A sum of n roots of unity has a modulus of n at most. */
  private static boolean hasSmallTraces(FieldMatrix x) {
    return Stream.of(x.trace(), Words.tracesOfProducts(List.of(x), List.of(x)))
        .map(trace -> trace.toMatrix().get(0, 0))
        .allMatch(trace -> Math.hypot(trace.real(), trace.imaginary()) < x.rows() + 0.5);
  }

  private void grow(List<FieldMatrix> image, Draws in, int most) {
    image.forEach(generator -> products.add(new ArrayList<>()));
    FieldMatrix probe = in.matrix(2, action.dimension(), 0);
    FieldMatrix frontier = in.matrix(action.dimension(), 1, 0);
    Map<List<Value>, Integer> known = new HashMap<>();
    known.put(key(probe.times(frontier).toMatrix(), 0), 0);
    while (frontier.columns() > 0 && size() <= most) {
      int first = size() - frontier.columns();
      List<FieldMatrix> next = new ArrayList<>();
      for (int s = 0; s < image.size(); s++) {
        FieldMatrix moved = image.get(s).times(frontier);
        Matrix keys = probe.times(moved).toMatrix();
        List<Integer> fresh = new ArrayList<>();
        for (int j = 0; j < moved.columns(); j++) {
          int word = known.computeIfAbsent(key(keys, j), unseen -> size());
          products.get(s).add(word);
          if (word == size()) {
            parents.add(first + j);
            letters.add(s);
            fresh.add(j);
          }
        }
        next.add(Matrices.columns(moved, Ints.toArray(fresh)));
      }
      frontier = Matrices.beside(next);
    }
  }

  private static List<Value> key(Matrix keys, int column) {
    return List.of(keys.get(0, column), keys.get(1, column));
  }

  int size() {
    return parents.size();
  }

  /** Whether these are all the words, and each generator permutes them. */
  boolean isGroup() {
    return products.stream().allMatch(row -> Set.copyOf(row).size() == size());
  }

  /** The images of some vectors under the first words after the empty one. */
  List<FieldMatrix> images(FieldMatrix vectors, int count) {
    List<FieldMatrix> words = new ArrayList<>(List.of(vectors));
    for (int g = 1; g <= count && g < size(); g++) {
      words.add(action.generators().get(letters.get(g)).times(words.get(parents.get(g))));
    }
    return words.subList(1, words.size());
  }

  /** The sum of all elements of a group, with a random weight for each conjugacy class. */
  FieldMatrix classSum(Draws draws) {
    UnionFind classes = new UnionFind(size());
    for (List<Integer> left : products) {
      // s·g is conjugate to g·s.
      int[] right = new int[size()];
      for (int g = 0; g < size(); g++) {
        right[g] = g == 0 ? left.get(0) : products.get(letters.get(g)).get(right[parents.get(g)]);
        classes.join(left.get(g), right[g]);
      }
    }
    int[] labels = classes.labels();
    double[] weights = draws.weights(classes.count(), 4);
    FieldMatrix sum = action.arithmetic().zero(action.dimension(), action.dimension());
    // Depth first, so that only the matrices along one branch are kept.
    Deque<Map.Entry<Integer, FieldMatrix>> open =
        new ArrayDeque<>(List.of(Map.entry(0, action.identity())));
    while (!open.isEmpty()) {
      Interrupts.check();
      int word = open.element().getKey();
      FieldMatrix matrix = open.pop().getValue();
      sum = sum.plus(matrix.scaledBy(weights[labels[word]]));
      for (int s = 0; s < products.size(); s++) {
        int child = products.get(s).get(word);
        if (parents.get(child) == word && letters.get(child) == s) {
          open.push(Map.entry(child, action.generators().get(s).times(matrix)));
        }
      }
    }
    return sum;
  }
}
