package org.blockform.sdp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.NonZeros;

/**
 * The symmetric matrices with the blocks of a program, as vectors. A vector holds the upper
 * triangle of each <em>piece</em>, column after column; a piece is a full block, or one entry of a
 * diagonal block. Entries off the diagonal are multiplied by √2, so that a·b = tr AB.
 */
final class Cone {
  static final double ROOT_2 = Math.sqrt(2);

  private final int[] firstRows;
  private final int[] pieceOfRow;

  /** For each column of the matrix, where its entries start in the vector. */
  private final int[] columnStarts;

  Cone(List<Integer> blocks) {
    List<Integer> sizes = new ArrayList<>();
    blocks.forEach(size -> sizes.addAll(size > 0 ? List.of(size) : Collections.nCopies(-size, 1)));
    if (sizes.stream().mapToLong(size -> (long) size * size).sum() >= Integer.MAX_VALUE) {
      throw new InvalidInputException("the blocks have over 2^31 entries, which is past the limit");
    }
    firstRows = new int[sizes.size() + 1];
    pieceOfRow = new int[sizes.stream().mapToInt(size -> size).sum()];
    columnStarts = new int[pieceOfRow.length + 1];
    for (int piece = 0, row = 0; piece < sizes.size(); firstRows[++piece] = row) {
      for (int height = 1; height <= sizes.get(piece); height++, row++) {
        pieceOfRow[row] = piece;
        columnStarts[row + 1] = columnStarts[row] + height;
      }
    }
  }

  /** The size of the matrices. */
  int rows() {
    return pieceOfRow.length;
  }

  /** The length of the vectors. */
  int length() {
    return columnStarts[rows()];
  }

  int pieces() {
    return firstRows.length - 1;
  }

  int size(int piece) {
    return firstRows[piece + 1] - firstRows[piece];
  }

  int largestSize() {
    return IntStream.range(0, pieces()).map(this::size).max().orElseThrow();
  }

  int firstRow(int piece) {
    return firstRows[piece];
  }

  int pieceOf(int row) {
    return pieceOfRow[row];
  }

  int index(int row, int column) {
    return columnStarts[Math.max(row, column)] + Math.min(row, column) - firstRows[pieceOfRow[row]];
  }

  int columnOf(int index) {
    int found = Arrays.binarySearch(columnStarts, index);
    return found >= 0 ? found : -found - 2;
  }

  int rowOf(int index, int column) {
    return firstRows[pieceOfRow[column]] + index - columnStarts[column];
  }

  double[] identity() {
    double[] identity = new double[length()];
    for (int row = 0; row < rows(); row++) {
      identity[index(row, row)] = 1;
    }
    return identity;
  }

  SparseVector vector(Matrix symmetric) {
    NonZeros entries = symmetric.nonZeros();
    int[] indices = new int[entries.count()];
    double[] values = new double[entries.count()];
    int[] seen = {0};
    int[] kept = {0};
    symmetric.forEachNonZero(
        (row, column) -> {
          double value = entries.real(seen[0]++);
          if (row <= column && value != 0) {
            indices[kept[0]] = index(row, column);
            values[kept[0]++] = row == column ? value : ROOT_2 * value;
          }
        });
    return new SparseVector(Arrays.copyOf(indices, kept[0]), Arrays.copyOf(values, kept[0]));
  }

  Matrix matrix(SparseVector vector) {
    Matrix.SparseBuilder matrix = Matrix.sparse(rows(), rows());
    for (int e = 0; e < vector.count(); e++) {
      int column = columnOf(vector.index(e));
      int row = rowOf(vector.index(e), column);
      if (row == column) {
        matrix.add(row, row, vector.value(e), 0);
      } else {
        matrix.add(row, column, vector.value(e) / ROOT_2, 0);
        matrix.add(column, row, vector.value(e) / ROOT_2, 0);
      }
    }
    return matrix.build();
  }

  /** Dense if there is one piece, else sparse. */
  Matrix matrix(double[] vector) {
    return pieces() == 1 ? piece(vector, 0).toMatrix() : matrix(SparseVector.of(vector, 0));
  }

  Dense piece(double[] vector, int piece) {
    Dense matrix = Dense.zero(size(piece), size(piece));
    int next = columnStarts[firstRows[piece]];
    for (int column = 0; column < matrix.rows(); column++) {
      for (int row = 0; row < column; row++) {
        matrix.set(row, column, vector[next] / ROOT_2);
        matrix.set(column, row, vector[next++] / ROOT_2);
      }
      matrix.set(column, column, vector[next++]);
    }
    return matrix;
  }

  /** Adds the symmetric part of a matrix to a piece of a vector. */
  void add(double[] vector, int piece, Dense matrix) {
    int next = columnStarts[firstRows[piece]];
    for (int column = 0; column < matrix.rows(); column++) {
      for (int row = 0; row < column; row++) {
        vector[next++] += (matrix.get(row, column) + matrix.get(column, row)) / ROOT_2;
      }
      vector[next++] += matrix.get(column, column);
    }
  }
}
