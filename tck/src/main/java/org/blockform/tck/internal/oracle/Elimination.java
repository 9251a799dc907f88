package org.blockform.tck.internal.oracle;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Gauss–Jordan elimination. Entries up to an absolute threshold count as zero. */
public final class Elimination {
  private final Grid source;
  private final Scalar[][] rows;
  private final List<Integer> pivots = new ArrayList<>();

  private Elimination(Grid source) {
    this.source = source;
    this.rows = new Scalar[source.rows()][source.columns()];
    for (int r = 0; r < source.rows(); r++) {
      for (int c = 0; c < source.columns(); c++) {
        rows[r][c] = source.get(r, c);
      }
    }
  }

  /** The reduced row echelon form, with the columns taken in order. */
  public static Elimination inOrder(Grid matrix, double threshold) {
    Elimination elimination = new Elimination(matrix);
    for (int column = 0; column < matrix.columns(); column++) {
      elimination.pivotAmong(column, column + 1, threshold);
    }
    return elimination;
  }

  /** The rank by complete pivoting, which also suits rounded entries. */
  public static int rank(Grid matrix, double threshold) {
    Elimination elimination = new Elimination(matrix);
    int rank = 0;
    while (elimination.pivotAmong(0, matrix.columns(), threshold)) {
      rank++;
    }
    return rank;
  }

  /** The pivot column of each row that is not zero. */
  public List<Integer> pivots() {
    return List.copyOf(pivots);
  }

  /** The rows that are not zero. */
  public Grid echelon() {
    return source.with(pivots.size(), source.columns(), (r, c) -> rows[r][c]);
  }

  /** One null vector for each free column, with 1 there and 0 in the other free columns. */
  public Grid kernel() {
    List<Integer> free = new ArrayList<>();
    for (int column = 0; column < source.columns(); column++) {
      if (!pivots.contains(column)) {
        free.add(column);
      }
    }
    return source.with(
        source.columns(),
        free.size(),
        (r, c) ->
            pivots.contains(r)
                ? rows[pivots.indexOf(r)][free.get(c)].negate()
                : source.numbers().of(r == free.get(c) ? 1 : 0));
  }

  /** The X with left · X = right whose free unknowns are zero. */
  public static Optional<Grid> solve(Grid left, Grid right, double threshold) {
    Elimination both = inOrder(left.beside(right), threshold);
    if (both.pivots.stream().anyMatch(pivot -> pivot >= left.columns())) {
      return Optional.empty();
    }
    return Optional.of(
        left.with(
            left.columns(),
            right.columns(),
            (r, c) ->
                both.pivots.contains(r)
                    ? both.rows[both.pivots.indexOf(r)][left.columns() + c]
                    : left.numbers().of(0)));
  }

  private boolean pivotAmong(int from, int to, double threshold) {
    int top = pivots.size();
    int bestRow = -1;
    int bestColumn = -1;
    double best = threshold;
    for (int r = top; r < rows.length; r++) {
      for (int c = from; c < to; c++) {
        double magnitude = rows[r][c].isZero() ? 0 : rows[r][c].magnitude();
        if (magnitude > best) {
          best = magnitude;
          bestRow = r;
          bestColumn = c;
        }
      }
    }
    if (bestRow >= 0) {
      Scalar[] chosen = rows[bestRow];
      rows[bestRow] = rows[top];
      rows[top] = chosen;
      clear(chosen, bestColumn);
      pivots.add(bestColumn);
    }
    return bestRow >= 0;
  }

  private void clear(Scalar[] pivotRow, int column) {
    Scalar one = source.numbers().of(1);
    Scalar inverse = one.dividedBy(pivotRow[column]);
    for (int c = 0; c < pivotRow.length; c++) {
      pivotRow[c] = c == column ? one : pivotRow[c].times(inverse);
    }
    for (Scalar[] row : rows) {
      Scalar factor = row[column].negate();
      if (row != pivotRow && !factor.isZero()) {
        for (int c = 0; c < row.length; c++) {
          if (!pivotRow[c].isZero()) {
            row[c] = row[c].plus(factor.times(pivotRow[c]));
          }
        }
      }
    }
  }
}
