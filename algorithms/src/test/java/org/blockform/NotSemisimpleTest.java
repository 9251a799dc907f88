package org.blockform;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.core.Value;
import org.blockform.internal.model.Routes;
import org.junit.jupiter.api.Test;

/** Sets of short entries whose structure the automatic choice finds exactly, and then rounds. */
class NotSemisimpleTest {
  @Test
  void aSparsePencilGetsItsExactBlocksInAWellConditionedFloatingBasis() {
    for (int seed = 0; seed < 3; seed++) {
      Blockform automatic = Blockform.of(pencil(24, new Random(1000003L * seed)));
      BlockForm exact = automatic.backend("exact").diagonalize(By.INVERTIBLE);
      BlockForm rounded = automatic.diagonalize(By.INVERTIBLE);
      assertEquals(exact.sizes(), rounded.sizes());
      assertEquals(exact.classes(), rounded.classes());
      assertEquals(
          List.of(Finest.PROVEN, Finest.NUMERICAL), List.of(exact.finest(), rounded.finest()));
      assertTrue(rounded.basis().isFloating() && rounded.condition() < 1e6);
      assertTrue(automatic.verify(rounded.claim()).holds());
    }
  }

  @Test
  void theQueriesAgreeWithTheExactBackend() {
    MatrixSet set = pencil(20, new Random(7));
    Blockform automatic = Blockform.of(set);
    Commutant commutant = automatic.commutant();
    assertEquals(automatic.backend("exact").commutant().dimension(), commutant.dimension());
    assertTrue(commutant.basis().get(1).isFloating());
    int last = set.dimension() - 1;
    MatrixSet reversed =
        MatrixSet.of(
            set.matrices().stream()
                .map(a -> Matrix.of(last + 1, last + 1, (i, j) -> a.get(last - i, last - j)))
                .toList());
    assertTrue(automatic.equivalentTo(reversed, By.INVERTIBLE).isEquivalent());
    assertFalse(automatic.equivalentTo(pencil(20, new Random(8)), By.INVERTIBLE).isEquivalent());
  }

  /** Exact commuting matrices of these have hundreds of digits, so floating point takes over. */
  @Test
  void fourSubspacesGetTheExactBlocksAndClasses() {
    for (int seed = 0; seed < 4; seed++) {
      Blockform automatic = Blockform.of(fourSubspaces(8, new Random(1000003L * seed)));
      Blockform exact = automatic.backend("exact");
      BlockForm rounded = automatic.diagonalize(By.INVERTIBLE);
      BlockForm truth = exact.diagonalize(By.INVERTIBLE);
      assertEquals(truth.sizes(), rounded.sizes());
      assertEquals(truth.classes(), rounded.classes());
      assertEquals(Finest.NUMERICAL, rounded.finest());
      assertTrue(automatic.verify(rounded.claim()).holds());
      assertEquals(exact.commutant().dimension(), automatic.commutant().dimension());
    }
  }

  /** A generic pencil with c columns more than rows has c blocks, as equal as they can be. */
  @Test
  void aWideBandedPencilHasTheGenericKroneckerBlocks() {
    int rows = 29;
    int columns = 32;
    Random random = new Random(5);
    long[][][] matrices = new long[3][rows + columns][rows + columns];
    for (int i = 0; i < rows; i++) {
      matrices[0][i][i] = 1;
      for (int entry = 0; entry < 8; entry++) {
        matrices[1 + entry % 2][i][rows + i + entry / 2] = random.nextInt(9) + 1;
      }
    }
    BlockForm form = Blockform.of(MatrixSet.of(matrices)).diagonalize(By.INVERTIBLE);
    assertEquals(List.of(19, 21, 21), form.sizes());
    assertEquals(List.of(0, 1, 1), form.classes());
    assertEquals(Finest.NUMERICAL, form.finest());
  }

  /** A directed path with distinct weights is diagonalizable, by an S of condition near 2ⁿ. */
  @Test
  void aTrueFormThatCannotBeRoundedIsNamedBesideTheFinestThatCan() {
    int n = 40;
    Blockform path =
        Blockform.of(
            MatrixSet.of(
                Matrix.of(n, n, (i, j) -> Value.of(i == j ? i + 1 : i == j + 1 ? -i - 1 : 0))));
    BlockForm rounded = path.diagonalize(By.INVERTIBLE);
    assertEquals(Finest.UNKNOWN, rounded.finest());
    assertTrue(rounded.sizes().size() > 1 && rounded.sizes().size() < n);
    assertTrue(
        rounded.notes().toString().contains("40 blocks (40 of size 1)"), rounded.notes()::toString);
    BlockForm floating = path.backend("double").diagonalize(By.INVERTIBLE);
    assertEquals(Finest.UNKNOWN, floating.finest());
    assertTrue(floating.notes().toString().contains("--backend exact"), floating.notes()::toString);
    assertEquals(n, path.backend("exact").diagonalize(By.INVERTIBLE).sizes().size());
  }

  @Test
  void anExactBasisWithLongEntriesStaysWithinTheRangeOfDoubles() {
    Value huge = Value.of(BigInteger.TEN.pow(400).add(BigInteger.ONE), BigInteger.TEN.pow(400));
    Blockform exact =
        Blockform.of(MatrixSet.of(Matrix.of(2, 2, (i, j) -> i < j ? huge : Value.of(i * j))))
            .backend("exact");
    BlockForm form = exact.diagonalize(By.INVERTIBLE);
    assertEquals(List.of(1, 1), form.sizes());
    assertTrue(Arrays.stream(form.basis().realParts()).allMatch(entry -> Math.abs(entry) < 4));
    assertTrue(exact.verify(form.claim()).holds());
  }

  /**
   * Errors of the skewed basis part the twin eigenvalues of N ⊕ N, which then looks irreducible.
   */
  @Test
  void copiesBesideTheirExtensionAreNeverMissedInSilence() {
    Random random = new Random(3);
    double[][][] matrices = new double[2][12][12];
    for (double[][] a : matrices) {
      for (int entry = 0; entry < 9; entry++) {
        double value = random.nextInt(7) - 3;
        for (int start = 0; start < 12; start += 3) {
          a[start + entry / 3][start + entry % 3] = value;
        }
        a[entry / 3][3 + entry % 3] = random.nextInt(7) - 3;
      }
    }
    for (int step = 0; step < 40; step++) {
      int i = random.nextInt(12);
      int j = (i + 1 + random.nextInt(11)) % 12;
      double factor = random.nextGaussian();
      for (double[][] a : matrices) {
        IntStream.range(0, 12).forEach(k -> a[i][k] += factor * a[j][k]);
        IntStream.range(0, 12).forEach(k -> a[k][j] -= factor * a[k][i]);
      }
    }
    Blockform floating = Blockform.of(MatrixSet.of(matrices)).backend("double");
    for (int seed = 0; seed < 40; seed++) {
      Blockform seeded = floating.seed(seed);
      BlockForm form = Routes.lowered(() -> seeded.diagonalize(By.INVERTIBLE));
      assertTrue(form.sizes().equals(List.of(3, 3, 6)) || !form.notes().isEmpty(), "seed " + seed);
    }
  }

  @Test
  void aPlainJordanBlockStaysNumerical() {
    MatrixSet block = MatrixSet.of(Matrix.of(12, 12, (i, j) -> Value.of(j == i + 1 ? 1 : 0)));
    BlockForm form = Blockform.of(block).backend("double").diagonalize(By.INVERTIBLE);
    assertEquals(List.of(List.of(12), Finest.NUMERICAL), List.of(form.sizes(), form.finest()));
  }

  @Test
  void anExactIdentityEarnsNoWarning() {
    double[][] identity = new double[49][49];
    double[][] diagonal = new double[49][49];
    for (int k = 0; k < 49; k++) {
      identity[k][k] = 1;
      diagonal[k][k] = k + 0.5;
    }
    assertEquals(List.of(), Blockform.of(MatrixSet.of(identity, diagonal)).diagonalize().notes());
  }

  /** Sparse maps from four spaces into one of twice their size, and a marker of the five. */
  private static MatrixSet fourSubspaces(int size, Random random) {
    long[][][] matrices = new long[5][6 * size][6 * size];
    for (int j = 2 * size; j < 6 * size; j++) {
      matrices[0][j][j] = j / size;
      for (int entry = 0; entry < 4; entry++) {
        matrices[j / size - 1][random.nextInt(2 * size)][j] = random.nextInt(7) - 3;
      }
    }
    return MatrixSet.of(matrices);
  }

  /** Two sparse maps from one half of the coordinates to the other, and the marker of that half. */
  private static MatrixSet pencil(int half, Random random) {
    long[][][] matrices = new long[3][2 * half][2 * half];
    for (int i = 0; i < half; i++) {
      matrices[0][half + i][half + i] = 1;
      for (int k = 1; k < 3; k++) {
        for (int j = 0; j < half; j++) {
          matrices[k][half + i][j] = random.nextDouble() * half < 1.5 ? random.nextInt(5) - 2 : 0;
        }
      }
    }
    return MatrixSet.of(matrices);
  }
}
