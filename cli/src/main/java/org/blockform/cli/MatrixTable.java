package org.blockform.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Lays out the entries of a matrix in aligned columns, with rules between its blocks. */
final class MatrixTable {
  private MatrixTable() {}

  /** The lines of a table whose rows and columns fall into groups of the given sizes. */
  static List<String> lines(String[][] cells, List<Integer> rowSizes, List<Integer> columnSizes) {
    int[] widths = new int[cells[0].length];
    for (String[] row : cells) {
      Arrays.setAll(widths, column -> Math.max(widths[column], row[column].length()));
    }
    BitSet rowStarts = starts(rowSizes);
    BitSet columnStarts = starts(columnSizes);
    List<String> lines = new ArrayList<>();
    for (int row = 0; row < cells.length; row++) {
      StringBuilder line = new StringBuilder(" ");
      for (int column = 0; column < widths.length; column++) {
        line.append(column == 0 ? "" : columnStarts.get(column) ? " │ " : "  ");
        line.append(" ".repeat(widths[column] - cells[row][column].length()));
        line.append(cells[row][column]);
      }
      if (rowStarts.get(row)) {
        lines.add(line.toString().replaceAll("[^│]", "─").replace('│', '┼') + "─");
      }
      lines.add(line.toString());
    }
    return lines;
  }

  /** Where each group but the first starts. */
  private static BitSet starts(List<Integer> sizes) {
    BitSet starts = new BitSet();
    int position = 0;
    for (int size : sizes) {
      position += size;
      starts.set(position);
    }
    return starts;
  }
}
