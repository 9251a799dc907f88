package org.blockform.internal.guided;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.blockform.BlockForm;
import org.blockform.Blockform;
import org.blockform.By;
import org.blockform.Finest;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.core.Value;
import org.blockform.internal.linear.Matrices;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.Backends;
import org.blockform.spi.FieldMatrix;
import org.junit.jupiter.api.Test;

class ShortEntriesTest {
  private static final double[] SCALES = {Math.sqrt(2), -Math.PI * 1e-40, 1e30 / 3, 1e-9};

  @Test
  void aScaleIsTakenOut() {
    Random random = new Random(0);
    for (int trial = 0; trial < 400; trial++) {
      int height = 1 << (1 + trial % 23);
      long[][] integers = {
        {1, random.nextInt(height), 0},
        {-height, 0, random.nextInt(height)},
        {0, -random.nextInt(height), 3}
      };
      double scale = SCALES[trial % SCALES.length];
      Matrix found =
          ShortEntries.multiples(MatrixSet.of(scaled(integers, scale)))
              .orElseThrow()
              .matrices()
              .get(0);
      double unit = found.get(0, 0).real();
      Matrix.of(integers)
          .forEachNonZero(
              (i, j) ->
                  assertEquals(1, found.get(i, j).real() / unit / (double) integers[i][j], 1e-15));
    }
  }

  /** Even a single ratio must not pass for a fraction. */
  @Test
  void randomEntriesHaveNoShortMultiple() {
    Random random = new Random(1);
    for (int trial = 0; trial < 2000; trial++) {
      double[][] entries = {{random.nextDouble(), trial % 2 * random.nextDouble()}, {0, 1}};
      assertTrue(ShortEntries.multiples(MatrixSet.of(entries)).isEmpty(), "trial " + trial);
    }
  }

  /** A Jordan block in a basis in which floating point scatters its eigenvalue. */
  @Test
  void aScaledSetKeepsItsExactStructure() {
    int n = 12;
    Arithmetic exact = Backends.named("exact").open(MatrixSet.of(new long[][] {{1}}));
    FieldMatrix jordan =
        exact.matrix(Matrix.of(n, n, (i, j) -> Value.of(j == i + 1 && j != 5 ? 1 : 0)));
    FieldMatrix basis = exact.matrix(Matrix.of(n, n, (i, j) -> Value.of(1 + Math.min(i, j))));
    Matrix hidden = Matrices.solve(basis, jordan.times(basis)).toMatrix();
    long[][] integers = new long[n][n];
    hidden.forEachNonZero((i, j) -> integers[i][j] = (long) hidden.get(i, j).real());
    for (double scale : SCALES) {
      Blockform set = Blockform.of(MatrixSet.of(scaled(integers, scale)));
      BlockForm form = set.diagonalize(By.INVERTIBLE);
      assertEquals(List.of(5, 7), form.sizes());
      assertEquals(Finest.NUMERICAL, form.finest());
      assertEquals(22, set.commutant().dimension());
    }
  }

  private static double[][] scaled(long[][] integers, double scale) {
    return Arrays.stream(integers)
        .map(row -> Arrays.stream(row).mapToDouble(x -> (double) x * scale).toArray())
        .toArray(double[][]::new);
  }
}
