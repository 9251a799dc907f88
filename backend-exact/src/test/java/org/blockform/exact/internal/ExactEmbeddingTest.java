package org.blockform.exact.internal;

import static org.blockform.exact.internal.Fixtures.matrix;
import static org.blockform.exact.internal.Fixtures.over;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.Value;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.Embedding;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.PrimaryPart;
import org.blockform.spi.Reach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExactEmbeddingTest {
  private final Arithmetic rationals = over("1");
  private final Embedding embedding = rationals.embedding().orElseThrow();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2/3                                | 5  | 0.66667
          100                                | 9  | 100
          123456                             | 2  | 1.2e+5
          sqrt(2)                            | 30 | 1.41421356237309504880168872421
          sqrt(10^80+1)-10^40                | 3  | 5e-41
          sqrt(2)*sqrt(3)-sqrt(6)            | 9  | 0
          E(5)+E(5)^4                        | 6  | 0.618034
          sqrt(E(3)+E(3)^2)                  | 6  | i
          2*E(10000)                         | 6  | 2+0.00126*i
          root(-2,0,0,1;1,0)                 | 50 | 1.2599210498948731647672106072782283505702514647015
          root(-2,0,0,1;-1,-1)^3             | 90 | 2
          """)
  void roundsToCorrectDigits(String input, int digits, String expected) {
    assertEquals(
        expected, embedding.round(Value.parse(input), digits).toString().replace("1*i", "i"));
  }

  @Test
  void refusesToRoundWhatIsNoNumber() {
    assertThrows(
        InvalidInputException.class, () -> embedding.round(Value.parse("1/(sqrt(2)^2-2)"), 5));
    assertThrows(InvalidInputException.class, () -> embedding.round(Value.parse("t"), 5));
  }

  @Test
  void approximatesDespiteCancellation() {
    FieldMatrix tiny = matrix(rationals, "(root(-2,0,0,1;1,0)-1)^300");
    assertEquals(1, embedding.signum(tiny));
    assertEquals(-1, embedding.signum(matrix(rationals, "(1-sqrt(2))^301")));
    assertEquals(1, tiny.toMatrix().get(0, 0).real() / Math.pow(Math.cbrt(2) - 1, 300), 1e-12);
    assertEquals(0, matrix(rationals, "E(7) E(7)+E(7)^6").toMatrix().get(0, 1).imaginary());
  }

  @Test
  void separatesCloseRoots() {
    // Two roots of x⁵ − 2(10²⁰x − 1)² agree to 50 digits.
    FieldMatrix matrix = Fixtures.companion(rationals, "-2 4*10^20 -2*10^40 0 0");
    List<PrimaryPart> parts = Fixtures.parts(matrix, Reach.COMPLEX);
    Set<Value> roots = new HashSet<>();
    for (PrimaryPart part : parts) {
      Value root = part.factor().toMatrix().get(0, 0);
      roots.add(embedding.round(Value.parse(root.toString()), 70));
    }
    assertEquals(5, roots.size());
    assertTrue(embedding.areIndependent(parts.stream().map(PrimaryPart::vector).toList()));
  }

  @Test
  void doesNotCallDependentColumnsIndependent() {
    FieldMatrix first = matrix(rationals, "sqrt(2); sqrt(8)");
    assertFalse(embedding.areIndependent(List.of(first, matrix(rationals, "E(7); 2*E(7)"))));
    assertTrue(embedding.areIndependent(List.of(first, matrix(rationals, "E(7); 2*E(7)+1/10^60"))));
    assertFalse(embedding.areIndependent(List.of(first, matrix(rationals, "1; 2"))));
  }

  @ParameterizedTest
  @CsvSource({
    "1, 1, 2, sqrt(2)/2",
    "3, 8, 18, 2",
    "1+sqrt(2)*i, 1, 6, sqrt(6)/6+sqrt(3)*i/3",
    "1, 1000003^2*1000033, 1000033, 1000003",
    "2, 1, 40-8*sqrt(5), 1/sqrt(10-2*sqrt(5))",
    "i, 2+sqrt(2), 8+4*sqrt(2), i/2"
  })
  void simplifiesScalingByRoots(String entry, String row, String column, String expected) {
    Value value =
        embedding
            .scaledByRoots(
                matrix(rationals, entry), matrix(rationals, row), matrix(rationals, column))
            .get(0, 0);
    assertEquals(expected, value.toString());
    assertEquals(Value.parse(expected).real(), value.real(), 1e-15);
    assertEquals(Value.parse(expected).imaginary(), value.imaginary(), 1e-15);
  }

  /** The expression must be the number that it is approximated by, wherever its roots stand. */
  @Test
  void longRadicandsMayStandAboveOrBelow() {
    List<String> squares = List.of("12*(10^30+57)", "1/(12*(10^30+57))", "1/(10^31+33)", "8");
    for (String row : squares) {
      for (String column : squares) {
        Value value =
            embedding
                .scaledByRoots(
                    matrix(rationals, "6"), matrix(rationals, row), matrix(rationals, column))
                .get(0, 0);
        double expected = 6 * Math.sqrt(Value.parse(row).real() / Value.parse(column).real());
        assertEquals(1, value.real() / expected, 1e-14);
        assertEquals(1, Value.parse(value.toString()).real() / expected, 1e-14);
      }
    }
  }

  @Test
  void solvesInDecimalsWithPivoting() {
    FieldMatrix square = embedding.approximate(matrix(rationals, "1/10^60 E(7); 1 1"), 30);
    FieldMatrix right = embedding.approximate(matrix(rationals, "E(7); sqrt(3)"), 30);
    Matrix solution = square.solve(right).orElseThrow().toMatrix();
    assertEquals("0.73205080756887729353", embedding.round(solution.get(0, 0), 20).toString());
    assertEquals(
        -Math.sin(2 * Math.PI / 7), square.adjoint().toMatrix().get(1, 0).imaginary(), 1e-15);
  }
}
