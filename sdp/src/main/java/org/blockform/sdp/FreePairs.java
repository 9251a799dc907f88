package org.blockform.sdp;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.blockform.formats.SemidefiniteProgram;
import org.blockform.sdp.Component.Copy;

/**
 * The components in the order of the reduced program, with its free variables. A free variable is
 * u⁺ − u⁻. Two components form one again if one consists of halves of free variables, and the other
 * of just their other halves.
 *
 * @param components the full blocks, all u⁺, all u⁻, and the other scalars
 */
record FreePairs(List<Component> components, int count) {
  static FreePairs of(List<Component> components, SemidefiniteProgram program) {
    int free = program.freeVariables();
    int first = program.matrices().dimension() + program.blocks().get(program.blocks().size() - 1);
    Map<Integer, Integer> owners = new HashMap<>();
    for (int c = 0; free > 0 && c < components.size(); c++) {
      for (Copy copy :
          components.get(c).size() == 1 ? components.get(c).copies() : List.<Copy>of()) {
        for (int i = 0; i < copy.rows().length; i++) {
          // A row of S has norm 1, and that of a diagonal block lies in one component.
          if (Math.pow(copy.columns().get(i, 0), 2) * components.get(c).copies().size() > 0.5) {
            owners.put(copy.rows()[i], c);
          }
        }
      }
    }
    Map<List<Integer>, Integer> links = new HashMap<>();
    for (int row = first; row < first + free; row++) {
      int plus = owners.getOrDefault(row, -1);
      int minus = owners.getOrDefault(row + free, -1);
      if (plus >= 0 && minus >= 0 && plus != minus) {
        links.merge(List.of(Math.min(plus, minus), Math.max(plus, minus)), 1, Integer::sum);
      }
    }
    List<List<Integer>> pairs = new ArrayList<>();
    links.forEach(
        (pair, count) -> {
          if (pair.stream().allMatch(c -> components.get(c).copies().size() == count)) {
            pairs.add(pair);
          }
        });
    pairs.sort((a, b) -> Integer.compare(a.get(0), b.get(0)));
    Set<Integer> order = new LinkedHashSet<>();
    IntStream.range(0, components.size())
        .filter(c -> components.get(c).size() > 1)
        .forEach(order::add);
    pairs.forEach(pair -> order.add(pair.get(0)));
    pairs.forEach(pair -> order.add(pair.get(1)));
    IntStream.range(0, components.size()).forEach(order::add);
    return new FreePairs(order.stream().map(components::get).toList(), pairs.size());
  }
}
