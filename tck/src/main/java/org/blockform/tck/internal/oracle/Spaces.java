package org.blockform.tck.internal.oracle;

import java.util.Optional;

/** Subspaces, given by columns of any length. */
public final class Spaces {
  /** Far above the rounding of 320 bits, and far below what small exact input gives. */
  public static final double DUST = 1e-50;

  private Spaces() {}

  /** The dimension of the span; the threshold is relative to each column. */
  public static int dimension(Grid columns, double threshold) {
    return Elimination.rank(unitColumns(columns), threshold);
  }

  public static boolean contains(Grid space, Grid columns, double threshold) {
    return dimension(space.beside(columns), threshold) == dimension(space, threshold);
  }

  /** The inverse of a square matrix, if it has one. */
  public static Optional<Grid> inverse(Grid matrix) {
    return Elimination.solve(matrix, Grid.identity(matrix.numbers(), matrix.rows()), DUST);
  }

  /** Gram–Schmidt on independent columns; a prime field has no lengths, and keeps them. */
  public static Grid orthonormal(Grid columns) {
    if (columns.numbers().characteristic() != 0) {
      return columns;
    }
    Grid done = columns.columnRange(0, 0);
    for (int c = 0; c < columns.columns(); c++) {
      Grid column = columns.columnRange(c, 1);
      Grid rest = column.minus(done.times(done.adjoint().times(column)));
      Scalar length = columns.numbers().sqrt(rest.adjoint().times(rest).get(0, 0));
      done = done.beside(rest.times(columns.numbers().of(1).dividedBy(length)));
    }
    return done;
  }

  /** The columns scaled to length 1, to double precision. */
  public static Grid unitColumns(Grid columns) {
    if (columns.numbers().characteristic() != 0) {
      return columns;
    }
    Scalar[] factors = new Scalar[columns.columns()];
    for (int c = 0; c < factors.length; c++) {
      double length = columns.columnRange(c, 1).norm();
      factors[c] = Complex.of(length > DUST ? 1 / length : 0, 0);
    }
    return columns.with(
        columns.rows(), factors.length, (r, c) -> columns.get(r, c).times(factors[c]));
  }
}
