package org.blockform.internal.exact;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.blockform.BlockForm;
import org.blockform.Blockform;
import org.blockform.Finest;
import org.blockform.core.MatrixSet;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.Matrices;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.Backends;
import org.junit.jupiter.api.Test;

/** The order that peak words give, against one system of maps for each step. */
class SmallestFirstTest {
  @Test
  void noSmallerFactorHasAMapIntoWhatRemains() {
    // S₄, A₅ and the Frobenius group of order 21; some factors have more than scalars commuting.
    requireSmallestFirst(
        regular(List.of(1, 0, 2, 3), List.of(1, 2, 3, 0)), 2, Map.of(1, 8L, 2, 8L));
    requireSmallestFirst(
        regular(List.of(1, 0, 2, 3), List.of(1, 2, 3, 0)), 3, Map.of(1, 6L, 3, 6L));
    MatrixSet alternating = regular(List.of(1, 2, 0, 3, 4), List.of(1, 2, 3, 4, 0));
    requireSmallestFirst(alternating, 2, Map.of(1, 12L, 4, 12L));
    requireSmallestFirst(alternating, 4, Map.of(1, 12L, 2, 16L, 4, 4L));
    requireSmallestFirst(alternating, 5, Map.of(1, 5L, 3, 10L, 5, 5L));
    requireSmallestFirst(
        regular(List.of(1, 2, 3, 4, 5, 6, 0), List.of(0, 2, 4, 6, 1, 3, 5)),
        2,
        Map.of(1, 1L, 2, 1L, 3, 6L));
  }

  private static void requireSmallestFirst(MatrixSet group, int order, Map<Integer, Long> census) {
    MatrixSet set = group.modulo(order);
    BlockForm form = Blockform.of(set).triangularize();
    assertEquals(Finest.PROVEN, form.finest());
    assertEquals(
        census,
        form.sizes().stream().collect(Collectors.groupingBy(size -> size, Collectors.counting())));
    Arithmetic field = Backends.named("modular").open(set);
    Action all =
        Action.of(List.of(field.matrix(form.transformed(0)), field.matrix(form.transformed(1))));
    int[] starts = Matrices.starts(form.sizes());
    Draws draws = new Draws(field, new Random(0));
    for (int j = 0; j < form.sizes().size(); j++) {
      Action rest = all.onCoordinates(IntStream.range(starts[j], all.dimension()).toArray());
      Set<Integer> tried = new HashSet<>();
      for (int later = j + 1; later < form.sizes().size(); later++) {
        if (form.sizes().get(later) < form.sizes().get(j) && tried.add(form.classes().get(later))) {
          Action factor =
              all.onCoordinates(IntStream.range(starts[later], starts[later + 1]).toArray());
          assertTrue(new SpunMaps(factor, rest, draws).basis().isEmpty(), "block " + j);
        }
      }
    }
  }

  private static MatrixSet regular(List<Integer> first, List<Integer> second) {
    List<List<Integer>> generators = List.of(first, second);
    List<List<Integer>> elements = new ArrayList<>(List.of(first));
    for (int k = 0; k < elements.size(); k++) {
      for (List<Integer> generator : generators) {
        List<Integer> product = times(generator, elements.get(k));
        if (!elements.contains(product)) {
          elements.add(product);
        }
      }
    }
    long[][][] matrices = new long[2][elements.size()][elements.size()];
    for (int k = 0; k < 2; k++) {
      for (int j = 0; j < elements.size(); j++) {
        matrices[k][elements.indexOf(times(generators.get(k), elements.get(j)))][j] = 1;
      }
    }
    return MatrixSet.of(matrices);
  }

  private static List<Integer> times(List<Integer> outer, List<Integer> inner) {
    return inner.stream().map(outer::get).toList();
  }
}
