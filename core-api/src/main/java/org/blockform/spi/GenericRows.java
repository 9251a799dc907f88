package org.blockform.spi;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.blockform.core.internal.Interrupts;

/** A working copy of a matrix, changed in place by elementary operations. */
final class GenericRows<T> {
  private final Field<T> field;
  private final List<List<T>> rows = new ArrayList<>();

  GenericRows(GenericMatrix<T> matrix) {
    field = matrix.arithmetic().field();
    for (int row = 0; row < matrix.rows(); row++) {
      List<T> entries = new ArrayList<>(matrix.columns());
      for (int column = 0; column < matrix.columns(); column++) {
        entries.add(matrix.get(row, column));
      }
      rows.add(entries);
    }
  }

  T get(int row, int column) {
    return rows.get(row).get(column);
  }

  /** The first row from the given one on that is not zero in the column, or −1. */
  int firstNonZero(int from, int column) {
    for (int row = from; row < rows.size(); row++) {
      if (!field.isZero(get(row, column))) {
        return row;
      }
    }
    return -1;
  }

  void swapRows(int first, int second) {
    Collections.swap(rows, first, second);
  }

  void swapColumns(int first, int second) {
    rows.forEach(row -> Collections.swap(row, first, second));
  }

  void divideRow(int row, T divisor) {
    rows.get(row).replaceAll(entry -> field.isZero(entry) ? entry : field.divide(entry, divisor));
  }

  void addRow(int target, T factor, int source) {
    Interrupts.check();
    List<T> sums = rows.get(target);
    for (int column = 0; column < sums.size(); column++) {
      addProduct(sums, column, factor, get(source, column));
    }
  }

  void addColumn(int target, T factor, int source) {
    rows.forEach(row -> addProduct(row, target, factor, row.get(source)));
  }

  private void addProduct(List<T> sums, int index, T factor, T entry) {
    if (!field.isZero(entry)) {
      sums.set(index, field.add(sums.get(index), field.multiply(factor, entry)));
    }
  }
}
