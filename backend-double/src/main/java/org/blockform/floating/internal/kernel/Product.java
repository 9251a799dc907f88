package org.blockform.floating.internal.kernel;

import java.util.Arrays;
import org.blockform.core.internal.Parallel;
import org.blockform.floating.internal.dense.Dense;
import org.blockform.floating.internal.dense.Doubles;

/** Matrix products. Each entry is summed in an order that depends on the shapes alone. */
final class Product {
  /** A panel of this height and depth, and the columns that it adds to, stay in the cache. */
  private static final int PANEL_HEIGHT = 512;

  private static final int PANEL_DEPTH = 24;
  private static final int TASK_WIDTH = 128;

  /** Shorter columns, or fewer of them, do not pay for being copied into a panel. */
  private static final int MIN_HEIGHT = 32;

  private static final int MIN_WIDTH = 4;

  private final int height;
  private final int depth;
  private final int width;
  private final boolean transposed;

  /** Whether the lower triangle is enough. */
  private final boolean symmetric;

  private Product(int height, int depth, int width, boolean transposed, boolean symmetric) {
    this.height = height;
    this.depth = depth;
    this.width = width;
    this.transposed = transposed;
    this.symmetric = symmetric;
  }

  static Dense of(Dense a, boolean adjoint, Dense b) {
    if (!adjoint && a.rows < MIN_HEIGHT && a.columns >= MIN_HEIGHT) {
      return of(a.adjoint(), true, b); // long inner products instead of short columns
    }
    Product product =
        new Product(
            adjoint ? a.columns : a.rows,
            b.rows,
            b.columns,
            adjoint,
            adjoint && a.isReal() && a.equals(b));
    Dense c = Dense.zero(product.height, product.width, a.isReal() && b.isReal());
    double sign = adjoint ? -1 : 1;
    product.add(1, a.re, b.re, c.re);
    product.add(-sign, a.im, b.im, c.re);
    product.add(1, a.re, b.im, c.im);
    product.add(sign, a.im, b.re, c.im);
    if (product.symmetric) {
      Doubles.mirrorLower(c.re, c.rows);
    }
    return c;
  }

  /** c += sign · a · b for real arrays, of which an empty one is zero. */
  private void add(double sign, double[] a, double[] b, double[] c) {
    if (a.length == 0 || b.length == 0) {
      return;
    }
    if (height >= MIN_HEIGHT && width >= MIN_WIDTH) {
      addByPanels(sign, a, b, c);
    } else if (transposed) {
      addInnerProducts(sign, a, b, c);
    } else {
      addColumns(sign, a, b, c);
    }
  }

  private void addInnerProducts(double sign, double[] a, double[] b, double[] c) {
    for (int j = 0; j < width; j++) {
      for (int i = 0; i < height; i++) {
        c[j * height + i] += sign * Doubles.dot(a, i * depth, b, j * depth, depth);
      }
    }
  }

  private void addColumns(double sign, double[] a, double[] b, double[] c) {
    int m = height;
    for (int j = 0; j < width; j++) {
      int k = 0;
      for (; k < depth - 3; k += 4) {
        double b0 = sign * b[j * depth + k];
        double b1 = sign * b[j * depth + k + 1];
        double b2 = sign * b[j * depth + k + 2];
        double b3 = sign * b[j * depth + k + 3];
        for (int i = 0; i < m; i++) {
          int at = k * m + i;
          c[j * m + i] += a[at] * b0 + a[at + m] * b1 + a[at + 2 * m] * b2 + a[at + 3 * m] * b3;
        }
      }
      for (; k < depth; k++) {
        double factor = sign * b[j * depth + k];
        for (int i = 0; i < m; i++) {
          c[j * m + i] += a[k * m + i] * factor;
        }
      }
    }
  }

  private void addByPanels(double sign, double[] a, double[] b, double[] c) {
    int down = (height + PANEL_HEIGHT - 1) / PANEL_HEIGHT;
    int across = (width + TASK_WIDTH - 1) / TASK_WIDTH;
    Parallel.run(
        down * across,
        (double) height * depth * width,
        task -> {
          int left = share(width, task / down, across);
          int top = Math.max(share(height, task % down, down), symmetric ? left : 0);
          int rows = share(height, task % down + 1, down) - top;
          if (rows <= 0) {
            return;
          }
          int columns = share(width, task / down + 1, across) - left;
          double[][] tile = tile(a, b, top, rows, left, columns);
          for (int j = 0; j < columns; j++) {
            int target = (left + j) * height + top;
            for (int i = 0; i < rows; i++) {
              c[target + i] += sign * tile[j][i];
            }
          }
        });
  }

  private static int share(int total, int part, int parts) {
    return (int) ((long) total * part / parts);
  }

  /** One rectangle of a · b, by columns. */
  private double[][] tile(double[] a, double[] b, int top, int rows, int left, int columns) {
    double[][] tile = new double[columns][rows];
    double[][] panel = new double[Math.min(PANEL_DEPTH, depth + 3)][rows];
    double[] factors = new double[PANEL_DEPTH];
    for (int first = 0; first < depth; first += PANEL_DEPTH) {
      int count = Math.min(PANEL_DEPTH, depth - first);
      pack(a, top, first, count, panel);
      Arrays.fill(factors, 0);
      for (int j = 0; j < columns; j++) {
        System.arraycopy(b, (left + j) * depth + first, factors, 0, count);
        for (int k = 0; k < count; k += 4) {
          addFour(tile[j], panel, factors, k);
        }
      }
    }
    return tile;
  }

  private void pack(double[] a, int top, int first, int count, double[][] panel) {
    int rows = panel[0].length;
    if (!transposed) {
      for (int k = 0; k < count; k++) {
        System.arraycopy(a, (first + k) * height + top, panel[k], 0, rows);
      }
      return;
    }
    for (int i = 0; i < rows; i++) {
      int source = (top + i) * depth + first;
      for (int k = 0; k < count; k++) {
        panel[k][i] = a[source + k];
      }
    }
  }

  private static void addFour(double[] sum, double[][] panel, double[] factors, int k) {
    double b0 = factors[k];
    double b1 = factors[k + 1];
    double b2 = factors[k + 2];
    double b3 = factors[k + 3];
    if (b0 != 0 || b1 != 0 || b2 != 0 || b3 != 0) {
      Doubles.addTo(
          sum, b0, panel[k], b1, panel[k + 1], b2, panel[k + 2], b3, panel[k + 3], 0, sum.length);
    }
  }
}
