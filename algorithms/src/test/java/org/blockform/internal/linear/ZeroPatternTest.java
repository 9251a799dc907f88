package org.blockform.internal.linear;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.List;
import org.blockform.core.Matrix;
import org.blockform.core.Value;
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

  @Test
  void aDenseMatrixShowsACoordinateThatIsLinkedOneWayOnly() {
    for (int lone : new int[] {3, 39}) {
      Matrix column = Matrix.of(40, 40, (i, j) -> Value.of(j == lone && i != lone ? 0 : 1));
      Matrix row = Matrix.of(40, 40, (i, j) -> column.get(j, i));
      assertEquals(List.of(lone), lists(new ZeroPattern(40, List.of(column)).chain()).get(0));
      assertEquals(List.of(lone), lists(new ZeroPattern(40, List.of(row)).chain()).get(1));
    }
  }

  private static List<List<Integer>> lists(List<int[]> groups) {
    return groups.stream().map(Ints::asList).toList();
  }
}
