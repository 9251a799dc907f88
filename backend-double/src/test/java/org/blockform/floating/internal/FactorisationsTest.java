package org.blockform.floating.internal;

import static org.blockform.floating.internal.Samples.NUMERICS;
import static org.blockform.floating.internal.Samples.REAL;
import static org.blockform.floating.internal.Samples.assertClose;
import static org.blockform.floating.internal.Samples.assertOrthonormal;
import static org.blockform.floating.internal.Samples.assertSmall;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.blockform.core.Matrix;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Numerics.Eigensystem;
import org.junit.jupiter.api.Test;

/** Each factorisation against its defining identities, on matrices of every shape and rank. */
class FactorisationsTest {
  private static final int SEEDS = 120;

  @Test
  void productsMatchTheirDefinition() {
    for (int seed = 0; seed < SEEDS; seed++) {
      Samples samples = new Samples(seed, seed % 2 == 0);
      int m = seed == 0 ? 1100 : samples.random.nextInt(70);
      int k = samples.random.nextInt(110);
      int n = seed == 1 ? 300 : samples.random.nextInt(12);
      FieldMatrix a = samples.gaussian(m, k);
      FieldMatrix b = new Samples(seed, seed % 4 < 2).gaussian(k, n);
      FieldMatrix expected = naiveProduct(a.toMatrix(), b.toMatrix());
      assertClose(expected, a.times(b), 1e-11);
      assertClose(expected, a.adjoint().adjointTimes(b), 1e-11);
    }
  }

  @Test
  void combinationsMatchSums() {
    FieldMatrix real = new Samples(0, false).gaussian(70, 61);
    FieldMatrix complex = new Samples(1, true).gaussian(70, 61);
    assertClose(
        real.scaledBy(3).minus(complex),
        REAL.combine(List.of(real, complex, complex), new double[] {3, -1, 0}),
        1e-13);
  }

  @Test
  void spanAndKernelHaveThePlantedRank() {
    for (int seed = 0; seed < SEEDS; seed++) {
      Samples samples = new Samples(seed, seed % 2 == 0);
      int rank = samples.random.nextInt(20);
      int m = rank + samples.random.nextInt(20);
      int n = rank + samples.random.nextInt(20);
      double scale = Math.pow(1e250, seed % 3 - 1);
      FieldMatrix unscaled = samples.unitary(m, rank).times(samples.unitary(n, rank).adjoint());
      FieldMatrix a = unscaled.scaledBy(scale);
      assertEquals(rank, a.span(1e-10 * scale).dimension());
      assertEquals(n - rank, a.kernel(1e-10 * scale).columns());
      double[] expected = new double[Math.min(m, n)];
      Arrays.fill(expected, 0, rank, scale);
      assertArrayEquals(expected, NUMERICS.singularValues(a), 1e-13 * scale);
    }
  }

  @Test
  void spanKernelAndComplementAreOrthonormalAndRight() {
    forAll(
        a -> {
          double bound = 1e-11 * NUMERICS.norm(a);
          FieldMatrix basis = a.span(bound / 10).basis();
          assertOrthonormal(Samples.beside(basis, NUMERICS.complement(basis)));
          assertClose(a, basis.times(basis.adjointTimes(a)), bound);
          FieldMatrix kernel = a.kernel(bound / 10);
          assertOrthonormal(kernel);
          assertSmall(a.times(kernel), bound);
        });
  }

  @Test
  void kernelStartsWithTheSmallestSingularValue() {
    FieldMatrix kernel = Samples.diagonal(1e-3, 1, 1e-9, 1e-6).kernel(1e-2);
    double[] entries = Arrays.stream(kernel.toMatrix().realParts()).map(Math::abs).toArray();
    assertArrayEquals(new double[] {0, 0, 1, 0, 0, 0, 0, 1, 1, 0, 0, 0}, entries, 1e-15);
  }

  @Test
  void qrAndPolarFactorsLeavePositiveFactors() {
    forAll(
        any -> {
          FieldMatrix a = any.rows() < any.columns() ? any.adjoint() : any;
          double bound = 1e-13 * NUMERICS.norm(a);
          FieldMatrix q = NUMERICS.orthonormalize(a);
          assertOrthonormal(q);
          Matrix r = q.adjointTimes(a).toMatrix();
          for (int j = 0; j < a.columns(); j++) {
            assertTrue(r.get(j, j).real() >= -bound);
            assertEquals(0, r.get(j, j).imaginary(), bound);
            assertSmall(REAL.matrix(r).block(j + 1, j, a.columns() - j - 1, 1), bound);
          }
          FieldMatrix polar = NUMERICS.polarFactor(a);
          assertOrthonormal(polar);
          double nuclearNorm = Arrays.stream(NUMERICS.singularValues(a)).sum();
          assertEquals(nuclearNorm, NUMERICS.dot(polar, a), 10 * bound);
          assertClose(a, polar.times(a.adjointTimes(polar)), 10 * bound);
        });
  }

  @Test
  void eigensystemDiagonalizesTheHermitianPart() {
    forAll(
        any -> {
          int n = Math.min(any.rows(), any.columns());
          for (FieldMatrix a : List.of(any.block(0, 0, n, n), any.adjointTimes(any))) {
            Eigensystem system = NUMERICS.hermitianEigensystem(a);
            assertOrthonormal(system.vectors());
            assertArrayEquals(Arrays.stream(system.values()).sorted().toArray(), system.values());
            assertClose(
                a.plus(a.adjoint()).scaledBy(0.5).times(system.vectors()),
                system.vectors().times(Samples.diagonal(system.values())),
                1e-13 * NUMERICS.norm(a));
          }
        });
  }

  @Test
  void solveGivesLeastSquaresOfLeastNorm() {
    for (int seed = 0; seed < SEEDS; seed++) {
      Samples samples = new Samples(seed, seed % 2 == 0);
      int m = samples.random.nextInt(12);
      int n = seed % 3 == 0 ? m : samples.random.nextInt(12);
      int rank = Math.max(0, Math.min(m, n) - samples.random.nextInt(2));
      FieldMatrix a = samples.gaussian(m, rank).times(samples.gaussian(rank, n));
      FieldMatrix b = new Samples(-seed, seed % 4 < 2).gaussian(m, seed % 5);
      assertEquals(m == n && rank < n, a.solve(b).isEmpty());
      a.solve(b)
          .ifPresent(
              x -> {
                assertSmall(a.adjointTimes(a.times(x).minus(b)), 1e-11 * (1 + NUMERICS.norm(x)));
                assertSmall(a.kernel(1e-10).adjointTimes(x), 1e-10 * NUMERICS.norm(x));
              });
    }
  }

  private static void forAll(Consumer<FieldMatrix> property) {
    for (int seed = 0; seed < SEEDS; seed++) {
      Samples samples = new Samples(seed, seed % 2 == 0);
      int m = samples.random.nextInt(seed % 10 == 0 ? 70 : 16);
      int n = seed % 3 == 0 ? m : samples.random.nextInt(16);
      int k = Math.min(m, n);
      FieldMatrix graded = Samples.of(k, k, (i, j) -> i.equals(j) ? Math.pow(0.01, i / 2) : 0);
      List<FieldMatrix> matrices = new ArrayList<>();
      matrices.add(samples.gaussian(m, n));
      matrices.add(samples.degenerate(m, n));
      matrices.add(Samples.of(m, n, (i, j) -> 1));
      matrices.add(samples.unitary(m, k));
      matrices.add(samples.unitary(m, k).times(graded).times(samples.unitary(n, k).adjoint()));
      matrices.forEach(property);
    }
  }

  private static FieldMatrix naiveProduct(Matrix a, Matrix b) {
    double[][] left = {a.realParts(), a.imaginaryParts()};
    double[][] right = {b.realParts(), b.imaginaryParts()};
    double[][] sum = new double[2][a.rows() * b.columns()];
    for (int at = 0; at < sum[0].length; at++) {
      for (int k = 0; k < a.columns(); k++) {
        int i = k * a.rows() + at % a.rows();
        int j = at / a.rows() * b.rows() + k;
        sum[0][at] += left[0][i] * right[0][j] - left[1][i] * right[1][j];
        sum[1][at] += left[0][i] * right[1][j] + left[1][i] * right[0][j];
      }
    }
    return REAL.matrix(Matrix.ofColumnMajor(a.rows(), b.columns(), sum[0], sum[1]));
  }
}
