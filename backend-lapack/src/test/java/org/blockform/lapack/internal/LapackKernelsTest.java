package org.blockform.lapack.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.blockform.floating.internal.dense.Dense;
import org.blockform.floating.internal.kernel.Algebra;
import org.blockform.floating.internal.kernel.JavaKernels;
import org.blockform.floating.internal.kernel.Kernels;
import org.bytedeco.javacpp.Loader;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The native kernels against Java's, at sizes that do go to OpenBLAS. */
class LapackKernelsTest {
  private static final boolean[] KINDS = {true, false};

  private final Algebra lapack = new Algebra(new LapackKernels());
  private final Algebra java = new Algebra(new JavaKernels());
  private final Random random = new Random(0);

  @BeforeAll
  static void loadsWhereverItsNativesWereFetched() {
    String platform = Loader.getPlatform();
    assumeTrue(LapackBackend.class.getResource("/org/bytedeco/openblas/" + platform) != null);
    assertEquals(Optional.empty(), new LapackBackend().problem());
  }

  @Test
  void productsAndSolutionsAgree() {
    for (boolean leftReal : KINDS) {
      for (boolean rightReal : KINDS) {
        Dense a = sample(70, 50, leftReal);
        Dense b = sample(50, 60, rightReal);
        assertClose(java.times(a, b), lapack.times(a, b));
        assertClose(java.times(a, b), lapack.adjointTimes(a.adjoint(), b));
        assertClose(java.adjointTimes(a, a), lapack.adjointTimes(a, a));
        for (Dense left :
            List.of(sample(50, 50, leftReal), sample(50, 40, leftReal), a.adjoint())) {
          assertClose(java.solve(left, b).orElseThrow(), lapack.solve(left, b).orElseThrow());
        }
      }
    }
    assertEquals(Optional.empty(), lapack.solve(Dense.zero(50, 50, true), sample(50, 1, true)));
  }

  @Test
  void orthogonalFactorsAgree() {
    for (boolean real : KINDS) {
      Dense a = sample(70, 40, real);
      assertClose(java.orthonormalize(a), lapack.orthonormalize(a));
      assertClose(java.polarFactor(a), lapack.polarFactor(a));
      assertSameSpace(java.complement(a), lapack.complement(a));
      assertArrayEquals(java.singularValues(a), lapack.singularValues(a), 1e-12);
      for (int rank : new int[] {0, 1, 33}) {
        Dense tall = java.times(sample(90, rank, real), sample(rank, 45, real));
        for (Dense deficient : List.of(tall, tall.adjoint())) {
          assertEquals(rank, lapack.range(deficient, 1e-9).columns);
          assertSameSpace(java.range(deficient, 1e-9), lapack.range(deficient, 1e-9));
          assertSameSpace(java.kernel(deficient, 1e-9), lapack.kernel(deficient, 1e-9));
        }
      }
    }
  }

  @Test
  void spectralDecompositionsRestoreTheMatrix() {
    for (boolean real : KINDS) {
      Dense a = sample(90, 90, real);
      Kernels.Eigen eigen = lapack.hermitianEigen(a);
      assertClose(java.hermitianEigen(a).values(), eigen.values());
      assertClose(
          a.plus(1, a.adjoint()).times(0.5),
          java.times(eigen.vectors().timesDiagonal(eigen.values().re), eigen.vectors().adjoint()));
      Kernels.Schur schur = lapack.kernels().schur(a);
      assertClose(a, java.times(java.times(schur.z(), schur.t()), schur.z().adjoint()));
      for (int k = 0; k < 88; k++) {
        int below = real ? k + 2 : k + 1;
        assertTrue(schur.t().block(below, k, 90 - below, 1).isZero());
      }
    }
  }

  @Test
  void eigenvectorsAreRightForAnyNumberOfBlocksOfReflectors() {
    for (boolean real : KINDS) {
      for (int n : new int[] {28, 96, 97, 98, 200}) {
        Dense a = sample(n, n, real).plusAdjoint();
        Kernels.Eigen eigen = NativeThread.call(true, w -> LapackEigen.of(w, a)).orElseThrow();
        Dense v = eigen.vectors();
        assertClose(java.times(a, v), v.timesDiagonal(eigen.values().re));
        assertClose(Dense.unitColumns(n, 0, n), java.adjointTimes(v, v));
      }
    }
  }

  @Test
  void productsInSeveralPanelsAgree() {
    for (boolean leftReal : KINDS) {
      for (boolean rightReal : KINDS) {
        Dense a = sample(30, 20, leftReal);
        Dense b = sample(20, 25, rightReal);
        Dense expected = java.times(a, b);
        assertClose(expected, NativeThread.call(true, w -> Blas.multiply(w, a, false, b, 220)));
        assertClose(
            expected, NativeThread.call(true, w -> Blas.multiply(w, a.adjoint(), true, b, 1)));
      }
    }
  }

  @Test
  void theLeanSvdAgreesAndTakesOverBeforeTheWorkspaceOverflows() {
    long n = LapackKernels.MAX_DIVIDED;
    assertTrue(5 * n * n + 7 * n < Integer.MAX_VALUE);
    for (boolean real : KINDS) {
      Dense a = sample(60, 60, real).plusAdjoint();

      Kernels.Svd svd =
          NativeThread.call(true, w -> Lapack.svd(w, a, Kernels.Vectors.BOTH, true)).orElseThrow();
      assertArrayEquals(java.singularValues(a), svd.values().re, 1e-12);
      assertClose(a, java.times(svd.left().timesDiagonal(svd.values().re), svd.right().adjoint()));
    }
  }

  @Test
  void threadsWithSmallStacksGetTheSameBits() throws InterruptedException, ExecutionException {
    Dense a = sample(900, 900, true);
    Dense b = sample(900, 20, true);
    List<FutureTask<Dense>> tasks = new ArrayList<>();
    for (int k = 0; k < 4; k++) {
      tasks.add(new FutureTask<>(() -> lapack.times(a, lapack.solve(a, b).orElseThrow())));
      new Thread(null, tasks.get(k), "small", 160 << 10).start();
    }
    for (FutureTask<Dense> task : tasks) {
      assertClose(b, task.get());
      assertArrayEquals(tasks.get(0).get().re, task.get().re);
    }
  }

  @Test
  void anInterruptStopsTheCallerAndNotTheBackend() {
    Dense a = sample(60, 60, true);
    Thread.currentThread().interrupt();
    assertThrows(CancellationException.class, () -> lapack.times(a, a));
    assertTrue(Thread.interrupted());
    assertClose(java.times(a, a), lapack.times(a, a));
  }

  @Test
  void everyInfoIsHeeded() {
    assertTrue(Lapack.succeeded(0));
    assertFalse(Lapack.succeeded(3));
    assertThrows(IllegalStateException.class, () -> Lapack.succeeded(-4));
    assertThrows(OutOfMemoryError.class, () -> Lapack.succeeded(-1010));
  }

  private Dense sample(int rows, int columns, boolean real) {
    int length = rows * columns;
    double[] imaginary = random.doubles(real ? 0 : length, -1, 1).toArray();
    return new Dense(rows, columns, random.doubles(length, -1, 1).toArray(), imaginary);
  }

  private void assertSameSpace(Dense expected, Dense actual) {
    assertEquals(expected.toString(), actual.toString());
    assertClose(java.times(expected, expected.adjoint()), java.times(actual, actual.adjoint()));
  }

  private static void assertClose(Dense expected, Dense actual) {
    assertEquals(expected.toString(), actual.toString());
    assertEquals(0, expected.plus(-1, actual).norm(), 1e-10 * expected.norm());
  }
}
