package org.blockform.formats.internal.read.source;

import java.util.ArrayList;
import java.util.List;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.Value;
import org.blockform.core.internal.Interrupts;

/** Collects a matrix row by row. A finished row is held as compactly as a matrix is. */
public final class Rows {
  private final List<Matrix> rows = new ArrayList<>();
  private final List<Value> current = new ArrayList<>();

  public void add(Value entry) {
    current.add(entry);
    Limits.dimension(current.size());
  }

  public void endRow() {
    addRow(Matrix.of(1, current.size(), (row, column) -> current.get(column)));
    current.clear();
  }

  public void addRow(Matrix row) {
    Interrupts.check();
    int width = row.columns();
    if (!rows.isEmpty() && width != rows.get(0).columns()) {
      throw new InvalidInputException(
          "ragged rows: row "
              + (rows.size() + 1)
              + " has "
              + width
              + (width == 1 ? " entry" : " entries")
              + ", but row 1 has "
              + rows.get(0).columns());
    }
    rows.add(row);
    Limits.dimension(rows.size());
  }

  int count() {
    return rows.size();
  }

  /** How many entries the finished rows have. */
  public double size() {
    return rows.isEmpty() ? 0 : (double) rows.size() * rows.get(0).columns();
  }

  public static Matrix scaled(Matrix matrix, Value factor) {
    return factor.equals(Value.ONE)
        ? matrix
        : Matrix.of(matrix.rows(), matrix.columns(), (i, j) -> factor.times(matrix.get(i, j)));
  }

  /** Whether the row in progress has an entry. */
  boolean inRow() {
    return !current.isEmpty();
  }

  /** Where the next entry goes. */
  public String place() {
    return place(0);
  }

  /** The same, below so many other rows. */
  String place(int above) {
    return "row " + (above + rows.size() + 1) + ", column " + (current.size() + 1);
  }

  public Matrix toMatrix() {
    int width = rows.isEmpty() ? 0 : rows.get(0).columns();
    return Matrix.of(rows.size(), width, (row, column) -> rows.get(row).get(0, column));
  }
}
