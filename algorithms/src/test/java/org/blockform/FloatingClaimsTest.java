package org.blockform;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.core.NoAnswerException;
import org.blockform.core.Value;
import org.blockform.internal.linear.Tables;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.Backends;
import org.blockform.spi.FieldMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Floating claims on badly scaled sets: a "no" needs evidence, and units are arbitrary. */
class FloatingClaimsTest {
  private final Random random = new Random(1);

  @Test
  void otherUnitsChangeNoClass() {
    double[] units = {1, 1e4, 1e8};
    for (int round = 0; round < 10; round++) {
      List<Matrix> pair =
          List.of(
              matrix(3, (i, j) -> random.nextGaussian()),
              matrix(3, (i, j) -> random.nextGaussian()));
      requireOneClass(
          pair,
          pair.stream()
              .map(a -> matrix(3, (i, j) -> a.get(i, j).real() * units[j] / units[i]))
              .toList());
    }
  }

  @ParameterizedTest
  @CsvSource({"10,11.1", "30,1.9", "4,1000.5"})
  void aBiasedChainIsTheFairOneInOtherUnits(int size, double bias) {
    requireOneClass(chain(size, bias), chain(size, 1));
    // The transpose is so much further off that no floating S holds both.
    List<Matrix> transposed = chain(size, 1 / bias);
    assertTrue(
        floating(chain(size, bias))
            .equivalentTo(MatrixSet.of(transposed), By.INVERTIBLE)
            .isEquivalent());
    assertEquals(
        Finest.UNKNOWN,
        floating(sum(chain(size, bias), transposed)).diagonalize(By.INVERTIBLE).finest());
  }

  @Test
  void aMapThatIsTooSkewedIsNoDifference() {
    // Behind a reflection, no units help.
    int n = 12;
    Arithmetic doubles = Backends.named("double").open(MatrixSet.of(new long[][] {{1}}));
    FieldMatrix mirror = doubles.matrix(matrix(n, (i, j) -> (i.equals(j) ? 1 : 0) - 2.0 / n));
    List<Matrix> hidden =
        chain(n, 4).stream()
            .map(a -> mirror.times(doubles.matrix(a)).times(mirror).toMatrix())
            .toList();
    List<Matrix> fair = chain(n, 1);
    assertThrows(
        NoAnswerException.class,
        () -> floating(hidden).equivalentTo(MatrixSet.of(fair), By.INVERTIBLE));
    assertEquals(Finest.UNKNOWN, floating(sum(hidden, fair)).diagonalize(By.INVERTIBLE).finest());
  }

  @Test
  void aBadlyConditionedSimilarityHasANote() {
    Equivalence answer =
        floating(chain(14, 11.1)).equivalentTo(MatrixSet.of(chain(14, 1)), By.INVERTIBLE);
    assertTrue(
        answer.notes().stream().anyMatch(note -> note.contains("singular in floating point")));
  }

  @Test
  void noiseBelowTheDiagonalIsNoChoiceOfUnits() {
    for (double diagonal : new double[] {0, 1}) {
      List<Matrix> set =
          Stream.generate(
                  () ->
                      matrix(
                          4,
                          (i, j) ->
                              random.nextGaussian()
                                  * (i < j ? 1 : (i.equals(j) ? diagonal : 0) + 1e-15)))
              .limit(2)
              .toList();
      assertEquals(List.of(1, 1, 1, 1), floating(set).triangularize().sizes());
    }
  }

  @ParameterizedTest
  @CsvSource({"1e-8", "1e-7", "1e-6"})
  void aNearlyNormalMatrixIsTriangularized(double defect) {
    for (double last : new double[] {2.5, -1}) {
      Matrix a =
          Matrix.of(
              new double[][] {{1, defect, 0, 0}, {0, 1, 0, 0}, {0, 0, last, 1}, {0, 0, -1, last}});
      assertEquals(List.of(1, 1, 1, 1), floating(List.of(a)).triangularize().sizes());
    }
  }

  @Test
  void oppositeExtensionsAreToldApart() {
    Matrix position = matrix(2, (i, j) -> i.equals(j) ? i + 0.5 : 0);
    List<Matrix> up = List.of(position, matrix(2, (i, j) -> i < j ? 1.5 : 0));
    List<Matrix> down = List.of(position, matrix(2, (i, j) -> i > j ? 1.5 : 0));
    assertFalse(floating(up).equivalentTo(MatrixSet.of(down), By.INVERTIBLE).isEquivalent());
  }

  private static void requireOneClass(List<Matrix> first, List<Matrix> second) {
    assertTrue(floating(first).equivalentTo(MatrixSet.of(second), By.INVERTIBLE).isEquivalent());
    Blockform both = floating(sum(first, second));
    assertEquals(List.of(0, 0), both.diagonalize(By.INVERTIBLE).classes());
    BlockForm flag = both.triangularize();
    assertEquals(List.of(0, 0), flag.classes());
    assertTrue(both.verify(flag.claim()).holds());
    assertEquals(4, both.commutant().dimension());
  }

  /** Hopping that favours one direction, and the position. */
  private static List<Matrix> chain(int size, double bias) {
    return List.of(
        matrix(size, (i, j) -> j == i + 1 ? bias : i == j + 1 ? 1 / bias : 0),
        matrix(size, (i, j) -> i.equals(j) ? i + 0.5 : 0));
  }

  private static List<Matrix> sum(List<Matrix> first, List<Matrix> second) {
    return IntStream.range(0, first.size())
        .mapToObj(k -> Tables.blockDiagonal(List.of(first.get(k), second.get(k))))
        .toList();
  }

  private static Blockform floating(List<Matrix> set) {
    return Blockform.of(MatrixSet.of(set)).backend("double");
  }

  private static Matrix matrix(int size, ToDoubleBiFunction<Integer, Integer> entry) {
    return Matrix.of(size, size, (i, j) -> Value.of(entry.applyAsDouble(i, j), 0));
  }
}
