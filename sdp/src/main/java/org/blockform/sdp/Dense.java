package org.blockform.sdp;

import java.util.Arrays;
import org.blockform.core.Matrix;

/** A real matrix, column after column. */
@SuppressWarnings("ArrayRecordComponent")
record Dense(int rows, int columns, double[] entries) {
  static Dense zero(int rows, int columns) {
    return new Dense(rows, columns, new double[Math.multiplyExact(rows, columns)]);
  }

  static Dense identity(int size) {
    Dense identity = zero(size, size);
    for (int k = 0; k < size; k++) {
      identity.set(k, k, 1);
    }
    return identity;
  }

  static Dense of(Matrix matrix) {
    return new Dense(matrix.rows(), matrix.columns(), matrix.realParts());
  }

  Matrix toMatrix() {
    return Matrix.ofColumnMajor(rows, columns, entries, null);
  }

  double get(int row, int column) {
    return entries[column * rows + row];
  }

  void set(int row, int column, double value) {
    entries[column * rows + row] = value;
  }

  double[] row(int row) {
    double[] values = new double[columns];
    Arrays.setAll(values, column -> get(row, column));
    return values;
  }

  double[] column(int column) {
    return slice(column, 1).entries;
  }

  void setColumn(int column, double[] values) {
    System.arraycopy(values, 0, entries, column * rows, rows);
  }

  Dense slice(int first, int count) {
    return new Dense(
        rows, count, Arrays.copyOfRange(entries, first * rows, (first + count) * rows));
  }

  void setColumns(int first, Dense slice) {
    System.arraycopy(slice.entries, 0, entries, first * rows, slice.entries.length);
  }

  void add(double weight, Dense term) {
    Vectors.add(entries, weight, term.entries);
  }

  Dense transpose() {
    Dense transpose = zero(columns, rows);
    for (int column = 0; column < columns; column++) {
      for (int row = 0; row < rows; row++) {
        transpose.set(column, row, get(row, column));
      }
    }
    return transpose;
  }

  double[] times(double[] vector) {
    double[] product = new double[rows];
    for (int column = 0; column < columns; column++) {
      double weight = vector[column];
      for (int row = 0; weight != 0 && row < rows; row++) {
        product[row] += weight * entries[column * rows + row];
      }
    }
    return product;
  }
}
