package org.blockform.floating.internal.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.blockform.floating.internal.dense.Column;
import org.blockform.floating.internal.dense.Dense;

/** The QR decomposition by reflectors, with or without column pivoting. */
final class HouseholderQr implements Kernels.Qr {
  /** A norm that has been downdated below this share of its last true value is computed anew. */
  private static final double STALE = 1e-3;

  private final int rows;
  private final boolean real;
  private final Column[] columns;
  private final List<Reflector> reflectors = new ArrayList<>();

  private HouseholderQr(Dense a) {
    rows = a.rows;
    real = a.isReal();
    columns = Column.split(a, real);
  }

  static HouseholderQr of(Dense a) {
    HouseholderQr qr = new HouseholderQr(a);
    for (int k = 0; k < Math.min(a.rows, a.columns); k++) {
      qr.eliminate(k);
    }
    return qr;
  }

  /** Stops at the threshold, so the cost is proportional to the rank. */
  static Dense range(Dense a, double threshold) {
    HouseholderQr qr = new HouseholderQr(a);
    Column[] columns = qr.columns;
    double[] norms = new double[a.columns];
    Arrays.setAll(norms, j -> columns[j].norm(0, a.rows));
    double[] lastTrue = norms.clone();
    for (int k = 0; k < Math.min(a.rows, a.columns); k++) {
      int pivot = k;
      for (int j = k + 1; j < a.columns; j++) {
        pivot = norms[j] > norms[pivot] ? j : pivot;
      }
      if (columns[pivot].norm(k, a.rows) <= threshold) {
        break;
      }
      Collections.swap(Arrays.asList(columns), k, pivot);
      norms[pivot] = norms[k];
      lastTrue[pivot] = lastTrue[k];
      qr.eliminate(k);
      for (int j = k + 1; j < a.columns; j++) {
        if (norms[j] > 0) {
          double removed = columns[j].get(k).abs() / norms[j];
          norms[j] *= Math.sqrt(Math.max(0, 1 - removed * removed));
          if (norms[j] < STALE * lastTrue[j]) {
            norms[j] = columns[j].norm(k + 1, a.rows);
            lastTrue[j] = norms[j];
          }
        }
      }
    }
    return qr.q(0, qr.reflectors.size());
  }

  @Override
  public Dense r() {
    return Column.join(columns, reflectors.size());
  }

  @Override
  public Dense q(int first, int count) {
    return Column.join(Reflector.product(reflectors, rows, real, first, count), rows);
  }

  private void eliminate(int k) {
    Reflector reflector = Reflector.annihilating(columns[k], k);
    reflector.applyFromLeft(columns, k + 1);
    reflectors.add(reflector);
  }
}
