package org.blockform.formats.internal.read.script;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.Value;
import org.blockform.formats.internal.read.script.Datum.Permutation;
import org.blockform.formats.internal.read.script.Datum.Row;

/** Cycles and lists of images, and their matrices with A eₖ = e_π(k). */
final class Permutations {
  private Permutations() {}

  /** The product of cycles and permutations. Programs differ in its order, so none may overlap. */
  static Permutation product(List<Datum> factors, Scope scope) {
    Map<Integer, Integer> images = new HashMap<>();
    boolean fromZero = false;
    for (Datum factor : factors) {
      Permutation next = factor instanceof Permutation given ? given : cycle(factor.matrix(scope));
      scope.scalars.spend(next.images().size());
      next.images().forEach((point, image) -> put(images, point, image));
      fromZero |= next.fromZero();
    }
    return new Permutation(images, fromZero);
  }

  /** Whether it is a row that could be a cycle. */
  static boolean isCycle(Datum value) {
    return value instanceof Row row
        && row.bracket() == '('
        && points(row.matrix(), 0)
            .filter(p -> IntStream.of(p).distinct().count() == p.length)
            .isPresent();
  }

  /** The permutations that the rows list the images of, if each holds 1…n or 0…n−1. */
  static Optional<List<Datum>> ofImages(Matrix matrix) {
    List<Datum> permutations = new ArrayList<>();
    for (int row = 0; row < matrix.rows(); row++) {
      int[] images = points(matrix, row).orElse(new int[0]);
      int[] sorted = IntStream.of(images).sorted().toArray();
      int first = sorted.length > 0 && sorted[0] == 0 ? 0 : 1;
      if (!Arrays.equals(sorted, IntStream.range(first, first + matrix.columns()).toArray())) {
        return Optional.empty();
      }
      Map<Integer, Integer> map = new HashMap<>();
      IntStream.range(0, images.length).forEach(k -> map.put(k + first, images[k]));
      permutations.add(new Permutation(map, first == 0));
    }
    return Optional.of(permutations);
  }

  /** A value that must be a permutation: a cycle, a list of images, or a list of cycles. */
  static Permutation of(Datum value, Scope scope) {
    if (value instanceof Permutation permutation) {
      return permutation;
    } else if (value instanceof Datum.Text text) {
      return product(List.of(Parser.whole(text.text(), Dialect.GAP, scope)), scope);
    } else if (value instanceof Row row && row.bracket() != '(') {
      return (Permutation)
          ofImages(row.matrix())
              .orElseThrow(() -> new InvalidInputException("these are not the images of 1…n"))
              .get(0);
    } else if (value instanceof Datum.Scalar && value.number(scope).real() > 9) {
      throw new InvalidInputException(
          "(12) may be one point or two; part the points of a cycle by commas or spaces");
    } else if (value instanceof Datum.Grid grid) {
      return product(rows(grid.matrix()), scope);
    }
    return product(value instanceof Datum.Items list ? list.items() : List.of(value), scope);
  }

  /** The same, as an element of the symmetric group on so many points. */
  static Permutation ofDegree(int degree, Datum value, Scope scope) {
    Permutation given = of(value, scope);
    if (given.fromZero() || largest(given) > degree) {
      throw new InvalidInputException("a permutation moves a point outside 1 to " + degree);
    }
    Map<Integer, Integer> images = new HashMap<>(given.images());
    images.putIfAbsent(degree, degree);
    return new Permutation(images, false);
  }

  static List<Datum> rows(Matrix matrix) {
    return IntStream.range(0, matrix.rows())
        .<Datum>mapToObj(
            i -> new Row(Matrix.of(1, matrix.columns(), (zero, j) -> matrix.get(i, j)), '[', true))
        .toList();
  }

  static int largest(Permutation permutation) {
    return permutation.images().keySet().stream().mapToInt(point -> point).max().orElse(0);
  }

  /** The matrix on n points, of which the first has the given number. */
  static Matrix matrix(Permutation permutation, int first, int n) {
    Matrix.SparseBuilder builder = Matrix.sparse(n, n);
    for (int k = 0; k < n; k++) {
      builder.add(permutation.images().getOrDefault(k + first, k + first) - first, k, Value.ONE);
    }
    return builder.build();
  }

  private static Permutation cycle(Matrix row) {
    int[] points =
        points(row, 0)
            .filter(all -> row.rows() == 1)
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        "the points of a cycle must be integers from 0 or 1, below the limit of 2^30"));
    Map<Integer, Integer> images = new HashMap<>();
    for (int k = 0; k < points.length; k++) {
      put(images, points[k], points[(k + 1) % points.length]);
    }
    return new Permutation(images, images.containsKey(0));
  }

  private static void put(Map<Integer, Integer> images, int point, int image) {
    if (images.put(point, image) != null) {
      throw new InvalidInputException(
          "the point " + point + " occurs twice in a permutation; write it in disjoint cycles");
    }
  }

  private static Optional<int[]> points(Matrix matrix, int row) {
    int[] points = new int[matrix.rows() == 0 ? 0 : matrix.columns()];
    for (int k = 0; k < points.length; k++) {
      Value entry = matrix.get(row, k);
      double number = entry.real();
      if (!(number >= 0 && number < 1 << 30) || !entry.equals(Value.of((long) number))) {
        return Optional.empty();
      }
      points[k] = (int) number;
    }
    return Optional.of(points);
  }
}
