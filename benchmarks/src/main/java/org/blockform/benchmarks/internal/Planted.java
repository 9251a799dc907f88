package org.blockform.benchmarks.internal;

import java.util.List;
import java.util.Random;
import org.blockform.core.MatrixSet;

/** Three dense integer matrices with a hidden block form. */
final class Planted {
  private Planted() {}

  static MatrixSet set(String form, List<Integer> sizes) {
    Random random = new Random(0);
    int n = sizes.stream().mapToInt(Integer::intValue).sum();
    long[] normal = random.longs(n, 0, 2).map(bit -> 2 * bit - 1).toArray();
    long[][][] matrices = new long[3][][];
    for (int k = 0; k < matrices.length; k++) {
      long[][] matrix = blocks(sizes, n, form.equals("triangular"), random);
      if (form.equals("invertible")) {
        shear(matrix);
      }
      matrices[k] = reflectedTranspose(reflectedTranspose(matrix, normal), normal);
    }
    return MatrixSet.of(matrices);
  }

  private static long[][] blocks(List<Integer> sizes, int n, boolean triangular, Random random) {
    long[][] matrix = new long[n][n];
    int start = 0;
    for (int size : sizes) {
      for (int row = start; row < start + size; row++) {
        for (int column = start; column < (triangular ? n : start + size); column++) {
          matrix[row][column] = random.nextInt(-8, 9);
        }
      }
      start += size;
    }
    return matrix;
  }

  /** Conjugates by [I I; 0 I], which is not orthogonal. */
  private static void shear(long[][] matrix) {
    int half = matrix.length / 2;
    for (int k = 0; k < half; k++) {
      for (int other = 0; other < matrix.length; other++) {
        matrix[k][other] += matrix[k + half][other];
      }
      for (long[] row : matrix) {
        row[k + half] -= row[k];
      }
    }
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
