package org.blockform.exact.internal.modular;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import org.blockform.core.internal.MatrixPolynomial;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.GenericArithmetic;
import org.blockform.spi.PrimaryPart;
import org.blockform.spi.Reach;
import org.blockform.spi.Resolution;
import org.junit.jupiter.api.Test;

/** Packed GF(2) against the generic defaults, at sizes on both sides of a word's end. */
class BinaryMatrixTest {
  private static final int[] SIZES = {0, 1, 2, 7, 33, 63, 64, 65, 100, 128, 130};
  private static final Arithmetic PACKED = BinaryArithmetic.INSTANCE;
  private static final Arithmetic GENERIC =
      new GenericArithmetic<>(BinaryArithmetic.FIELD, new RingsFactoriser(2));

  private final Random random = new Random(1);

  @Test
  void agreesWithTheGenericDefaults() {
    for (int trial = 0; trial < 40; trial++) {
      int rows = size();
      int columns = size();
      int inner = size();
      FieldMatrix a = drawn(rows, inner).times(drawn(inner, columns));
      FieldMatrix b = drawn(columns, size());
      FieldMatrix c = drawn(rows, columns);
      int top = random.nextInt(rows + 1);
      int left = random.nextInt(columns + 1);
      int[] some = rows == 0 ? new int[0] : random.ints(size(), 0, rows).toArray();
      int[] others = columns == 0 ? new int[0] : random.ints(size(), 0, columns).toArray();
      assertAgree(FieldMatrix::times, a, b);
      assertAgree(FieldMatrix::minus, a, c);
      assertAgree(FieldMatrix::scaledBy, a, drawn(1, 1));
      assertAgree((x, y) -> x.above(List.of(y, x)), a, c);
      assertAgree((x, y) -> x.beside(List.of(y, x)), a, c);
      assertAgree(
          (x, y) -> x.arithmetic().combine(List.of(x, y, x), new double[] {2, -1, 3}), a, c);
      assertAgree((x, y) -> x.solve(y).orElseThrow(), a, a.times(b));
      assertAgree((x, y) -> x.solve(y).orElse(x), a, c);
      assertAgree(FieldMatrix::transpose, a);
      assertAgree(FieldMatrix::trace, drawn(rows, rows));
      assertAgree(x -> x.reshape(columns, rows), a);
      assertAgree(x -> x.select(some, others), a);
      assertAgree(x -> x.block(top, left, (rows - top + 1) / 2, columns - left), a);
      assertAgree(x -> x.kernel(0), a);
      assertAgree(x -> x.span(0).basis(), a);
      assertAgree(x -> x.span(0).coordinates(), a);
    }
  }

  @Test
  void productsByTablesAgreeWithUnpackedOnes() {
    Arithmetic unpacked = PrimeArithmetic.of(2);
    for (int inner : new int[] {250, 256, 289}) {
      FieldMatrix a = drawn(131, inner, 1);
      FieldMatrix b = drawn(inner, 300, 1);
      assertEquals(
          unpacked.matrix(a.toMatrix()).times(unpacked.matrix(b.toMatrix())).toMatrix(),
          a.times(b).toMatrix());
    }
  }

  @Test
  void primaryPartsAreTheGeneralizedEigenspaces() {
    for (int size : new int[] {0, 1, 2, 3, 5, 16, 21, 22, 32}) {
      FieldMatrix block = drawn(size, size);
      FieldMatrix zero = PACKED.zero(size, size);
      FieldMatrix matrix =
          block
              .beside(List.of(zero, zero))
              .above(
                  List.of(drawn(size, size).beside(List.of(block, zero)), drawn(size, 3 * size)));
      assertEquals(checkedSpaces(GENERIC.matrix(matrix.toMatrix())), checkedSpaces(matrix));
    }
  }

  @Test
  void packedPolynomialsAgreeWithUnpackedOnes() {
    Polynomials packed = Polynomials.over(BinaryArithmetic.FIELD);
    Polynomials plain = new Polynomials(BinaryArithmetic.FIELD);
    for (int trial = 0; trial < 200; trial++) {
      int[] a = Polynomials.trimmed(random.ints(size(), 0, 2).toArray());
      int[] b = random.ints(size() + 1, 0, 2).toArray();
      b[b.length - 1] = 1;
      assertArrayEquals(plain.times(a, b), packed.times(a, b));
      assertArrayEquals(plain.quotient(a, b), packed.quotient(a, b));
      assertArrayEquals(plain.remainder(a, b), packed.remainder(a, b));
      assertArrayEquals(plain.gcd(b, a), packed.gcd(b, a));
    }
  }

  private static Map<String, String> checkedSpaces(FieldMatrix matrix) {
    Map<String, String> spaces = new HashMap<>();
    for (PrimaryPart part : matrix.primaryParts(Reach.OWN_FIELD, new Resolution(0, 0))) {
      FieldMatrix value = MatrixPolynomial.evaluate(part.factor(), matrix);
      assertFalse(part.vector().isZero() || part.transposedVector().isZero());
      assertTrue(value.times(part.vector()).isZero());
      assertTrue(value.transpose().times(part.transposedVector()).isZero());
      spaces.put(
          part.factor().toMatrix() + "^" + part.multiplicity(),
          part.space().basis().toMatrix().toString());
    }
    return spaces;
  }

  private static void assertAgree(UnaryOperator<FieldMatrix> operation, FieldMatrix a) {
    assertAgree((x, y) -> operation.apply(x), a, a);
  }

  private static void assertAgree(
      BinaryOperator<FieldMatrix> operation, FieldMatrix a, FieldMatrix b) {
    FieldMatrix expected =
        operation.apply(GENERIC.matrix(a.toMatrix()), GENERIC.matrix(b.toMatrix()));
    FieldMatrix actual = operation.apply(a, b);
    assertEquals(expected.toMatrix(), actual.toMatrix());
    // This would see a stray bit past the last row.
    assertTrue(actual.minus(PACKED.matrix(expected.toMatrix())).isZero());
  }

  private int size() {
    return SIZES[random.nextInt(SIZES.length)];
  }

  private FieldMatrix drawn(int rows, int columns) {
    return drawn(rows, columns, random.nextInt(3) == 0 ? 0.05 : 1);
  }

  private FieldMatrix drawn(int rows, int columns, double density) {
    long[] entries = new long[rows * columns];
    Arrays.setAll(entries, k -> random.nextDouble() < density ? random.nextLong() : 0);
    return PACKED.integers(rows, columns, entries);
  }
}
