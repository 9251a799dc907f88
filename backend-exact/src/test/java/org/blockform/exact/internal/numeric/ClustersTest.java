package org.blockform.exact.internal.numeric;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigInteger;
import org.blockform.exact.internal.rational.Polynomial;
import org.junit.jupiter.api.Test;

class ClustersTest {
  /** (x² − 2)² − 3/4ᵏ has the roots ±√(2 ± √3/2ᵏ), which lie √(3/2)/2ᵏ apart in pairs. */
  @Test
  void rootsThatAgreeInHundredsOfDigitsAreToldApart() {
    int k = 2000;
    Polynomial tiny = Polynomial.constant(BigInteger.valueOf(-3), BigInteger.ONE.shiftLeft(2 * k));
    IsolatedRoots roots = new IsolatedRoots(Polynomial.of(4, 0, -4, 0, 1).plus(tiny), 0);
    assertEquals(4, roots.realCount());
    Ball gap = roots.get(3, 2 * k).minus(roots.get(2, 2 * k));
    assertEquals(Math.sqrt(1.5), gap.centre().shifted(k).realPart(), 1e-12);
  }
}
