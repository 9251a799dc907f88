package org.blockform.internal.exact;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Random;
import org.blockform.core.MatrixSet;
import org.blockform.core.Value;
import org.blockform.core.internal.AccurateMaps;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.Matrices;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.Backends;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Numerics;
import org.junit.jupiter.api.Test;

/** Floating maps by elimination are those of the exact Kronecker system. */
class RoundedMapsTest {
  private final Arithmetic exact = Backends.named("exact").open(MatrixSet.of(new long[][] {{1}}));
  private final Arithmetic floating =
      Backends.named("double").open(MatrixSet.of(new long[][] {{1}}));
  private final Numerics numerics = floating.numerics().orElseThrow();

  @Test
  void theyAreAsManyAsTheExactOnesAndHoldToTheLastDigits() {
    for (int seed = 0; seed < 20; seed++) {
      Random random = new Random(1000003L * seed);
      int n = 3 + seed % 5;
      long[] entries = random.longs(n * n, -999, 1000).map(x -> x % 3 == 0 ? x : 0).toArray();
      FieldMatrix a = exact.integers(n, n, entries);
      Action from = Action.of(List.of(a));
      Action to = Action.of(List.of(a.transpose())).plus(from);
      List<FieldMatrix> maps = between(from, to, random).basis(floating);
      assertEquals(new SpunMaps(from, to, new Draws(exact, random)).basis().size(), maps.size());
      assertEquals(maps.size(), Matrices.vecs(maps).span(1e-9).dimension());
      FieldMatrix b = rounded(to.generators().get(0));
      for (FieldMatrix x : maps) {
        double defect = numerics.norm(b.times(x).minus(x.times(rounded(a))));
        assertTrue(defect <= 1e-15 * numerics.norm(b) * numerics.norm(x), "seed " + seed);
      }
    }
  }

  /** Jordan blocks of sizes 3, 1 and 1, and a rotation, which has two complex eigenvalues. */
  @Test
  void theBlockSizesAreThoseOverTheComplexNumbers() {
    FieldMatrix a =
        Matrices.blockDiagonal(
            List.of(
                exact.integers(3, 3, new long[] {0, 1, 0, 0, 0, 1, 0, 0, 0}),
                exact.zero(2, 2),
                exact.integers(2, 2, new long[] {0, 1, -1, 0})));
    Action action = Action.of(List.of(a));
    assertEquals(
        Map.of(1, 4, 3, 1), new ExactMaps(new Draws(exact, new Random(0))).blockSizes(action));
  }

  @Test
  void aComplexIdempotentGivesItsEigenvector() {
    FieldMatrix rotation = exact.integers(2, 2, new long[] {0, 1, -1, 0});
    Action action = Action.of(List.of(rotation));
    FieldMatrix turned = rounded(rotation).scaledBy(Matrices.scalar(floating, Value.I));
    FieldMatrix vector =
        between(action, action, new Random(0))
            .stableImage(
                floating.identity(2).plus(turned).scaledBy(0.4999),
                floating.integers(2, 1, new long[] {2, 1}))
            .orElseThrow();
    assertEquals(1, numerics.norm(vector), 1e-15);
    assertEquals(0, numerics.norm(turned.times(vector).minus(vector)), 1e-15);
  }

  @Test
  void entriesThatResiduesCannotShowAreRefused() {
    Action action = Action.of(List.of(exact.integers(2, 2, new long[] {0, 1L << 50, 1, 0})));
    assertFalse(new ExactMaps(new Draws(exact, new Random(0))).rounded(action, action).isPresent());
  }

  private AccurateMaps between(Action from, Action to, Random random) {
    return new ExactMaps(new Draws(exact, random)).rounded(from, to).orElseThrow().get();
  }

  private FieldMatrix rounded(FieldMatrix matrix) {
    return floating.matrix(matrix.toMatrix());
  }
}
