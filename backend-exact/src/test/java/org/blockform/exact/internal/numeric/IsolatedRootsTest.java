package org.blockform.exact.internal.numeric;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;
import org.blockform.core.NoAnswerException;
import org.blockform.exact.internal.rational.Polynomial;
import org.junit.jupiter.api.Test;

class IsolatedRootsTest {
  /** The characteristic polynomial of [-1 10 0; 1 -11 1000; 0 1 -1001]. */
  @Test
  void aRootThatDwarfsTheOthersSettles() {
    IsolatedRoots roots = new IsolatedRoots(Polynomial.of(1, 11013, 1013, 1), 0);
    assertEquals(3, roots.realCount());
    assertEquals(-1002.0090827, roots.get(0, 100).parts()[0], 1e-6);
  }

  /** The roots of 1 + Π(x − aₖ) lie near the aₖ, if those are far apart. */
  @Test
  void realRootsOfManyOrdersAreFoundInOrder() {
    Random random = new Random(1);
    for (int trial = 0; trial < 40; trial++) {
      List<BigInteger> near = new ArrayList<>();
      BigInteger size = BigInteger.TEN;
      for (int k = 0; k < 2 + trial % 6; k++) {
        size = size.shiftLeft(4 + random.nextInt(4 * trial + 6)).add(BigInteger.valueOf(k));
        near.add(random.nextBoolean() ? size : size.negate());
      }
      Collections.sort(near);
      Polynomial product = Polynomial.ONE;
      for (BigInteger a : near) {
        product = product.times(Polynomial.X.minus(Polynomial.constant(a)));
      }
      IsolatedRoots roots = new IsolatedRoots(product.plus(Polynomial.ONE), 0);
      assertEquals(near.size(), roots.realCount());
      for (int k = 0; k < near.size(); k++) {
        Ball ratio = roots.get(k, 200).dividedBy(Ball.of(near.get(k), 200));
        assertEquals(1, ratio.parts()[0], 1e-4);
      }
    }
  }

  /** Eisenstein's polynomials are irreducible; the product of the roots is the constant term. */
  @Test
  void coefficientsOfManyOrdersGiveEachRootOnce() {
    Random random = new Random(2);
    for (int trial = 0; trial < 60; trial++) {
      int degree = 2 + trial % 8;
      Polynomial f = Polynomial.ONE.shifted(degree);
      for (int k = 0; k < degree; k++) {
        BigInteger odd = new BigInteger(1 + random.nextInt(5 * trial + 10), random).setBit(0);
        f = f.plus(Polynomial.constant(odd).times(random.nextBoolean() ? 2 : -2).shifted(k));
      }
      IsolatedRoots roots = new IsolatedRoots(f, 0);
      Ball product = Ball.of(1, 128);
      for (int k = 0; k < degree; k++) {
        product = product.times(roots.get(k, 128).negate());
      }
      assertTrue(product.isAccurate(100));
      assertTrue(product.minus(Ball.of(f.numerator(0), 128)).mayBeZero(), f.toString());
    }
  }

  @Test
  void aDoubleRootEndsTheSearch() {
    assertThrows(
        NoAnswerException.class, () -> new IsolatedRoots(Polynomial.of(4, 0, -4, 0, 1), 0));
  }

  @Test
  void anInterruptIsACancellationAndNeverReachesApfloat() {
    Thread caller = Thread.currentThread();
    Semaphore left = new Semaphore(0);
    Supplier<Boolean> work =
        () -> {
          caller.interrupt();
          left.acquireUninterruptibly();
          return true;
        };
    assertThrows(CancellationException.class, () -> ApfloatBridge.inMemory(work));
    left.release();
    assertThrows(CancellationException.class, () -> ApfloatBridge.rootOfUnity(7, 1000));
    assertTrue(Thread.interrupted());
    assertEquals(1, ApfloatBridge.rootOfUnity(4, 1000).parts()[1]);
  }
}
