package org.blockform.core.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.blockform.spi.FieldMatrix;

/** Gram–Schmidt without square roots, by halves, so that the work is in products and solves. */
public final class Orthogonalisation {
  private Orthogonalisation() {}

  /**
   * As {@link FieldMatrix#orthogonalBasis}.
   *
   * @param shorten gives a positive multiple of one column; it is applied after each projection
   */
  public static FieldMatrix byHalves(FieldMatrix columns, UnaryOperator<FieldMatrix> shorten) {
    List<FieldMatrix> result = new ArrayList<>();
    if (columns.columns() > 0) {
      collect(columns, shorten, result);
    }
    return result.isEmpty() ? columns : joined(result);
  }

  private static void collect(
      FieldMatrix columns, UnaryOperator<FieldMatrix> shorten, List<FieldMatrix> result) {
    Interrupts.check();
    int rows = columns.rows();
    int count = columns.columns();
    FieldMatrix shortened =
        joined(
            IntStream.range(0, count)
                .mapToObj(k -> shorten.apply(columns.block(0, k, rows, 1)))
                .toList());
    if (count == 1) {
      if (shortened.isZero()) {
        throw dependent();
      }
      result.add(shortened);
      return;
    }
    FieldMatrix left = shortened.block(0, 0, rows, count / 2);
    FieldMatrix right = shortened.block(0, count / 2, rows, count - count / 2);
    collect(left, shorten, result);
    FieldMatrix shares =
        left.adjointTimes(left)
            .solve(left.adjointTimes(right))
            .orElseThrow(Orthogonalisation::dependent);
    collect(right.minus(left.times(shares)), shorten, result);
  }

  /** The failure for columns that are not independent. */
  public static IllegalArgumentException dependent() {
    return new IllegalArgumentException("the columns are not independent");
  }

  private static FieldMatrix joined(List<FieldMatrix> parts) {
    return parts.get(0).beside(parts.subList(1, parts.size()));
  }
}
