package org.blockform.exact;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.apfloat.Apcomplex;
import org.apfloat.Apfloat;
import org.apfloat.ApfloatContext;
import org.apfloat.ApfloatMath;
import org.apfloat.Apint;
import org.apfloat.Aprational;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.Value;
import org.junit.jupiter.api.Test;

class ApfloatsTest {
  @Test
  void readsEveryKindOfNumberExactly() {
    Apcomplex[][] rows = {
      {new Aprational("-2/6"), new Apfloat("1.25")},
      {new Apcomplex(new Apint(1), new Aprational("1/2")), new Apfloat("-10.01", 20, 2)}
    };
    assertEquals("[[-1/3, 1.25], [1+i/2, -9/4]]", Apfloats.toMatrix(rows).toString());
    assertThrows(
        InvalidInputException.class, () -> Apfloats.toMatrix(new Apcomplex[][] {rows[0], {}}));
  }

  @Test
  void givesTheDigitsAskedForAndLeavesTheContextAlone() {
    long threshold = ApfloatContext.getContext().getMemoryThreshold();
    Apcomplex root =
        Apfloats.toApcomplex(Matrix.of(new String[][] {{"root(-2,0,0,1;1,0)"}}), 2000)[0][0];
    assertEquals(2000, root.precision());
    assertTrue(root.equalDigits(ApfloatMath.cbrt(new Apfloat(2, 2010))) >= 1999);
    assertEquals(new Apcomplex("(0,-0.5)"), Apfloats.toApcomplex(Value.parse("1/(2*i)"), 10));
    assertNull(ApfloatContext.getThreadContext());
    assertEquals(threshold, ApfloatContext.getContext().getMemoryThreshold());
  }
}
