package org.blockform.formats.internal.read;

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
    Interrupts.check();
    if (!rows.isEmpty() && current.size() != rows.get(0).columns()) {
      throw new InvalidInputException(
          "ragged rows: row "
              + (rows.size() + 1)
              + " has "
              + current.size()
              + (current.size() == 1 ? " entry" : " entries")
              + ", but row 1 has "
              + rows.get(0).columns());
    }
    rows.add(Matrix.of(1, current.size(), (row, column) -> current.get(column)));
    Limits.dimension(rows.size());
    current.clear();
  }

  /** Whether the row in progress has an entry. */
  public boolean inRow() {
    return !current.isEmpty();
  }

  /** Where the next entry goes. */
  public String place() {
    return "row " + (rows.size() + 1) + ", column " + (current.size() + 1);
  }

  public Matrix toMatrix() {
    int width = rows.isEmpty() ? 0 : rows.get(0).columns();
    return Matrix.of(rows.size(), width, (row, column) -> rows.get(row).get(0, column));
  }
}
