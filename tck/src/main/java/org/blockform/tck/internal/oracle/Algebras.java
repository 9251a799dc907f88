package org.blockform.tck.internal.oracle;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the paper's Kronecker systems say about small sets of matrices. */
public final class Algebras {
  private static final int SIMILARITY_ATTEMPTS = 750;

  private Algebras() {}

  /** The equations of Bₖ·X = X·Aₖ for vec X: the rows of every I ⊗ Bₖ − Aₖᵀ ⊗ I. */
  public static Grid kroneckerSystem(List<Grid> from, List<Grid> to) {
    int width = from.get(0).rows();
    int height = to.get(0).rows();
    int unknowns = width * height;
    Scalar zero = from.get(0).numbers().of(0);
    return from.get(0)
        .with(
            unknowns * from.size(),
            unknowns,
            (equation, unknown) -> {
              int k = equation / unknowns;
              int row = equation % height;
              int column = equation % unknowns / height;
              Scalar left =
                  unknown / height == column ? to.get(k).get(row, unknown % height) : zero;
              return unknown % height == row
                  ? left.minus(from.get(k).get(unknown / height, column))
                  : left;
            });
  }

  /** A basis of the X with Bₖ·X = X·Aₖ, for entries that are not rounded. */
  public static List<Grid> intertwiners(List<Grid> from, List<Grid> to) {
    Grid kernel = Elimination.inOrder(kroneckerSystem(from, to), Spaces.DUST).kernel();
    return IntStream.range(0, kernel.columns())
        .mapToObj(c -> kernel.columnRange(c, 1).reshape(to.get(0).rows(), from.get(0).rows()))
        .toList();
  }

  /** Whether some X ≠ 0 has Bₖ·X = X·Aₖ up to an absolute threshold. */
  public static boolean intertwine(List<Grid> from, List<Grid> to, double threshold) {
    Grid system = kroneckerSystem(from, to);
    return Elimination.rank(system, threshold) < system.columns();
  }

  /**
   * Whether some intertwiner is invertible. If one is, then for sizes up to 5 a random one is with
   * probability at least 1/32, even over GF(2), so the search misses it less than once in 10¹⁰.
   */
  public static boolean areSimilar(List<Grid> from, List<Grid> to, Random random) {
    List<Grid> basis = intertwiners(from, to);
    if (basis.size() != intertwiners(from, from).size()) {
      return false;
    }
    Numbers numbers = from.get(0).numbers();
    for (int attempt = 0; attempt < SIMILARITY_ATTEMPTS; attempt++) {
      Grid x =
          basis.stream()
              .map(b -> b.times(numbers.of(random.nextInt(1000))))
              .reduce(Grid::plus)
              .orElseThrow();
      if (Elimination.rank(x, Spaces.DUST) == x.rows()) {
        return true;
      }
    }
    return false;
  }

  /** The dimension of the algebra with 1 that the matrices generate. */
  public static int dimension(List<Grid> matrices) {
    Grid first = matrices.get(0);
    List<Grid> words = new ArrayList<>(List.of(Grid.identity(first.numbers(), first.rows())));
    List<Grid> reduced = new ArrayList<>(List.of(words.get(0).vector()));
    List<Integer> pivots = new ArrayList<>(List.of(0));
    for (int next = 0; next < words.size(); next++) {
      for (Grid matrix : matrices) {
        Grid word = matrix.times(words.get(next));
        Grid rest = word.vector();
        for (int k = 0; k < reduced.size(); k++) {
          rest = rest.minus(reduced.get(k).times(rest.get(pivots.get(k), 0)));
        }
        if (rest.norm() > Spaces.DUST) {
          int pivot = largest(rest);
          words.add(word);
          pivots.add(pivot);
          reduced.add(rest.times(first.numbers().of(1).dividedBy(rest.get(pivot, 0))));
        }
      }
    }
    return words.size();
  }

  /** The matrices, then their adjoints. */
  public static List<Grid> withAdjoints(List<Grid> matrices) {
    return Stream.concat(matrices.stream(), matrices.stream().map(Grid::adjoint)).toList();
  }

  private static int largest(Grid column) {
    int best = 0;
    for (int r = 1; r < column.rows(); r++) {
      best = column.get(r, 0).magnitude() > column.get(best, 0).magnitude() ? r : best;
    }
    return best;
  }
}
