package org.blockform.floating.internal;

import static org.blockform.floating.internal.Samples.NUMERICS;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.core.NoAnswerException;
import org.blockform.core.Over;
import org.blockform.core.Value;
import org.blockform.spi.Backend;
import org.blockform.spi.Backends;
import org.blockform.spi.FieldMatrix;
import org.junit.jupiter.api.Test;

class DoubleBackendTest {
  private final Backend backend = Backends.named("double");

  @Test
  void onlyRealInputOffersTheReals() {
    assertEquals(
        Set.of(Over.REAL, Over.COMPLEX),
        backend.open(MatrixSet.of(new String[][] {{"sqrt(2)"}})).fields());
    assertEquals(Set.of(Over.COMPLEX), backend.open(MatrixSet.of(new String[][] {{"i"}})).fields());
  }

  @Test
  void multiplesOfTheIdentityActAsTheirEntriesDo() {
    for (boolean complex : new boolean[] {false, true}) {
      Samples samples = new Samples(0, complex);
      FieldMatrix a = new Samples(1, !complex).gaussian(3, 3);
      FieldMatrix factor = samples.gaussian(1, 1);
      FieldMatrix implied = Samples.REAL.identity(3).scaledBy(factor).scaledBy(2);
      FieldMatrix written = Samples.diagonal(2, 2, 2).scaledBy(factor);
      double[] weights = {3, -1};
      Samples.assertClose(written, implied, 0);
      Samples.assertClose(a.minus(written), a.minus(implied), 1e-14);
      Samples.assertClose(a.times(written), a.times(implied), 1e-14);
      Samples.assertClose(written.times(written), implied.times(implied), 1e-14);
      Samples.assertClose(
          Samples.REAL.combine(List.of(written, a), weights),
          Samples.REAL.combine(List.of(implied, a), weights),
          1e-14);
    }
  }

  @Test
  void columnsThatAreNearlyOrthonormalAreStillMended() {
    Samples samples = new Samples(0, false);
    FieldMatrix q = samples.unitary(150, 120);
    Samples.assertClose(q, Samples.NUMERICS.orthonormalize(q), 0);
    FieldMatrix nudged = q.plus(Samples.of(150, 120, (i, j) -> i == 7 && j == 90 ? 1e-11 : 0));
    Samples.assertOrthonormal(Samples.NUMERICS.orthonormalize(nudged));
  }

  @Test
  void refusesAModulus() {
    MatrixSet input = MatrixSet.of(new long[][] {{1}}).modulo(7);
    assertThrows(InvalidInputException.class, () -> backend.open(input));
    assertEquals(0, backend.preference(input));
  }

  @Test
  void refusesAMatrixThatWouldUnderflowAsAWhole() {
    MatrixSet tiny = MatrixSet.of(new String[][] {{"1e-400", "0"}, {"0", "2e-400"}});
    String message =
        assertThrows(InvalidInputException.class, () -> backend.open(tiny)).getMessage();
    assertTrue(message.startsWith("matrix A1: every entry is too small"), message);
    MatrixSet mixed = MatrixSet.of(new String[][] {{"1e-400", "0"}, {"0", "2"}});
    assertEquals(
        2, backend.open(mixed).matrix(mixed.matrices().get(0)).trace().toMatrix().get(0, 0).real());
  }

  @Test
  void namesAnEntryThatIsNoFiniteDouble() {
    Map<Value, String> causes =
        Map.of(Value.symbol("t"), "'t'", Value.parse("10^400"), "beyond double precision");
    causes.forEach(
        (entry, cause) -> {
          Matrix matrix = Matrix.of(2, 2, (i, j) -> i == 1 && j == 0 ? entry : Value.ONE);
          String message =
              assertThrows(InvalidInputException.class, () -> backend.open(MatrixSet.of(matrix)))
                  .getMessage();
          assertTrue(message.startsWith("matrix A1: row 2, column 1: "), message);
          assertTrue(message.contains(cause), message);
          assertThrows(InvalidInputException.class, () -> Samples.REAL.matrix(matrix));
        });
  }

  @Test
  void normsNeitherOverflowNorUnderflow() {
    for (double scale : new double[] {1e-300, 1, 1e300}) {
      FieldMatrix a = Samples.diagonal(3, 4, 12).scaledBy(scale);
      assertEquals(13 * scale, NUMERICS.norm(a), 1e-14 * scale);
      double[][] norms = NUMERICS.blockNorms(a, new int[] {2, 0, 1}, new int[] {2, 1});
      assertArrayEquals(new double[] {5 * scale, 0}, norms[0], 1e-14 * scale);
      assertArrayEquals(new double[] {0, 0}, norms[1]);
      assertArrayEquals(new double[] {0, 12 * scale}, norms[2], 1e-14 * scale);
    }
  }

  @Test
  void overflowIsNoAnswer() {
    FieldMatrix huge = Samples.diagonal(1e200, 1);
    assertThrows(NoAnswerException.class, () -> huge.times(huge).kernel(0));
    assertThrows(NoAnswerException.class, () -> huge.times(huge).toMatrix());
  }

  @Test
  void anInterruptStopsTheKernels() {
    FieldMatrix a = new Samples(0, false).gaussian(200, 200);
    Thread.currentThread().interrupt();
    try {
      assertThrows(CancellationException.class, () -> a.times(a));
      assertThrows(CancellationException.class, () -> NUMERICS.hermitianEigensystem(a));
    } finally {
      assertTrue(Thread.interrupted());
    }
  }
}
