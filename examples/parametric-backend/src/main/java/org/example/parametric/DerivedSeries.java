package org.example.parametric;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.blockform.core.MatrixSet;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.Backend;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Span;

/**
 * An algorithm that Blockform does not have, written once for all backends: the derived series L,
 * [L, L], … of the Lie algebra L that a set of matrices generates.
 */
public final class DerivedSeries {
  /** What floating backends take for zero, beside entries of size about 1; exact ones ignore it. */
  private static final double THRESHOLD = 1e-9;

  private DerivedSeries() {}

  /**
   * {@return the dimensions of the series, until it stops shrinking} L is solvable if the last is
   * 0.
   *
   * @param set the generators
   * @param backend the arithmetic to compute in
   */
  public static List<Integer> dimensions(MatrixSet set, Backend backend) {
    Arithmetic arithmetic = backend.open(set);
    List<FieldMatrix> algebra =
        generatedBy(set.matrices().stream().map(arithmetic::matrix).toList());
    List<Integer> dimensions = new ArrayList<>();
    do {
      dimensions.add(algebra.size());
      algebra = basis(brackets(algebra));
    } while (algebra.size() < dimensions.get(dimensions.size() - 1));
    return List.copyOf(dimensions);
  }

  private static List<FieldMatrix> generatedBy(List<FieldMatrix> generators) {
    List<FieldMatrix> algebra = basis(generators);
    int dimension;
    do {
      dimension = algebra.size();
      algebra = basis(Stream.concat(algebra.stream(), brackets(algebra).stream()).toList());
    } while (algebra.size() > dimension);
    return algebra;
  }

  private static List<FieldMatrix> brackets(List<FieldMatrix> matrices) {
    List<FieldMatrix> brackets = new ArrayList<>();
    for (int k = 0; k < matrices.size(); k++) {
      FieldMatrix a = matrices.get(k);
      for (FieldMatrix b : matrices.subList(0, k)) {
        brackets.add(a.times(b).minus(b.times(a)));
      }
    }
    return brackets;
  }

  /** Each matrix becomes one column, and the backend decides the rank. */
  private static List<FieldMatrix> basis(List<FieldMatrix> matrices) {
    if (matrices.isEmpty()) {
      return matrices;
    }
    int n = matrices.get(0).rows();
    List<FieldMatrix> columns = matrices.stream().map(matrix -> matrix.reshape(n * n, 1)).toList();
    Span span = columns.get(0).beside(columns.subList(1, columns.size())).span(THRESHOLD);
    return IntStream.range(0, span.dimension())
        .mapToObj(k -> span.basis().block(0, k, n * n, 1).reshape(n, n))
        .toList();
  }
}
