package org.blockform.floating.internal.kernel;

import java.util.List;
import org.blockform.core.internal.Interrupts;
import org.blockform.core.internal.Parallel;
import org.blockform.floating.internal.dense.Column;
import org.blockform.floating.internal.dense.Complex;
import org.blockform.floating.internal.dense.Dense;
import org.blockform.floating.internal.dense.Doubles;

/** The Householder matrix H = I − τ·v·v*, which acts on the coordinates from {@code first} on. */
record Reflector(Column v, int first, Complex tau) {
  /** Below this a column is rounding error, and its reciprocal would overflow. */
  private static final double NEGLIGIBLE = 1e-290;

  /** This many columns stay in the cache while all reflectors pass over them. */
  private static final int GROUP = 16;

  /** Finds H for which H*·x is real at {@code first} and zero below, and overwrites x with that. */
  static Reflector annihilating(Column x, int first) {
    Interrupts.check();
    int end = x.length();
    Column v = new Column(end, x.isReal());
    Complex head = x.get(first);
    double tail = x.norm(first + 1, end);
    double beta = head.re();
    Complex tau = Complex.ZERO;
    if (tail > NEGLIGIBLE || Math.abs(head.im()) > NEGLIGIBLE) {
      beta = -Math.copySign(Doubles.hypot(head.abs(), tail), head.re());
      tau = new Complex((beta - head.re()) / beta, -head.im() / beta);
      v.add(Complex.ONE.dividedBy(head.minus(Complex.of(beta))), x, first + 1, end);
    }
    v.set(first, Complex.ONE);
    x.set(first, Complex.of(beta));
    x.clear(first + 1, end);
    return new Reflector(v, first, tau);
  }

  /** Consecutive columns of the n×n product H₁·H₂⋯, where {@code first} ascends. */
  static Column[] product(List<Reflector> factors, int n, boolean real, int from, int count) {
    Column[] columns = Column.split(Dense.unitColumns(n, from, count), real);
    Parallel.run(
        (count + GROUP - 1) / GROUP,
        (double) n * count * factors.size(),
        group -> {
          int end = Math.min(count, (group + 1) * GROUP);
          for (int k = factors.size() - 1; k >= 0; k--) {
            Reflector factor = factors.get(k);
            for (int j = Math.max(group * GROUP, factor.first - from); j < end; j++) {
              factor.subtract(factor.tau, columns[j]);
            }
          }
        });
    return columns;
  }

  /** Multiplies the columns from the given one on by H* from the left. */
  void applyFromLeft(Column[] matrix, int firstColumn) {
    Complex conjugate = tau.conjugate();
    for (int j = firstColumn; j < matrix.length; j++) {
      subtract(conjugate, matrix[j]);
    }
  }

  /** Multiplies the rows from the given one on by H from the right. */
  void applyFromRight(Column[] matrix, int firstRow) {
    if (tau.isZero()) {
      return;
    }
    int rows = matrix[0].length();
    Column image = new Column(rows, v.isReal());
    for (int j = first; j < matrix.length; j++) {
      image.add(v.get(j), matrix[j], firstRow, rows);
    }
    for (int j = first; j < matrix.length; j++) {
      matrix[j].add(tau.times(v.get(j).conjugate()).negate(), image, firstRow, rows);
    }
  }

  private void subtract(Complex factor, Column x) {
    if (!factor.isZero()) {
      x.add(factor.times(v.dot(x, first, x.length())).negate(), v, first, x.length());
    }
  }
}
