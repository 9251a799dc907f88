package org.blockform.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class MatrixTest {
  @Test
  void everyEntryComesBackAsItWasGiven() {
    String[][] rows = {
      {"0", "-9223372036854775808", "9223372036854775808", "1.50"},
      {"1e-300", "0.12345678901234567890123", "1.5-2.5*i", "3+4*i"},
      {"1/3", "sqrt(2)", "1+99999999999999999999*i", "0.0"}
    };
    Matrix matrix = Matrix.of(rows);
    for (int row = 0; row < 3; row++) {
      for (int column = 0; column < 4; column++) {
        Value given = Value.parse(rows[row][column]);
        assertEquals(given, matrix.get(row, column));
        assertEquals(given.real(), matrix.realParts()[column * 3 + row]);
        assertEquals(given.imaginary(), matrix.imaginaryParts()[column * 3 + row]);
      }
    }
    assertTrue(matrix.hasDecimals());
    assertFalse(matrix.isReal());
  }

  @Test
  void aSparseMatrixAddsEntriesAndVisitsThemByColumn() {
    Matrix.SparseBuilder builder = Matrix.sparse(2, 2);
    builder.add(0, 1, Value.of(2));
    builder.add(1, 0, Value.ONE);
    builder.add(0, 1, Value.ONE);
    builder.add(1, 1, Value.ONE);
    builder.add(1, 1, Value.of(-1));
    List<String> visited = new ArrayList<>();
    builder.build().forEachNonZero((row, column) -> visited.add(row + "," + column));
    assertEquals(List.of("1,0", "0,1"), visited);
    assertEquals(Matrix.of(new long[][] {{0, 3}, {1, 0}}), builder.build());
  }

  @Test
  void sparseEntriesComeBackAsTheSumOfWhatWasAdded() {
    List<Value> kinds =
        List.of(
            Value.of(3),
            Value.of(-3),
            Value.of(0.5, 0),
            Value.of(0, -2),
            Value.of((1L << 53) + 1),
            Value.parse("1/3"),
            Value.parse("sqrt(2)"));
    Random random = new Random(0);
    for (int round = 0; round < 300; round++) {
      int columns = 1 + random.nextInt(60);
      Map<List<Integer>, List<Value>> terms = new HashMap<>();
      Matrix.SparseBuilder builder = Matrix.sparse(3, columns, random.nextInt(8));
      for (int k = random.nextInt(30); k > 0; k--) {
        List<Integer> place = List.of(random.nextInt(3), random.nextInt(columns));
        Value value = kinds.get(random.nextInt(1 + round % kinds.size()));
        terms.computeIfAbsent(place, key -> new ArrayList<>()).add(value);
        builder.add(place.get(0), place.get(1), value);
      }
      Matrix expected =
          Matrix.of(3, columns, (i, j) -> Value.sum(terms.getOrDefault(List.of(i, j), List.of())));
      Matrix sparse = builder.build();
      builder.add(0, 0, 1);
      assertEquals(expected, sparse);
      assertEquals(expected.isReal(), sparse.isReal());
      assertEquals(expected.hasDecimals(), sparse.hasDecimals());
      assertEquals(listed(expected.nonZeros(), columns), listed(sparse.nonZeros(), columns));
    }
  }

  @Test
  void emptyColumnsTakeNoMemory() {
    int n = Integer.MAX_VALUE - 1;
    Matrix.SparseBuilder builder = Matrix.sparse(n, n);
    builder.add(5, n - 1, 0.25, 1);
    builder.add(n - 1, 7, 2, 0);
    NonZeros entries = builder.build().nonZeros();
    assertEquals(List.of(0, 1, 2), List.of(entries.start(7), entries.start(8), entries.start(n)));
    assertEquals(n - 1, entries.row(0));
    assertEquals(Value.of(0.25, 1), entries.value(1));
    assertTrue(entries.isFloating());
    refused("row 1, column 2: NaN", () -> builder.add(0, 1, Double.NaN, 0));
  }

  private static List<Object> listed(NonZeros entries, int columns) {
    List<Object> all = new ArrayList<>(List.of(entries.count()));
    for (int column = 0; column < columns; column++) {
      for (int k = entries.start(column); k < entries.start(column + 1); k++) {
        all.add(
            List.of(
                column, entries.row(k), entries.value(k), entries.real(k), entries.imaginary(k)));
      }
    }
    return all;
  }

  @Test
  void arraysAreCopied() {
    double[] parts = {1, 2, 3, 4};
    Matrix matrix = Matrix.ofColumnMajor(2, 2, parts, parts);
    parts[1] = 0;
    matrix.realParts()[1] = 0;
    matrix.imaginaryParts()[1] = 0;
    assertEquals(Value.of(2, 2), matrix.get(1, 0));
  }

  @Test
  void aBadSetIsRefusedWithTheMatrixAndTheCause() {
    refused("the set is empty", () -> MatrixSet.of(List.of()));
    refused("matrix A1: ragged rows", () -> MatrixSet.of(new long[][] {{1, 2}, {3}}));
    refused("matrix A1 is 1x2, not square", () -> MatrixSet.of(new long[][] {{1, 2}}));
    refused("matrix A2 is 2x2, but A1 is 1x1", () -> MatrixSet.of(new long[1][1], new long[2][2]));
    refused(
        "matrix A1: row 1, column 2: NaN",
        () -> MatrixSet.of(new double[][] {{1, Double.NaN}, {1, 1}}));
    refused("matrix A1: row 1, column 1: infinity", () -> MatrixSet.of(new String[][] {{"inf"}}));
    refused("the modulus 6 is not a prime", () -> MatrixSet.of(new long[1][1]).modulo(6));
    refused("a matrix cannot be -1x-1", () -> Matrix.sparse(-1, -1));
  }

  private static void refused(String start, Runnable call) {
    String message = assertThrows(InvalidInputException.class, call::run).getMessage();
    assertTrue(message.startsWith(start), message);
  }
}
