package org.blockform.internal.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.blockform.core.Matrix;
import org.blockform.core.Value;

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
    return select(
        matrix,
        IntStream.range(row, row + height).toArray(),
        IntStream.range(column, column + width).toArray());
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
