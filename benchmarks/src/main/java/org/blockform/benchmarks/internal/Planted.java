package org.blockform.benchmarks.internal;

import com.google.common.base.Splitter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;

/** Three matrices with a hidden block form. */
final class Planted {
  private static final int COUNT = 3;

  /** For each block its size, and whether it repeats the one before. */
  private final List<Integer> sizes = new ArrayList<>();

  private final List<Boolean> repeats = new ArrayList<>();
  private final Random random = new Random(0);
  private final int n;

  /** For a structure such as {@code 75x2+90+60}: two copies of size 75, and two further blocks. */
  Planted(String structure) {
    for (String part : Splitter.on('+').split(structure)) {
      List<String> numbers = Splitter.on('x').splitToList(part + "x1");
      for (int copy = 0; copy < Integer.parseInt(numbers.get(1)); copy++) {
        sizes.add(Integer.parseInt(numbers.get(0)));
        repeats.add(copy > 0);
      }
    }
    n = sizes.stream().mapToInt(Integer::intValue).sum();
  }

  List<Integer> sortedSizes() {
    return sizes.stream().sorted().toList();
  }

  /** Dense integers, hidden by a reflection if the form is unitary, and else by row additions. */
  MatrixSet integers(String form) {
    long[][][] matrices = new long[COUNT][][];
    for (int k = 0; k < COUNT; k++) {
      long[][] blocks = blocks(form);
      matrices[k] = form.equals("unitary") ? reflected(blocks) : mixed(blocks, 4 * n);
    }
    return MatrixSet.of(matrices);
  }

  /** Dense doubles, in a basis that is well conditioned. */
  MatrixSet doubles(String form, boolean complex) {
    List<Matrix> matrices = new ArrayList<>();
    for (int k = 0; k < COUNT; k++) {
      matrices.add(complex ? Matrix.of(part(form), part(form)) : Matrix.of(part(form)));
    }
    return MatrixSet.of(matrices.toArray(new Matrix[0]));
  }

  /**
   * A sparse set that is not semisimple: the pencil [I 0], [0 I] of k rows in each block of size 2k
   * + 1, as two maps between parts of one space, and the projector on the first part.
   */
  MatrixSet pencil() {
    long[][][] matrices = new long[COUNT][n][n];
    int start = 0;
    for (int size : sizes) {
      int rows = size / 2;
      for (int k = start; k < start + rows; k++) {
        matrices[0][k][k] = 1;
        matrices[1][k][k + rows] = 1;
        matrices[2][k][k + size - rows] = 1;
      }
      start += size;
    }
    Arrays.setAll(matrices, k -> mixed(matrices[k], n / 2));
    return MatrixSet.of(matrices);
  }

  private double[][] part(String form) {
    long[][] blocks = blocks(form);
    for (int k = 0; k < n / 2 && form.equals("invertible"); k++) {
      addRow(blocks, k, k + n / 2, 1);
    }
    double scale = Math.pow(n, -2.5);
    return Arrays.stream(reflected(blocks))
        .map(row -> Arrays.stream(row).mapToDouble(entry -> scale * (double) entry).toArray())
        .toArray(double[][]::new);
  }

  private long[][] blocks(String form) {
    long[][] matrix = new long[n][n];
    int start = 0;
    for (int b = 0; b < sizes.size(); b++) {
      int size = sizes.get(b);
      int end = start + size;
      for (int row = start; row < end; row++) {
        for (int column = start; column < (form.equals("triangular") ? n : end); column++) {
          matrix[row][column] =
              repeats.get(b) && column < end
                  ? matrix[row - size][column - size]
                  : random.nextInt(-8, 9);
        }
      }
      start = end;
    }
    return matrix;
  }

  /** Conjugates by so many random row additions, which are the same in each call. */
  private long[][] mixed(long[][] matrix, int steps) {
    Random choices = new Random(1);
    for (int step = 0; step < steps; step++) {
      int target = choices.nextInt(n);
      addRow(matrix, target, (target + choices.nextInt(1, n)) % n, choices.nextBoolean() ? 1 : -1);
    }
    return matrix;
  }

  /** Conjugates by the matrix that adds a multiple of one row to another. */
  private static void addRow(long[][] matrix, int target, int source, int factor) {
    for (int column = 0; column < matrix.length; column++) {
      matrix[target][column] += factor * matrix[source][column];
    }
    for (long[] row : matrix) {
      row[source] -= factor * row[target];
    }
  }

  private long[][] reflected(long[][] matrix) {
    long[] normal = new Random(1).longs(n, 0, 2).map(bit -> 2 * bit - 1).toArray();
    return reflectedTranspose(reflectedTranspose(matrix, normal), normal);
  }

  /** (A·H)ᵀ for H = n·I − 2·v·vᵀ, a multiple of a reflection as the entries of v are ±1. */
  private static long[][] reflectedTranspose(long[][] matrix, long[] v) {
    int n = v.length;
    long[][] result = new long[n][n];
    for (int row = 0; row < n; row++) {
      long along = 0;
      for (int column = 0; column < n; column++) {
        along += matrix[row][column] * v[column];
      }
      for (int column = 0; column < n; column++) {
        result[column][row] = n * matrix[row][column] - 2 * along * v[column];
      }
    }
    return result;
  }
}
