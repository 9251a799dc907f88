package org.blockform.internal.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.blockform.core.Matrix;
import org.blockform.core.NonZeros;
import org.blockform.core.Value;
import org.blockform.core.internal.SharedArrays;

/** Rearranges matrices of values, without a backend, and keeps sparse and floating ones so. */
public final class Tables {
  private Tables() {}

  /** A matrix placed at a position in a larger one. */
  public record Tile(int row, int column, Matrix matrix) {}

  public static Matrix map(Matrix matrix, UnaryOperator<Value> change) {
    if (!matrix.isSparse()) {
      return Matrix.of(matrix.rows(), matrix.columns(), (i, j) -> change.apply(matrix.get(i, j)));
    }
    Matrix.SparseBuilder changed = Matrix.sparse(matrix.rows(), matrix.columns());
    matrix.forEachNonZero((i, j) -> changed.add(i, j, change.apply(matrix.get(i, j))));
    return changed.build();
  }

  /** How many entries are not zero. */
  public static long nonZeros(Matrix matrix) {
    if (matrix.isSparse()) {
      return matrix.nonZeros().count();
    }
    long[] count = {0};
    matrix.forEachNonZero((row, column) -> count[0]++);
    return count[0];
  }

  /** The entries as doubles. */
  public static Matrix floating(Matrix matrix) {
    if (matrix.isSparse()) {
      return map(matrix, value -> Value.of(value.real(), value.imaginary()));
    }
    return matrix.isFloating()
        ? matrix
        : Matrix.ofColumnMajor(
            matrix.rows(), matrix.columns(), matrix.realParts(), matrix.imaginaryParts());
  }

  public static Matrix block(Matrix matrix, int row, int column, int height, int width) {
    if (matrix.isSparse()) {
      return sparsePart(
          matrix, row, column, Matrix.sparse(height, width), width, j -> row + height);
    }
    return select(
        matrix,
        IntStream.range(row, row + height).toArray(),
        IntStream.range(column, column + width).toArray());
  }

  /** A square matrix with zeros below the diagonal blocks that start at the given places. */
  public static Matrix blockUpper(Matrix matrix, int[] starts) {
    int n = matrix.rows();
    if (matrix.isSparse()) {
      IntUnaryOperator end = j -> starts[Math.abs(Arrays.binarySearch(starts, j) + 1)];
      return sparsePart(matrix, 0, 0, Matrix.sparse(n, n), n, end);
    }
    List<Tile> tiles = new ArrayList<>();
    for (int j = 0; j + 1 < starts.length; j++) {
      int width = starts[j + 1] - starts[j];
      tiles.add(new Tile(0, starts[j], block(matrix, 0, starts[j], starts[j + 1], width)));
    }
    return assemble(n, n, tiles);
  }

  /** A matrix that is at least half filled takes less room without its positions. */
  public static Matrix compact(Matrix matrix) {
    int height = matrix.rows();
    int width = matrix.columns();
    if (!matrix.isSparse() || 2L * matrix.nonZeros().count() + 1 < (long) height * width) {
      return matrix;
    }
    return matrix.nonZeros().isFloating()
        ? Matrix.ofColumnMajor(
            height, width, matrix.realParts(), matrix.isReal() ? null : matrix.imaginaryParts())
        : Matrix.of(height, width, matrix::get);
  }

  /** For each column of a dense floating matrix that is a unit vector, its row; otherwise −1. */
  public static int[] unitRows(Matrix matrix) {
    int[] rows = new int[matrix.columns()];
    double[] real = SharedArrays.get().realParts(matrix);
    Value one = Value.of(1, 0);
    int n = matrix.rows();
    for (int j = 0; j < rows.length; j++) {
      int column = j;
      int[] first = IntStream.range(0, n).filter(i -> real[column * n + i] != 0).limit(2).toArray();
      boolean unit =
          first.length == 1
              && matrix.get(first[0], j).equals(one)
              && IntStream.range(0, n)
                  .allMatch(i -> i == first[0] || matrix.get(i, column).isZero());
      rows[j] = unit ? first[0] : -1;
    }
    return rows;
  }

  /** Some rows and columns, each named at most once. */
  public static Matrix select(Matrix matrix, int[] rows, int[] columns) {
    if (matrix.isSparse()) {
      int[] newRow = inverse(rows, matrix.rows());
      int[] newColumn = inverse(columns, matrix.columns());
      Matrix.SparseBuilder part = Matrix.sparse(rows.length, columns.length);
      matrix.forEachNonZero(
          (i, j) -> {
            if (newRow[i] >= 0 && newColumn[j] >= 0) {
              part.add(newRow[i], newColumn[j], matrix.get(i, j));
            }
          });
      return part.build();
    } else if (!matrix.isFloating()) {
      return Matrix.of(rows.length, columns.length, (i, j) -> matrix.get(rows[i], columns[j]));
    }
    double[] real = new double[rows.length * columns.length];
    double[] imaginary = matrix.isReal() ? null : new double[real.length];
    for (int k = 0; k < real.length; k++) {
      Value value = matrix.get(rows[k % rows.length], columns[k / rows.length]);
      real[k] = value.real();
      if (imaginary != null) {
        imaginary[k] = value.imaginary();
      }
    }
    return Matrix.ofColumnMajor(rows.length, columns.length, real, imaginary);
  }

  public static Matrix blockDiagonal(List<Matrix> blocks) {
    List<Tile> tiles = new ArrayList<>();
    int start = 0;
    for (Matrix block : blocks) {
      tiles.add(new Tile(start, start, block));
      start += block.rows();
    }
    return assemble(start, start, tiles);
  }

  public static Matrix beside(int height, List<Matrix> parts) {
    List<Tile> tiles = new ArrayList<>();
    int start = 0;
    for (Matrix part : parts) {
      tiles.add(new Tile(0, start, part));
      start += part.columns();
    }
    return assemble(height, start, tiles);
  }

  /** Tiles that do not overlap, with zeros between them. */
  public static Matrix assemble(int height, int width, List<Tile> tiles) {
    if (tiles.size() == 1
        && tiles.get(0).matrix().rows() == height
        && tiles.get(0).matrix().columns() == width) {
      return tiles.get(0).matrix();
    }
    List<Matrix> dense =
        tiles.stream().map(Tile::matrix).filter(matrix -> !matrix.isSparse()).toList();
    long stored = dense.stream().mapToLong(matrix -> (long) matrix.rows() * matrix.columns()).sum();
    if (stored * 16 < (long) height * width || dense.isEmpty()) {
      Matrix.SparseBuilder whole = Matrix.sparse(height, width);
      place(
          tiles,
          (tile, i, j) -> whole.add(tile.row() + i, tile.column() + j, tile.matrix().get(i, j)));
      return whole.build();
    } else if (tiles.stream().allMatch(tile -> tile.matrix().isFloating())) {
      return doubles(height, width, tiles);
    }
    Value[] values = new Value[height * width];
    Arrays.fill(values, Value.ZERO);
    place(
        tiles,
        (tile, i, j) ->
            values[(tile.row() + i) * width + tile.column() + j] = tile.matrix().get(i, j));
    return Matrix.of(height, width, (i, j) -> values[i * width + j]);
  }

  /** The entries from a corner on, each column down to a row of its own. */
  private static Matrix sparsePart(
      Matrix matrix,
      int top,
      int left,
      Matrix.SparseBuilder part,
      int width,
      IntUnaryOperator end) {
    NonZeros entries = matrix.nonZeros();
    for (int j = left; j < left + width; j++) {
      int bottom = end.applyAsInt(j);
      for (int e = entries.start(j); e < entries.start(j + 1) && entries.row(e) < bottom; e++) {
        if (entries.row(e) >= top) {
          part.add(entries.row(e) - top, j - left, entries.value(e));
        }
      }
    }
    return part.build();
  }

  private static Matrix doubles(int height, int width, List<Tile> tiles) {
    double[] real = new double[height * width];
    double[] imaginary =
        tiles.stream().allMatch(tile -> tile.matrix().isReal()) ? null : new double[real.length];
    for (Tile tile : tiles) {
      copy(tile.matrix().realParts(), tile, real, height);
      if (imaginary != null) {
        copy(tile.matrix().imaginaryParts(), tile, imaginary, height);
      }
    }
    return Matrix.ofColumnMajor(height, width, real, imaginary);
  }

  private static void copy(double[] parts, Tile tile, double[] whole, int height) {
    int rows = tile.matrix().rows();
    for (int j = 0; j < tile.matrix().columns(); j++) {
      System.arraycopy(parts, j * rows, whole, (tile.column() + j) * height + tile.row(), rows);
    }
  }

  private interface Placer {
    void place(Tile tile, int row, int column);
  }

  private static void place(List<Tile> tiles, Placer placer) {
    tiles.forEach(tile -> tile.matrix().forEachNonZero((i, j) -> placer.place(tile, i, j)));
  }

  private static int[] inverse(int[] indices, int size) {
    int[] inverse = new int[size];
    Arrays.fill(inverse, -1);
    for (int k = 0; k < indices.length; k++) {
      inverse[indices[k]] = k;
    }
    return inverse;
  }
}
