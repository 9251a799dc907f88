package org.blockform.exact.internal;

import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.collect.Lists;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.core.Value;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.PrimaryPart;
import org.blockform.spi.Reach;
import org.blockform.spi.Resolution;

/** Builds exact matrices from short texts. */
final class Fixtures {
  static final Resolution ANY = new Resolution(0, 1);

  private Fixtures() {}

  /** The arithmetic of the field that the entries generate. */
  static Arithmetic over(String... entries) {
    return new ExactBackend().open(set(entries));
  }

  static MatrixSet set(String... entries) {
    return MatrixSet.of(
        Arrays.stream(entries).map(entry -> Matrix.of(new String[][] {{entry}})).toList());
  }

  /** Rows apart by semicolons, entries by spaces. */
  static FieldMatrix matrix(Arithmetic arithmetic, String text) {
    return arithmetic.matrix(
        Matrix.of(
            Arrays.stream(text.split("; ")).map(row -> row.split(" ")).toArray(String[][]::new)));
  }

  /** The companion matrix of the monic polynomial with these lower coefficients. */
  static FieldMatrix companion(Arithmetic arithmetic, String lower) {
    String[] coefficients = lower.split(" ");
    int size = coefficients.length;
    return arithmetic.matrix(
        Matrix.of(
            size,
            size,
            (row, column) ->
                column == size - 1
                    ? Value.ZERO.minus(Value.parse(coefficients[row]))
                    : Value.of(row == column + 1 ? 1 : 0)));
  }

  static FieldMatrix cycle(Arithmetic arithmetic, int size) {
    return companion(arithmetic, "-1" + " 0".repeat(size - 1));
  }

  static FieldMatrix random(Arithmetic arithmetic, Random random, int rows, int columns, int bits) {
    return arithmetic.matrix(
        Matrix.of(
            rows,
            columns,
            (row, column) ->
                Value.of(
                    new BigInteger(bits, random).subtract(new BigInteger(bits, random)),
                    BigInteger.ONE)));
  }

  static List<PrimaryPart> parts(FieldMatrix matrix, Reach reach) {
    return Lists.newArrayList(matrix.primaryParts(reach, ANY));
  }

  /** f(X)·V for a column f. */
  static FieldMatrix apply(FieldMatrix polynomial, FieldMatrix matrix, FieldMatrix vectors) {
    FieldMatrix sum = vectors.scaledBy(0);
    for (int k = polynomial.rows() - 1; k >= 0; k--) {
      sum = matrix.times(sum).plus(vectors.scaledBy(polynomial.block(k, 0, 1, 1)));
    }
    return sum;
  }

  static void assertEqual(FieldMatrix expected, FieldMatrix actual) {
    assertTrue(expected.minus(actual).isZero(), () -> expected + " differs from " + actual);
  }
}
