package org.blockform.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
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
    refused("the modulus 4 is not a prime", () -> MatrixSet.of(new long[1][1]).modulo(4));
    refused("a matrix cannot be -1x-1", () -> Matrix.sparse(-1, -1));
  }

  private static void refused(String start, Runnable call) {
    String message = assertThrows(InvalidInputException.class, call::run).getMessage();
    assertTrue(message.startsWith(start), message);
  }
}
