package org.blockform;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.core.Value;
import org.blockform.internal.linear.Matrices;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.Backends;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Numerics;
import org.junit.jupiter.api.Test;

/** Routes that only large or awkward input takes; the TCK covers the small planted sets. */
class HardInputTest {
  private final Random random = new Random(1);
  private final Arithmetic doubles =
      Backends.named("double").open(MatrixSet.of(new double[][] {{0.5}}));
  private final Numerics numerics = doubles.numerics().orElseThrow();

  @Test
  void aLargeSetWithCopiesIsSplitFromOneCombination() {
    MatrixSet set =
        hidden(
            1,
            () -> {
              FieldMatrix twice = gaussian(110);
              return List.of(twice, twice, gaussian(200));
            },
            3);
    BlockForm form = Blockform.of(set).backend("double").diagonalize();
    assertEquals(List.of(110, 110, 200), form.sizes());
    assertEquals(List.of(0, 0, 1), form.classes());
  }

  @Test
  void copiesAreFoundBehindABasisOfConditionOneThousand() {
    MatrixSet set =
        hidden(
            1e3,
            () -> {
              FieldMatrix thrice = gaussian(12);
              return List.of(thrice, thrice, thrice, gaussian(15));
            },
            3);
    assertEquals(
        List.of(0, 0, 0, 1),
        Blockform.of(set).backend("double").diagonalize(By.INVERTIBLE).classes());
  }

  /** After a first cut, the noise that leaks from a subspace is nearly as strong as a coupling. */
  @Test
  void aFlagThatUsesMostOfTheToleranceIsSoughtAgain() {
    MatrixSet clean = hidden(100, () -> List.of(gaussian(30), gaussian(25), gaussian(20)), 3);
    MatrixSet noisy =
        MatrixSet.of(
            clean.matrices().stream()
                .map(doubles::matrix)
                .map(a -> a.plus(gaussian(75).scaledBy(2e-5 * numerics.norm(a) / 75)).toMatrix())
                .toList());
    BlockForm form = Blockform.of(noisy).backend("double").tolerance(1e-4).seed(10).triangularize();
    assertEquals(List.of(20, 25, 30), form.sizes().stream().sorted().toList());
  }

  @Test
  void theFactorsOfHiddenJordanBlocksKeepTheirClasses() {
    MatrixSet set = hidden(30, () -> List.of(jordan(5, 1), jordan(4, 1), jordan(4, -1)), 1);
    for (long seed = 0; seed < 4; seed++) {
      Blockform blockform = Blockform.of(set).backend("double").seed(seed);
      assertEquals(2, Set.copyOf(blockform.triangularize().classes()).size());
      assertEquals(List.of(4, 4, 5), blockform.diagonalize(By.INVERTIBLE).sizes());
    }
  }

  /** Sparse directed graphs have long Jordan chains, and many maps between their blocks. */
  @Test
  void floatingAnswersOnShearedDigraphsAreTheExactOnes() {
    for (int trial = 0; trial < 25; trial++) {
      MatrixSet graph = digraph(10 + trial / 2);
      MatrixSet set = sheared(graph);
      Blockform exact = Blockform.of(set).backend("exact");
      Blockform floating = exact.backend("double");
      assertEquals(exact.commutant().dimension(), floating.commutant().dimension(), set::toString);
      assertEquals(
          exact.triangularize().sizes().size(),
          floating.triangularize().sizes().size(),
          set::toString);
      assertTrue(
          floating.equivalentTo(sheared(graph), By.INVERTIBLE).isEquivalent(), set::toString);
    }
  }

  @Test
  void manyJordanBlocksAreSplitWithoutABasisOfTheCommutant() {
    List<Integer> sizes = IntStream.range(0, 24).map(k -> 1 + k / 8).boxed().toList();
    FieldMatrix sum = Matrices.blockDiagonal(sizes.stream().map(size -> jordan(size, 0)).toList());
    MatrixSet set = sheared(MatrixSet.of(sum.toMatrix()));
    for (String backend : List.of("double", "exact")) {
      BlockForm form = Blockform.of(set).backend(backend).diagonalize(By.INVERTIBLE);
      assertEquals(sizes, form.sizes());
      assertEquals(sizes.stream().map(size -> size - 1).toList(), form.classes());
    }
  }

  @Test
  void manyJordanBlocksAreFoundBehindABasisOfConditionOneHundred() {
    List<Integer> sizes = IntStream.range(0, 24).map(k -> 1 + k / 8).boxed().toList();
    MatrixSet set = hidden(100, () -> sizes.stream().map(size -> jordan(size, 0)).toList(), 1);
    assertEquals(sizes, Blockform.of(set).backend("double").diagonalize(By.INVERTIBLE).sizes());
  }

  /**
   * Chains of different eigenvalues nearly intertwine, and most maps between equal ones are nearly
   * singular.
   */
  @Test
  void longChainsKeepTheirClassesAndTheirCommutant() {
    FieldMatrix sum = Matrices.blockDiagonal(List.of(jordan(17, 0), jordan(17, 0), jordan(2, 1)));
    BlockForm form =
        Blockform.of(sheared(MatrixSet.of(sum.toMatrix())))
            .backend("double")
            .diagonalize(By.INVERTIBLE);
    assertEquals(List.of(0, 1, 1), form.classes());
    FieldMatrix apart = Matrices.blockDiagonal(List.of(jordan(20, 0), jordan(20, 1)));
    assertEquals(
        40, Blockform.of(MatrixSet.of(apart.toMatrix())).backend("double").commutant().dimension());
  }

  @Test
  void entriesBetweenTwoCubicFieldsAreGivenInDecimals() {
    MatrixSet set =
        MatrixSet.of(
            new long[][] {
              {8, 3, 1, 2, -1, -1},
              {3, 3, 1, -1, 1, -2},
              {1, 1, 2, 1, -3, 3},
              {0, 0, 0, 1, 2, 2},
              {0, 0, 0, 1, 1, 2},
              {0, 0, 0, 1, 1, 1}
            });
    Matrix transformed =
        Blockform.of(set).backend("exact").triangularize(By.INVERTIBLE).transformed(0);
    assertTrue(transformed.get(0, 3).hasDecimals());
    assertEquals(1, transformed.get(0, 0).roots().size());
  }

  /** Over C this is 2 ⊕ 2̄ below 1 ⊕ 1̄, and each line lies above just one of the planes. */
  @Test
  void aSmallerBlockComesBetweenTwoConjugateOnes() {
    MatrixSet set =
        MatrixSet.of(
            realified(new String[][] {{"1", "i", "1"}, {"2", "0", "i"}, {"0", "0", "3*i"}}),
            realified(new String[][] {{"i", "1", "0"}, {"1", "2", "1"}, {"0", "0", "1+i"}}));
    for (String backend : List.of("double", "exact")) {
      Blockform blockform = Blockform.of(set).backend(backend);
      BlockForm form = blockform.triangularize();
      assertEquals(List.of(2, 1, 2, 1), form.sizes());
      assertTrue(blockform.verify(form.claim()).holds());
    }
  }

  @Test
  void minimalSubspacesNeedNoFactoringOverALargeField() {
    // The companion matrix of x¹³ − x − 1, beside Jordan blocks of sizes 2 and 1.
    long[][] matrix = new long[16][16];
    IntStream.range(1, 13).forEach(k -> matrix[k][k - 1] = 1);
    matrix[0][12] = 1;
    matrix[1][12] = 1;
    matrix[13][14] = 1;
    Subspaces subspaces = Blockform.of(MatrixSet.of(matrix)).backend("exact").subspaces();
    assertEquals(15, subspaces.minimal().stream().mapToInt(Subspaces.Family::copies).sum());
  }

  @Test
  void manyExactCopiesKeepShortEntries() {
    // The adjacency matrix of the Kneser graph K(8, 2), and the marker of one vertex.
    int[] pairs = IntStream.range(0, 256).filter(set -> Integer.bitCount(set) == 2).toArray();
    int n = pairs.length;
    MatrixSet set =
        MatrixSet.of(
            Matrix.of(n, n, (i, j) -> Value.of((pairs[i] & pairs[j]) == 0 ? 1 : 0)),
            Matrix.of(n, n, (i, j) -> Value.of(i + j == 0 ? 1 : 0)));
    Matrix basis = Blockform.of(set).backend("exact").diagonalize(By.INVERTIBLE).basis();
    assertTrue(Arrays.stream(basis.realParts()).allMatch(x -> Math.abs(x) < 20), basis::toString);
  }

  @Test
  void aFloatingToleranceWorksOverItsWholeRangeAndIsRefusedOutsideIt() {
    Blockform blockform = Blockform.of(digraph(8)).backend("double");
    for (double tolerance : new double[] {1e-15, 0.1}) {
      assertTrue(blockform.tolerance(tolerance).triangularize().residual() <= tolerance);
    }
    for (double tolerance : new double[] {1e-17, 0.25}) {
      assertThrows(InvalidInputException.class, blockform.tolerance(tolerance)::triangularize);
    }
  }

  @Test
  void oneCouplingAmongManySparseMatricesIsNotLost() {
    List<Matrix> matrices = new ArrayList<>();
    for (int k = 0; k < 30; k++) {
      Matrix.SparseBuilder edge = Matrix.sparse(40, 40);
      edge.add(k, k + 1, Value.ONE);
      edge.add(k + 1, k, Value.ONE);
      matrices.add(edge.build());
    }
    for (String backend : List.of("double", "exact")) {
      List<Integer> sizes =
          Blockform.of(MatrixSet.of(matrices)).backend(backend).diagonalize().sizes();
      assertEquals(List.of(10, 31), List.of(sizes.size(), sizes.get(9)));
    }
  }

  @Test
  void aUnitaryFlagPastTheDegreeLimitIsGivenInDigitsAndVerifies() {
    long[][] companion = new long[8][8];
    IntStream.range(1, 8).forEach(k -> companion[k][k - 1] = 1);
    companion[0][7] = 1;
    companion[1][7] = 1;
    Blockform blockform = Blockform.of(MatrixSet.of(companion)).backend("exact");
    BlockForm form = blockform.triangularize();
    assertEquals(Finest.PROVEN, form.finest());
    assertTrue(form.notes().get(0).contains("30 digits"));
    assertTrue(blockform.verify(form.claim()).holds());
  }

  private static Matrix realified(String[][] rows) {
    return Matrix.of(
        2 * rows.length,
        2 * rows.length,
        (i, j) -> {
          Value entry = Value.parse(rows[i / 2][j / 2]);
          return Value.of(
              (long) (i % 2 == j % 2 ? entry.real() : (i % 2 - j % 2) * entry.imaginary()));
        });
  }

  /** An adjacency matrix, and the marker of some vertices. */
  private MatrixSet digraph(int n) {
    long[][] edges = new long[n][n];
    long[][] marker = new long[n][n];
    for (int i = 0; i < n; i++) {
      marker[i][i] = random.nextInt(2);
      for (int j = 0; j < n; j++) {
        edges[i][j] = i != j && random.nextDouble() * n < 1.5 ? 1 : 0;
      }
    }
    return MatrixSet.of(edges, marker);
  }

  private MatrixSet sheared(MatrixSet set) {
    int n = set.dimension();
    List<FieldMatrix> matrices = set.matrices().stream().map(doubles::matrix).toList();
    for (int row = 0; row < n; row++) {
      Matrix.SparseBuilder unit = Matrix.sparse(n, n);
      unit.add(row, (row + 1 + random.nextInt(n - 1)) % n, Value.of(random.nextBoolean() ? 1 : -1));
      FieldMatrix step = doubles.matrix(unit.build());
      FieldMatrix one = doubles.identity(n);
      matrices =
          matrices.stream().map(a -> one.plus(step).times(a).times(one.minus(step))).toList();
    }
    return MatrixSet.of(matrices.stream().map(FieldMatrix::toMatrix).toList());
  }

  private FieldMatrix gaussian(int size) {
    double[] entries =
        Stream.generate(random::nextGaussian).limit(size * size).mapToDouble(x -> x).toArray();
    return doubles.matrix(Matrix.ofColumnMajor(size, size, entries, null));
  }

  private FieldMatrix jordan(int size, int eigenvalue) {
    return doubles.matrix(
        Matrix.of(size, size, (i, j) -> Value.of(i == j ? eigenvalue : j == i + 1 ? 1 : 0)));
  }

  private MatrixSet hidden(double condition, Supplier<List<FieldMatrix>> blocks, int count) {
    List<FieldMatrix> sums =
        Stream.generate(blocks).limit(count).map(Matrices::blockDiagonal).toList();
    int n = sums.get(0).rows();
    Matrix.SparseBuilder scales = Matrix.sparse(n, n);
    IntStream.range(0, n)
        .forEach(k -> scales.add(k, k, Value.of(Math.pow(condition, k / (n - 1.0)), 0)));
    FieldMatrix basis =
        numerics
            .orthonormalize(gaussian(n))
            .times(doubles.matrix(scales.build()))
            .times(numerics.orthonormalize(gaussian(n)));
    FieldMatrix inverse = Matrices.inverse(basis);
    return MatrixSet.of(
        sums.stream().map(sum -> basis.times(sum).times(inverse).toMatrix()).toList());
  }
}
