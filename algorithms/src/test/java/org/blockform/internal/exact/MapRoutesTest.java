package org.blockform.internal.exact;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import org.blockform.core.MatrixSet;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.Matrices;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.Backends;
import org.blockform.spi.FieldMatrix;
import org.junit.jupiter.api.Test;

/** Sparse elimination and spinning give the same maps, however long their entries are. */
class MapRoutesTest {
  private final Arithmetic exact = Backends.named("exact").open(MatrixSet.of(new long[][] {{1}}));

  @Test
  void bothRoutesSpanTheSameMaps() {
    for (int seed = 0; seed < 20; seed++) {
      Random random = new Random(1000003L * seed);
      Draws draws = new Draws(exact, random);
      int n = 3 + seed % 5;
      // Entries of 40 bits need many digits of the prime.
      long height = seed % 2 == 0 ? 3 : 1L << 40;
      long[] entries =
          random.longs(n * n, 1, height).map(x -> random.nextInt(3) == 0 ? x : 0).toArray();
      Action from = Action.of(List.of(exact.integers(n, n, entries)));
      Action to = Action.of(List.of(from.generators().get(0).transpose())).plus(from);
      FieldMatrix spun = Matrices.vecs(new SpunMaps(from, to, draws).basis());
      FieldMatrix eliminated = Matrices.vecs(new ExactMaps(draws).sparse(from, to).basis());
      assertEquals(spun.columns(), eliminated.columns());
      assertTrue(spun.span(0).basis().minus(eliminated.span(0).basis()).isZero(), "seed " + seed);
    }
  }

  /** Modulo p the matrix [0 1; 0 p] is a Jordan block, with as many commuting matrices. */
  @Test
  void theTraceFormIsTakenOverTheRationals() {
    for (long prime : new long[] {0, (1 << 26) - 5, Integer.MAX_VALUE}) {
      Action action = Action.of(List.of(exact.integers(2, 2, new long[] {0, 0, 1, prime})));
      MapSpace commutant = new ExactMaps(new Draws(exact, new Random(0))).sparse(action, action);
      assertEquals(prime == 0 ? 1 : 2, new Endomorphisms(action, commutant).dimension());
    }
  }
}
