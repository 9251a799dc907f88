package org.blockform.exact.internal.modular;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.core.internal.FiniteField;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.Backend;
import org.blockform.spi.Backends;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Reach;
import org.blockform.spi.Resolution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModularBackendTest {
  private static final MatrixSet INPUT = MatrixSet.of(new long[][] {{1}});

  private final Backend backend = Backends.named("modular");
  private final Arithmetic seven = backend.open(INPUT.modulo(7));

  @Test
  void takesItsPrimeFromTheInput() {
    assertEquals("GF(7)", seven.field().name());
    assertEquals(0, backend.preference(INPUT));
    assertTrue(backend.preference(INPUT.modulo(7)) > 0);
    assertRefused("--modulus", () -> backend.open(INPUT));
    assertRefused("2147483647", () -> backend.open(INPUT.modulo(2147483659L)));
  }

  /** As GAP's ConwayPolynomial gives them. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "7 | 4, 1",
        "9 | 2, 2, 1",
        "64 | 1, 1, 0, 1, 1, 0, 1",
        "625 | 2, 4, 4, 0, 1",
        "729 | 2, 2, 1, 0, 2, 0, 1",
        "4096 | 1, 1, 0, 1, 0, 1, 1, 1, 0, 0, 0, 0, 1",
        "59049 | 2, 1, 0, 0, 2, 2, 2, 0, 0, 0, 1",
        "63001 | 6, 242, 1",
        "65536 | 1, 0, 1, 1, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1"
      })
  void hasTheGeneratorOfGap(int order, String polynomial) {
    int[] expected = Stream.of(polynomial.split(", ")).mapToInt(Integer::parseInt).toArray();
    assertArrayEquals(expected, FiniteField.of(order).conwayPolynomial());
  }

  @Test
  void readsTheElementsOfSubfields() {
    Arithmetic field = backend.open(INPUT.modulo(81));
    String[][] entries = {{"Z(3^4)", "Z(9)", "Z(3)", "Z(9)^2-Z(9)", "1/Z(81)", "Z(81)^(-2)", "4"}};
    assertEquals(
        "[[Z(81), Z(81)^10, 2, 1, Z(81)^79, Z(81)^78, 1]]",
        field.matrix(Matrix.of(entries)).toMatrix().toString());
    assertRefused(
        "Z(27) does not lie in GF(81)", () -> field.matrix(Matrix.of(new String[][] {{"Z(27)"}})));
    assertRefused("prime power up to 65536", () -> INPUT.modulo(1 << 17));
  }

  @Test
  void reducesFractionsAndLongIntegers() {
    String[][] entries = {{"1/2", "-1", "0.1", "7/14", "100000000000000000000000"}};
    assertEquals(
        Matrix.of(new long[][] {{4, 6, 5, 4, 5}}), seven.matrix(Matrix.of(entries)).toMatrix());
  }

  @Test
  void namesThePlaceOfAnEntryOutsideTheField() {
    assertRefused(
        "row 1, column 2: a denominator is zero modulo 7",
        () -> seven.matrix(Matrix.of(new String[][] {{"1", "3/14"}})));
    assertRefused("row 2, column 1", () -> seven.matrix(Matrix.of(new String[][] {{"1"}, {"i"}})));
  }

  @Test
  void refusesWhatAPrimeFieldLacks() {
    FieldMatrix identity = seven.identity(2);
    assertThrows(UnsupportedOperationException.class, identity::adjoint);
    assertThrows(
        UnsupportedOperationException.class,
        () -> identity.primaryParts(Reach.COMPLEX, new Resolution(0, 0)));
    assertThrows(
        IllegalArgumentException.class, () -> identity.plus(PrimeArithmetic.of(5).identity(2)));
  }

  @Test
  void stopsWhenInterrupted() {
    FieldMatrix identity = seven.identity(50);
    Thread.currentThread().interrupt();
    try {
      assertThrows(CancellationException.class, () -> identity.times(identity));
      assertThrows(CancellationException.class, () -> identity.kernel(0));
    } finally {
      Thread.interrupted();
    }
  }

  @Test
  void primesDescendFromTheLimitOfDoubleLanes() {
    assertEquals(List.of(67108859, 67108837), List.of(Primes.get(0), Primes.get(1)));
  }

  private static void assertRefused(String cause, Executable call) {
    String message = assertThrows(InvalidInputException.class, call).getMessage();
    assertTrue(message.contains(cause), message);
  }
}
