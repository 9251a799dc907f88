package org.blockform.floating.internal;

import static org.blockform.floating.internal.Samples.NUMERICS;
import static org.blockform.floating.internal.Samples.assertClose;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Numerics;
import org.junit.jupiter.api.Test;

/** Divide and conquer, on spectra that deflate in every way and crowd its secular equation. */
class HermitianEigenTest {
  private static final int SEEDS = Integer.getInteger("seeds", 12);

  @Test
  void plantedSpectraAreFound() {
    for (int seed = 0; seed < SEEDS; seed++) {
      Samples samples = new Samples(seed, seed % 2 == 0);
      int n = 39 + samples.random.nextInt(130);
      double blur = Math.pow(10, -samples.random.nextInt(18));
      IntToDoubleFunction[] spectra = {
        k -> samples.random.nextGaussian(),
        k -> k % 3 + blur * samples.random.nextGaussian(),
        k -> Math.pow(blur, 4.0 * k / n),
        k -> k == 0 ? 1 : 0
      };
      FieldMatrix basis = samples.unitary(n, n);
      for (IntToDoubleFunction spectrum : spectra) {
        double[] values = new double[n];
        Arrays.setAll(values, spectrum);
        double[] found =
            checkedValues(basis.times(Samples.diagonal(values)).times(basis.adjoint()));
        Arrays.sort(values);
        assertArrayEquals(values, found, 1e-13);
      }
    }
  }

  @Test
  void hardTridiagonalMatricesAreSolved() {
    for (int seed = 0; seed < SEEDS; seed++) {
      Samples samples = new Samples(seed, false);
      int n = 41 + samples.random.nextInt(170);
      double glue = Math.pow(10, -samples.random.nextInt(20));
      // Wilkinson's matrix, glued copies of a smaller one, a path, a graded and a ragged matrix.
      checkedValues(tridiagonal(n, k -> Math.abs(k - n / 2), k -> 1));
      checkedValues(tridiagonal(n, k -> Math.abs(k % 21 - 10), k -> k % 21 == 20 ? glue : 1));
      checkedValues(tridiagonal(n, k -> n % 2, k -> -glue));
      checkedValues(tridiagonal(n, k -> Math.pow(0.5, k), k -> Math.pow(0.5, k)));
      checkedValues(
          tridiagonal(
              n, k -> samples.random.nextInt(2), k -> Math.pow(glue, samples.random.nextDouble())));
      FieldMatrix sparse = samples.degenerate(n, n);
      checkedValues(sparse.plus(sparse.adjoint()));
    }
  }

  @Test
  void aMatrixOfSeveralStripsIsSolved() {
    FieldMatrix random = new Samples(0, false).gaussian(530, 530);
    checkedValues(random.plus(random.adjoint()));
  }

  private static FieldMatrix tridiagonal(
      int n, IntToDoubleFunction diagonal, IntToDoubleFunction neighbour) {
    FieldMatrix lower =
        Samples.of(
            n,
            n,
            (i, j) ->
                i.equals(j)
                    ? diagonal.applyAsDouble(j) / 2
                    : i == j + 1 ? neighbour.applyAsDouble(j) : 0);
    return lower.plus(lower.transpose());
  }

  private static double[] checkedValues(FieldMatrix hermitian) {
    Numerics.Eigensystem system = NUMERICS.hermitianEigensystem(hermitian);
    FieldMatrix vectors = system.vectors();
    int n = vectors.rows();
    assertClose(Samples.REAL.identity(n), vectors.adjointTimes(vectors), 1e-15 * n);
    assertClose(
        hermitian.times(vectors),
        vectors.times(Samples.diagonal(system.values())),
        1e-14 * NUMERICS.norm(hermitian));
    assertArrayEquals(Arrays.stream(system.values()).sorted().toArray(), system.values());
    return system.values();
  }
}
