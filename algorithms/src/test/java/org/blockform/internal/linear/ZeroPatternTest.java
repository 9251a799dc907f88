package org.blockform.internal.linear;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.List;
import org.blockform.core.Matrix;
import org.junit.jupiter.api.Test;

class ZeroPatternTest {
  // Coordinate 0 maps to 2, and 2 and 3 map to each other; 1 is on its own.
  private final ZeroPattern sparsity =
      new ZeroPattern(
          4,
          List.of(
              Matrix.of(new long[][] {{1, 0, 0, 0}, {0, 1, 0, 0}, {1, 0, 0, 1}, {0, 0, 1, 0}})));

  @Test
  void componentsIgnoreTheDirection() {
    assertEquals(List.of(List.of(0, 2, 3), List.of(1)), lists(sparsity.components()));
  }

  @Test
  void theChainHasEachInvariantGroupBeforeThoseThatMapIntoIt() {
    List<List<Integer>> chain = new ArrayList<>(lists(sparsity.chain()));
    chain.remove(List.of(1));
    assertEquals(List.of(List.of(2, 3), List.of(0)), chain);
  }

  private static List<List<Integer>> lists(List<int[]> groups) {
    return groups.stream().map(Ints::asList).toList();
  }
}
