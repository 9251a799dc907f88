package org.blockform.internal.job;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import org.blockform.BlockForm;
import org.blockform.Blockform;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.junit.jupiter.api.Test;

class ToleranceAdviceTest {
  @Test
  void onlyASmallSetWithAnExactStructureGetsAHint() {
    assertEquals(List.of(20, 20), weaklyClosed(20).hint().orElseThrow().sizes());
    BlockForm large = weaklyClosed(70);
    assertEquals(List.of(140), large.sizes());
    assertTrue(large.hint().isEmpty());
  }

  /** Two sparse blocks. One acts on the other a million times as strongly as the reverse. */
  private static BlockForm weaklyClosed(int size) {
    Random random = new Random(0);
    double[][][] entries = new double[2][2 * size][2 * size];
    for (double[][] matrix : entries) {
      for (int i = 0; i < 2 * size; i++) {
        int start = i / size * size;
        matrix[i][start + (i + 1) % size] = 1e6 * random.nextInt(1, 5);
        matrix[i][start + random.nextInt(size)] += 1e6 * random.nextInt(1, 5);
        matrix[i][size - start + random.nextInt(size)] = i < size ? 1e6 : 1;
      }
    }
    return Blockform.of(MatrixSet.of(Matrix.of(entries[0]), Matrix.of(entries[1]))).triangularize();
  }
}
