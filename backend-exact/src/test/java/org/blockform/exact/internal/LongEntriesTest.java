package org.blockform.exact.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.core.Value;
import org.blockform.core.internal.MatrixPolynomial;
import org.blockform.core.internal.Orthogonalisation;
import org.blockform.exact.internal.field.Annihilator;
import org.blockform.exact.internal.field.Characteristic;
import org.blockform.exact.internal.field.Factors;
import org.blockform.exact.internal.field.NumberMatrix;
import org.blockform.exact.internal.modular.Primes;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.Embedding;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.PrimaryPart;
import org.blockform.spi.Reach;
import org.blockform.spi.Resolution;
import org.junit.jupiter.api.Test;

/** The routes that keep long numbers out of large matrices, each against the plain one. */
class LongEntriesTest {
  private final Arithmetic exact = new ExactBackend().open(MatrixSet.of(new long[][] {{1}}));
  private final Embedding embedding = exact.embedding().orElseThrow();
  private final Random random = new Random(3);

  @Test
  void orthogonalColumnsArePositiveMultiplesOfTheDefaultOnes() {
    List<FieldMatrix> samples = new ArrayList<>();
    for (int columns : new int[] {0, 1, 2, 5, 12}) {
      samples.add(drawn(12, columns, 9).scaledBy(0.3));
      samples.add(drawn(columns + 3, columns, 1L << 60));
      samples.add(drawn(12, columns, 3).plus(drawn(12, columns, 3).scaledBy(scalar("i/7"))));
    }
    // The first prime divides a leading minor.
    samples.add(exact.matrix(Matrix.of(new long[][] {{1, 1}, {0, Primes.get(0)}, {1, 1}})));
    samples.add(exact.identity(4).scaledBy(-2));
    for (FieldMatrix basis : samples) {
      FieldMatrix fast = basis.orthogonalBasis();
      FieldMatrix plain = Orthogonalisation.byHalves(basis, column -> column);
      FieldMatrix products = fast.adjointTimes(basis);
      for (int k = 0; k < basis.columns(); k++) {
        FieldMatrix ratio = column(plain, k).solve(column(fast, k)).orElseThrow();
        assertEquals(1, embedding.signum(ratio));
        assertEquals(1, embedding.signum(products.block(k, k, 1, 1)));
        assertTrue(products.block(k, 0, 1, k).isZero());
      }
    }
  }

  @Test
  void decimalsAreMadeOrthogonalToo() {
    FieldMatrix columns = embedding.approximate(drawn(6, 3, 9), 40).orthogonalBasis();
    Matrix products = columns.adjointTimes(columns).toMatrix();
    assertEquals(0, products.get(0, 1).real(), 1e-30);
    assertEquals(0, products.get(1, 2).real(), 1e-30);
    assertTrue(products.get(2, 2).real() > 1);
  }

  @Test
  void dependentColumnsAreRefused() {
    FieldMatrix dependent = drawn(6, 2, 5).times(drawn(2, 3, 5));
    assertThrows(IllegalArgumentException.class, dependent::orthogonalBasis);
    assertThrows(IllegalArgumentException.class, dependent.scaledBy(scalar("i"))::orthogonalBasis);
  }

  @Test
  void aLowMinimalPolynomialGivesTheFactorsOfTheCharacteristicOne() {
    // Copies of a cubic's companion, Jordan blocks of 5, and an eigenvalue that is 5 modulo a
    // prime.
    long[][] entries = new long[40][40];
    for (int k = 0; k < 24; k += 3) {
      entries[k + 1][k] = 1;
      entries[k + 2][k + 1] = 1;
      entries[k][k + 2] = 2;
    }
    for (int k = 24; k < 40; k++) {
      entries[k][k] = k < 33 ? 5 : 5 + Primes.get(0);
    }
    entries[24][25] = 1;
    FieldMatrix upper =
        exact.matrix(
            Matrix.of(40, 40, (i, j) -> Value.of(i == j ? 1 : i < j ? random.nextInt(3) - 1 : 0)));
    FieldMatrix hidden = upper.solve(exact.matrix(Matrix.of(entries)).times(upper)).orElseThrow();
    for (FieldMatrix matrix : List.of(hidden.scaledBy(0.5), hidden.scaledBy(scalar("1+i")))) {
      NumberMatrix numbers = ExactMatrix.unwrap(matrix);
      Annihilator annihilator = Annihilator.of(numbers);
      assertEquals(7, annihilator.polynomial().rows());
      assertEquals(Factors.of(Characteristic.of(numbers)), annihilator.factors());
      for (PrimaryPart part : matrix.primaryParts(Reach.OWN_FIELD, new Resolution(0, 0))) {
        assertEquals(part.degree() * part.multiplicity(), part.space().dimension());
        assertTrue(!part.vector().isZero());
        assertTrue(MatrixPolynomial.evaluate(part.factor(), matrix).times(part.vector()).isZero());
      }
    }
  }

  @Test
  void aLongRadicandStaysUnderItsOwnRoot() {
    BigInteger prime = BigInteger.ONE.shiftLeft(89).subtract(BigInteger.ONE);
    FieldMatrix square = scalar("9*" + prime);
    Value unit = embedding.scaledByRoots(scalar("6"), scalar("1"), square).get(0, 0);
    assertEquals("2/sqrt(" + prime + ")", unit.toString());
    assertEquals(2 / Math.sqrt(prime.doubleValue()), unit.real(), 1e-28);
    assertEquals(Value.of(6), embedding.scaledByRoots(scalar("6"), square, square).get(0, 0));
  }

  private FieldMatrix drawn(int rows, int columns, long bound) {
    return exact.integers(
        rows, columns, random.longs((long) rows * columns, -bound, bound).toArray());
  }

  private FieldMatrix scalar(String text) {
    return exact.matrix(Matrix.of(new String[][] {{text}}));
  }

  private static FieldMatrix column(FieldMatrix matrix, int k) {
    return matrix.block(0, k, matrix.rows(), 1);
  }
}
