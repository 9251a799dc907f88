package org.blockform.internal.guided;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.blockform.BlockForm;
import org.blockform.Blockform;
import org.blockform.By;
import org.blockform.Finest;
import org.blockform.core.MatrixSet;
import org.blockform.core.Over;
import org.blockform.internal.model.Routes;
import org.junit.jupiter.api.Test;

/** A directed Laplacian with a strongly connected core, whose eigenvalues are irrational. */
class OneMatrixTest {
  @Test
  void bothRoutesFindTheJordanBlocks() {
    for (int seed = 0; seed < 4; seed++) {
      Blockform set = Blockform.of(laplacian(12, seed % 2 == 1, new Random(seed)));
      requireStructure(set, 12);
      Routes.lowered(() -> requireStructure(set, 12));
    }
  }

  @Test
  void aLargeCoreNeedsNoExactEigenvectors() {
    requireStructure(Blockform.of(laplacian(90, false, new Random(0))), 90);
    requireStructure(Blockform.of(laplacian(70, true, new Random(1))), 70);
  }

  @Test
  void aChangeOfBasisIsFoundAndAnotherCoreIsRefused() {
    Blockform set = Blockform.of(laplacian(70, false, new Random(2)));
    assertTrue(set.equivalentTo(laplacian(70, true, new Random(2)), By.INVERTIBLE).isEquivalent());
    assertFalse(set.equivalentTo(laplacian(70, true, new Random(3)), By.INVERTIBLE).isEquivalent());
  }

  private static boolean requireStructure(Blockform set, int core) {
    BlockForm diagonal = set.diagonalize(By.INVERTIBLE);
    assertEquals(Finest.NUMERICAL, diagonal.finest(), diagonal.notes().toString());
    assertEquals(List.of(1, 2, 3), diagonal.sizes().subList(core + 2, core + 5));
    assertEquals(core + 4, Set.copyOf(diagonal.classes()).size());
    BlockForm triangular = set.triangularize();
    assertEquals(Finest.NUMERICAL, triangular.finest(), triangular.notes().toString());
    assertEquals(Collections.nCopies(core + 8, 1), triangular.sizes());
    assertEquals(core + 2, Set.copyOf(triangular.classes()).size());
    // One eigenvalue has blocks of sizes 3, 2 and 1, and another has two of size 1.
    assertEquals(core + 14 + 4, set.commutant().dimension());
    assertEquals(Finest.NUMERICAL, set.over(Over.REAL).diagonalize(By.INVERTIBLE).finest());
    return true;
  }

  /**
   * Paths of 3, 2 and 1 nodes hang on the core by links of weight 1, and two single nodes by links
   * of weight 2. A change of basis can hide the zeros.
   */
  private static MatrixSet laplacian(int core, boolean hidden, Random random) {
    int n = core + 8;
    long[][] a = new long[n][n];
    for (int v = 0; v < core; v++) {
      link(a, (v + 1) % core, v, 3 + random.nextInt(9));
      link(a, random.nextInt(core), v, 3 + random.nextInt(9));
      link(a, random.nextInt(core), v, 3 + random.nextInt(9));
    }
    int[] sources = {0, core, core + 1, 1, core + 3, 2, 3, 4};
    for (int k = 0; k < sources.length; k++) {
      link(a, sources[k], core + k, k < 6 ? 1 : 2);
    }
    for (int k = 0; k < 8 && hidden; k++) {
      for (int j = 0; j < n; j++) {
        a[k][j] += a[core + k][j];
      }
      for (int i = 0; i < n; i++) {
        a[i][core + k] -= a[i][k];
      }
    }
    return MatrixSet.of(
        new double[][][] {
          Arrays.stream(a)
              .map(row -> Arrays.stream(row).mapToDouble(x -> (double) x / 4).toArray())
              .toArray(double[][]::new)
        });
  }

  private static void link(long[][] laplacian, int from, int to, int weight) {
    laplacian[to][from] -= weight;
    laplacian[to][to] += weight;
  }
}
