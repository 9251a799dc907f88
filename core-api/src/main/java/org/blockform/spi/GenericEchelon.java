package org.blockform.spi;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The reduced row echelon form, by Gauss–Jordan elimination, and what is read off it. */
final class GenericEchelon<T> {
  private final GenericArithmetic<T> arithmetic;
  private final int columns;
  private final GenericRows<T> reduced;
  private final List<Integer> pivots = new ArrayList<>();
  private final T zero;
  private final T one;

  GenericEchelon(GenericMatrix<T> matrix) {
    arithmetic = matrix.arithmetic();
    columns = matrix.columns();
    reduced = new GenericRows<>(matrix);
    Field<T> field = arithmetic.field();
    zero = field.integer(BigInteger.ZERO);
    one = field.integer(BigInteger.ONE);
    for (int column = 0; column < columns; column++) {
      int rank = pivots.size();
      int pivot = reduced.firstNonZero(rank, column);
      if (pivot < 0) {
        continue;
      }
      reduced.swapRows(rank, pivot);
      reduced.divideRow(rank, reduced.get(rank, column));
      for (int row = 0; row < matrix.rows(); row++) {
        if (row != rank && !field.isZero(reduced.get(row, column))) {
          reduced.addRow(row, field.negate(reduced.get(row, column)), rank);
        }
      }
      pivots.add(column);
    }
  }

  /** The span of the rows, written as columns. */
  Span rowSpan() {
    int rank = pivots.size();
    return new Span(
        arithmetic.create(columns, rank, (i, k) -> reduced.get(k, i)),
        arithmetic.create(rank, columns, (k, i) -> pivots.get(k) == i ? one : zero));
  }

  FieldMatrix kernel() {
    int[] free = IntStream.range(0, columns).filter(column -> pivotRow(column) < 0).toArray();
    return arithmetic.create(
        columns,
        free.length,
        (unknown, k) -> {
          int row = pivotRow(unknown);
          if (row >= 0) {
            return arithmetic.field().negate(reduced.get(row, free[k]));
          }
          return unknown == free[k] ? one : zero;
        });
  }

  /** Solves the system whose right sides follow the columns of its unknowns. */
  Optional<FieldMatrix> solution(int unknowns) {
    if (!pivots.isEmpty() && pivots.get(pivots.size() - 1) >= unknowns) {
      return Optional.empty();
    }
    return Optional.of(
        arithmetic.create(
            unknowns,
            columns - unknowns,
            (unknown, k) -> {
              int row = pivotRow(unknown);
              return row < 0 ? zero : reduced.get(row, unknowns + k);
            }));
  }

  private int pivotRow(int column) {
    return Collections.binarySearch(pivots, column);
  }
}
