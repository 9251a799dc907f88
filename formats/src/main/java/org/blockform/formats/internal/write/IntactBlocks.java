package org.blockform.formats.internal.write;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.blockform.BlockForm;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;

/**
 * The classes of a real unitary form that have a copy in the input as it stands: a set of rows that
 * no entry couples to the others. Such a copy needs no change of basis, and so stays sparse.
 */
final class IntactBlocks {
  private final Set<Integer> intact = new HashSet<>();
  private final int[] classes;
  private final int[] places;

  IntactBlocks(BlockForm form) {
    int n = form.input().dimension();
    classes = new int[n];
    places = new int[n];
    Arrays.fill(classes, -1);
    int[] blockOfColumn = new int[n];
    for (int b = 0, start = 0; b < form.sizes().size(); start += form.sizes().get(b++)) {
      Arrays.fill(blockOfColumn, start, start + form.sizes().get(b), b);
    }
    double[] basis = form.basis().realParts();
    for (List<Integer> rows : components(form.input())) {
      // Each row of S has length 1, so the weights of all classes add up to the number of rows.
      double[] weights = new double[form.sizes().size()];
      for (int column = 0; column < n; column++) {
        int b = blockOfColumn[column];
        for (int k = 0; k < rows.size() && form.sizes().get(b) == rows.size(); k++) {
          double entry = basis[column * n + rows.get(k)];
          weights[form.classes().get(b)] += entry * entry;
        }
      }
      for (int label = 0; label < weights.length; label++) {
        if (weights[label] > rows.size() - 1e-9 && intact.add(label)) {
          for (int k = 0; k < rows.size(); k++) {
            classes[rows.get(k)] = label;
            places[rows.get(k)] = k;
          }
        }
      }
    }
  }

  boolean holds(int label) {
    return intact.contains(label);
  }

  /** The class whose intact copy has this row of the input; −1 if there is none. */
  int classOf(int row) {
    return classes[row];
  }

  /** The place of that row within its copy. */
  int placeOf(int row) {
    return places[row];
  }

  private static List<List<Integer>> components(MatrixSet input) {
    int[] parents = IntStream.range(0, input.dimension()).toArray();
    for (Matrix matrix : input.matrices()) {
      matrix.forEachNonZero(
          (row, column) -> {
            int root = root(parents, row);
            parents[root] = root(parents, column);
          });
    }
    Map<Integer, List<Integer>> components = new LinkedHashMap<>();
    for (int row = 0; row < parents.length; row++) {
      components.computeIfAbsent(root(parents, row), root -> new ArrayList<>()).add(row);
    }
    return List.copyOf(components.values());
  }

  private static int root(int[] parents, int row) {
    int root = row;
    while (parents[root] != root) {
      parents[root] = parents[parents[root]];
      root = parents[root];
    }
    return root;
  }
}
