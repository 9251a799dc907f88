package org.blockform.tck.internal.oracle;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The invariant subspaces over a small finite field, by exhaustion. */
public final class Lattices {
  private Lattices() {}

  /**
   * How many there are of each dimension. Each is reached from a smaller one by one more vector.
   */
  public static List<Integer> counts(List<Grid> matrices) {
    Grid first = matrices.get(0);
    int n = first.rows();
    int order = (int) first.numbers().order();
    List<Grid> found = new ArrayList<>(List.of(first.columnRange(0, 0)));
    Set<String> seen = new HashSet<>(Set.of(found.get(0).toString()));
    int[] counts = new int[n + 1];
    for (int next = 0; next < found.size(); next++) {
      counts[found.get(next).columns()]++;
      for (int code = 1; code < Math.pow(order, n); code++) {
        int digits = code;
        Grid vector =
            first.with(n, 1, (r, c) -> first.numbers().element(digits / (int) Math.pow(order, r)));
        Grid larger = spin(found.get(next).beside(vector), matrices);
        if (seen.add(larger.toString())) {
          found.add(larger);
        }
      }
    }
    return Arrays.stream(counts).boxed().toList();
  }

  /** The echelon basis of the smallest invariant subspace that holds the columns. */
  private static Grid spin(Grid columns, List<Grid> matrices) {
    Grid basis = echelon(columns);
    Grid larger =
        echelon(matrices.stream().map(matrix -> matrix.times(basis)).reduce(basis, Grid::beside));
    return larger.columns() == basis.columns() ? basis : spin(larger, matrices);
  }

  private static Grid echelon(Grid columns) {
    return Elimination.inOrder(columns.transpose(), 0).echelon().transpose();
  }
}
