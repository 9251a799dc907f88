package org.blockform.floating.internal.kernel;

import java.util.ArrayList;
import java.util.List;
import org.blockform.core.internal.Parallel;
import org.blockform.floating.internal.dense.Column;
import org.blockform.floating.internal.dense.Complex;
import org.blockform.floating.internal.dense.Dense;

/**
 * Reflects a Hermitian matrix to a real tridiagonal one: H*·A·H = A − v·w* − w·v*, with p = τ·A·v
 * and w = p − (τ/2)(p*·v)·v. As in Dongarra, Sorensen and Hammarling, the updates wait until
 * several can be applied in one pass, and each product A·v is corrected for those that wait.
 */
final class Tridiagonalisation {
  private static final int WAITING_PAIRS = 16;

  final Band band;
  final List<Reflector> reflectors = new ArrayList<>();

  private final Column[] a;
  private final int size;

  /** v₀, w₀, v₁, w₁, …, so that the partner of k is k ^ 1. */
  private final Column[] updates = new Column[2 * WAITING_PAIRS];

  private int waiting;

  Tridiagonalisation(Dense hermitian) {
    size = hermitian.rows;
    a = Column.split(hermitian, hermitian.isReal());
    band = new Band(size);
    for (int k = 0; k < size; k++) {
      update(k, k);
      band.diagonal[k] = a[k].re[k];
      if (k + 1 < size) {
        reflect(k);
      }
    }
  }

  private void reflect(int k) {
    int next = k + 1;
    Reflector reflector = Reflector.annihilating(a[k], next);
    reflectors.add(reflector);
    band.neighbour[k] = a[k].re[next];
    Column v = reflector.v();
    Column w = timesTrailing(v, next);
    w.scale(reflector.tau(), next, size);
    w.add(reflector.tau().times(w.dot(v, next, size)).times(-0.5), v, next, size);
    updates[waiting++] = v;
    updates[waiting++] = w;
    if (waiting == updates.length) {
      int rest = size - next;
      Parallel.run(rest, (double) rest * rest * waiting, j -> update(next + j, next));
      waiting = 0;
    }
  }

  /** A·v, in the rows and columns from {@code first} on. */
  private Column timesTrailing(Column v, int first) {
    Column product = new Column(size, v.isReal());
    product.addCombination(a, v, first, size, first, size);
    Column factors = new Column(waiting, v.isReal());
    for (int k = 0; k < waiting; k++) {
      factors.set(k, updates[k ^ 1].dot(v, first, size).negate());
    }
    product.addCombination(updates, factors, 0, waiting, first, size);
    return product;
  }

  /** Applies the waiting updates to one column, from a row on. */
  private void update(int column, int from) {
    Column factors = new Column(waiting, a[column].isReal());
    for (int k = 0; k < waiting; k++) {
      Complex partner = updates[k ^ 1].get(column);
      factors.set(k, new Complex(-partner.re(), partner.im()));
    }
    a[column].addCombination(updates, factors, 0, waiting, from, size);
  }
}
