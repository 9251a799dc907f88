package org.blockform.floating.internal.spectral;

import java.util.Arrays;
import org.blockform.core.internal.Parallel;
import org.blockform.floating.internal.dense.Column;
import org.blockform.floating.internal.dense.Complex;
import org.blockform.floating.internal.dense.Dense;

/** Back substitution in an upper triangular matrix T, held by columns. */
final class Triangular {
  /** So many unknowns are taken out of the remaining equations together. */
  private static final int GROUP = 4;

  /** So many rows are transposed together, to use each line of the cache in full. */
  private static final int TILE = 16;

  private final Column[] t;

  Triangular(Column[] t) {
    this.t = t;
  }

  /** The transpose with rows and columns in reverse order, without the zeros below its diagonal. */
  Triangular flipped() {
    int n = t.length;
    Column[] flipped = new Column[n];
    Arrays.setAll(flipped, j -> new Column(j + 1, t[0].isReal()));
    Parallel.run((n + TILE - 1) / TILE, 4.0 * n * n, tile -> flipRows(tile * TILE, flipped));
    return new Triangular(flipped);
  }

  private void flipRows(int first, Column[] flipped) {
    int last = t.length - 1;
    for (int column = first; column <= last; column++) {
      flipPart(column, first, Math.min(first + TILE, column + 1), flipped);
    }
  }

  private void flipPart(int column, int from, int to, Column[] flipped) {
    int last = t.length - 1;
    Column source = t[column];
    for (int row = from; row < to; row++) {
      Column target = flipped[last - row];
      target.re[last - column] = source.re[row];
      if (target.im.length > 0) {
        target.im[last - column] = source.im[row];
      }
    }
  }

  /** The diagonal block on a range of positions. */
  Triangular block(int start, int size) {
    Dense columns = Column.join(Arrays.copyOfRange(t, start, start + size), start + size);
    return new Triangular(Column.split(columns.block(start, 0, size, size), false));
  }

  /**
   * The basis [X; I; 0] of the invariant subspace of a diagonal block, from the Sylvester equation
   * T₁₁·X − X·T₂₂ = −T₁₂. It overflows if the block cannot be told from what precedes it.
   */
  Dense invariantBasis(int start, int size) {
    Column[] basis = new Column[size];
    Column factors = new Column(size, t[0].isReal());
    for (int j = 0; j < size; j++) {
      Column source = t[start + j];
      Column x = new Column(t.length, source.isReal());
      x.add(Complex.of(-1), source, 0, start);
      for (int earlier = 0; earlier < j; earlier++) {
        factors.set(earlier, source.get(start + earlier));
      }
      x.addCombination(basis, factors, 0, j, 0, start);
      solve(source.get(start + j), x, start);
      x.set(start + j, Complex.ONE);
      basis[j] = x;
    }
    return Column.join(basis, t.length);
  }

  /**
   * A close upper bound on the least singular value of T − shift, by one step of inverse iteration.
   * It is zero or NaN if that is singular.
   */
  double leastSingularValue(Triangular flipped, Complex shift) {
    int n = t.length;
    Column x = Column.split(Dense.probe(n, 1), false)[0];
    solve(shift, x, n);
    double length = x.norm(0, n);
    Column y = new Column(n, false);
    for (int i = 0; i < n; i++) {
      y.set(i, x.get(n - 1 - i).conjugate().times(1 / length));
    }
    flipped.solve(shift, y, n);
    return 1 / y.norm(0, n);
  }

  /**
   * Solves for entry i, and takes it out of the entries from {@code first} on. This runs n² times
   * before it is compiled in full, so it makes no objects.
   */
  private void eliminate(int i, int first, Complex shift, Column x, Column factors) {
    double[] re = t[i].re;
    double[] im = t[i].im;
    double a = re[i] - shift.re();
    if (im.length == 0) {
      x.re[i] /= a;
      factors.re[i] = -x.re[i];
      for (int k = first; k < i; k++) {
        x.re[k] -= re[k] * x.re[i];
      }
      return;
    }
    double b = im[i] - shift.im();
    double square = a * a + b * b;
    double u = (x.re[i] * a + x.im[i] * b) / square;
    double v = (x.im[i] * a - x.re[i] * b) / square;
    x.re[i] = u;
    x.im[i] = v;
    factors.re[i] = -u;
    factors.im[i] = -v;
    for (int k = first; k < i; k++) {
      x.re[k] -= re[k] * u - im[k] * v;
      x.im[k] -= re[k] * v + im[k] * u;
    }
  }

  /** Overwrites the first entries of x with (T − shift)⁻¹·x. */
  private void solve(Complex shift, Column x, int size) {
    Column factors = new Column(size, x.isReal());
    for (int end = size; end > 0; end -= GROUP) {
      int first = Math.max(0, end - GROUP);
      for (int i = end - 1; i >= first; i--) {
        eliminate(i, first, shift, x, factors);
      }
      x.addCombination(t, factors, first, end, 0, first);
    }
  }
}
