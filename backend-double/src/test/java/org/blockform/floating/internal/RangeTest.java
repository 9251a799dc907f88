package org.blockform.floating.internal;

import static org.blockform.floating.internal.Samples.NUMERICS;
import static org.blockform.floating.internal.Samples.REAL;
import static org.blockform.floating.internal.Samples.assertClose;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.Stream;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.core.Value;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.PrimaryPart;
import org.blockform.spi.Reach;
import org.blockform.spi.Resolution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Entries at both ends of double precision, and shapes past the end of an array. */
class RangeTest {
  /** Small integers, which every power of two below scales exactly. Its eigenvalues are ±5, 6. */
  private static final FieldMatrix SYMMETRIC =
      Samples.of(new double[] {3, 4, 0}, new double[] {4, -3, 0}, new double[] {0, 0, 6});

  @ParameterizedTest
  @ValueSource(ints = {-1066, -1030, -540, 520, 1000, 1021})
  void factorisationsDoNotDependOnTheScale(int exponent) {
    double unit = Math.scalb(1.0, exponent);
    double error = 1e-14 * unit + Double.MIN_VALUE;
    for (String phase : List.of("1", "i")) {
      FieldMatrix plain = SYMMETRIC.scaledBy(REAL.matrix(Matrix.of(new String[][] {{phase}})));
      FieldMatrix a = plain.scaledBy(unit);
      double half = Math.scalb(1.0, -exponent / 2);
      assertTrue(a.scaledBy(half).scaledBy(1 / (half * unit)).minus(plain).isZero());
      assertEquals(Math.sqrt(86) * unit, NUMERICS.norm(a), error);
      double[][] norms = NUMERICS.blockNorms(a, new int[] {2, 1}, new int[] {2, 1});
      assertEquals(Math.sqrt(50) * unit, norms[0][0], error);
      assertEquals(6 * unit, norms[1][1]);
      assertEquals(6 * unit, NUMERICS.singularValues(a)[0], error);
      assertEquals(1, a.span(5.5 * unit).dimension());
      assertEquals(2, a.kernel(5.5 * unit).columns());
      assertClose(NUMERICS.orthonormalize(plain), NUMERICS.orthonormalize(a), 1e-14);
      assertClose(NUMERICS.polarFactor(plain), NUMERICS.polarFactor(a), 1e-14);
      assertClose(REAL.identity(3), a.solve(a).orElseThrow(), 1e-14);
      assertEquals(unit, NUMERICS.norm(plain.solve(a.block(0, 0, 3, 1)).orElseThrow()), error);
      int count = 0;
      for (PrimaryPart part : a.primaryParts(Reach.COMPLEX, new Resolution(0, 1e6))) {
        FieldMatrix v = part.vector();
        assertClose(plain.times(v), v.times(v.adjointTimes(plain.times(v))), 1e-13);
        count++;
      }
      assertEquals(3, count);
    }
    assertEquals(
        -5 * unit, NUMERICS.hermitianEigensystem(SYMMETRIC.scaledBy(unit)).values()[0], error);
  }

  @Test
  void columnsOfOppositeScalesStayIndependent() {
    FieldMatrix columns = SYMMETRIC.times(Samples.diagonal(1e300, 1e-300, 1));
    assertClose(NUMERICS.orthonormalize(SYMMETRIC), NUMERICS.orthonormalize(columns), 1e-14);
    FieldMatrix last = NUMERICS.complement(columns.block(0, 0, 3, 2));
    assertEquals(1, NUMERICS.norm(last.block(2, 0, 1, 1)), 1e-14);
  }

  @Test
  void aRightSideNearTheLargestNumberIsSolved() {
    FieldMatrix a = Samples.of(new double[] {2, 2}, new double[] {-2, 2});
    FieldMatrix b = Samples.of(new double[] {1.7e308}, new double[] {1.7e308});
    assertEquals(0.85e308, NUMERICS.norm(a.solve(b).orElseThrow()), 1e294);
  }

  @Test
  void sparseInputIsCheckedAndAShapeThatFitsNoArrayIsRefused() {
    Matrix.SparseBuilder doubles = Matrix.sparse(2, 2);
    doubles.add(1, 0, 1e-320, 0);
    Matrix tiny = doubles.build();
    assertEquals(1e-320, NUMERICS.norm(new DoubleBackend().open(MatrixSet.of(tiny)).matrix(tiny)));
    Stream.of("10^400", "1/10^400")
        .forEach(
            entry -> {
              Matrix.SparseBuilder exact = Matrix.sparse(2, 2);
              exact.add(1, 0, Value.parse(entry));
              MatrixSet set = MatrixSet.of(exact.build());
              assertThrows(InvalidInputException.class, () -> new DoubleBackend().open(set));
            });
    Matrix huge = Matrix.sparse(46_341, 46_341).build();
    assertTrue(
        assertThrows(InvalidInputException.class, () -> REAL.matrix(huge))
            .getMessage()
            .contains("too large"));
  }
}
