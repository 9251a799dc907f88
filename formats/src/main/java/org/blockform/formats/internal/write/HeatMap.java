package org.blockform.formats.internal.write;

import java.util.Arrays;
import org.blockform.core.Matrix;
import org.blockform.core.Value;
import org.blockform.core.internal.Interrupts;

/**
 * The sizes of a matrix's entries on a grid. A cell that covers several entries shows their norm,
 * so that a large sparse matrix shows where it is dense.
 */
final class HeatMap {
  static final int LEVELS = 8;

  private static final int MAX_CELLS = 110;

  /** An entry this small beside the largest is drawn as zero. */
  private static final double DUST = 1e-12;

  private final int n;
  private final int cells;
  private final double[] sizes;

  HeatMap(int n) {
    this.n = n;
    cells = Math.min(n, MAX_CELLS);
    sizes = new double[cells * cells];
  }

  /** Lays a matrix over those before it, each on its own scale. Residues have no size. */
  void add(Matrix matrix, boolean residues) {
    Interrupts.check();
    double[] own = new double[sizes.length];
    matrix.forEachNonZero(
        (row, column) -> {
          Value entry = matrix.get(row, column);
          double size = Math.abs(entry.real()) + Math.abs(entry.imaginary());
          size =
              residues || !Double.isFinite(size)
                  ? 1
                  : norm(Math.abs(entry.real()), Math.abs(entry.imaginary()));
          int cell = cellOf(row) * cells + cellOf(column);
          own[cell] = norm(own[cell], size);
        });
    double largest = Arrays.stream(own).max().orElse(0);
    for (int k = 0; k < own.length && largest > 0; k++) {
      sizes[k] = Math.max(sizes[k], own[k] / largest);
    }
  }

  private int cellOf(int index) {
    return (int) ((long) index * cells / n);
  }

  /** Free of overflow like {@link Math#hypot}, and many times as fast. */
  private static double norm(double a, double b) {
    double larger = Math.max(a, b);
    double ratio = larger == 0 ? 0 : Math.min(a, b) / larger;
    return larger * Math.sqrt(1 + ratio * ratio);
  }

  int cells() {
    return cells;
  }

  /** From 0 for nothing to {@link #LEVELS}; by the square root, so that small entries show. */
  int level(int row, int column) {
    double size = sizes[row * cells + column];
    return size < DUST ? 0 : (int) Math.ceil(LEVELS * Math.sqrt(size));
  }

  /** The outline of all cells of one level, as SVG path data in units of a cell. */
  String path(int level) {
    StringBuilder path = new StringBuilder();
    for (int row = 0; row < cells; row++) {
      for (int column = 0; column < cells; column++) {
        int run = 0;
        while (column + run < cells && level(row, column + run) == level) {
          run++;
        }
        if (run > 0) {
          path.append('M')
              .append(column)
              .append(' ')
              .append(row)
              .append('h')
              .append(run)
              .append("v1h-")
              .append(run)
              .append('z');
          column += run;
        }
      }
    }
    return path.toString();
  }
}
