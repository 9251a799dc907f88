package org.blockform.formats.internal.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;

/**
 * A partition of the nodes.
 *
 * @param numbers the cluster of each node, from 0 as they appear
 * @param names a name for each cluster
 */
public record Clusters(List<Integer> numbers, List<String> names) {
  public static final Clusters NONE = new Clusters(List.of(), List.of());

  public static Clusters equitable(MatrixSet layers) {
    if (!layers.matrices().stream().allMatch(EquitablePartition::canAdd)) {
      throw new InvalidInputException(
          "clusters can be found only where the weights add up as doubles; give them in a file");
    }
    int[] cells = EquitablePartition.refining(layers.matrices(), new int[layers.dimension()]);
    int last = Arrays.stream(cells).max().orElseThrow();
    return new Clusters(
        Arrays.stream(cells).boxed().toList(),
        IntStream.rangeClosed(0, last).mapToObj(Integer::toString).toList());
  }

  public static Clusters labelled(List<String> labels) {
    Map<String, Integer> known = new LinkedHashMap<>();
    List<Integer> numbers = new ArrayList<>();
    for (String label : labels) {
      known.putIfAbsent(label, known.size());
      numbers.add(known.get(label));
    }
    return new Clusters(List.copyOf(numbers), List.copyOf(known.keySet()));
  }

  /** Whether they are known not to be equitable. */
  public boolean areUneven(MatrixSet layers) {
    int[] cells = numbers.stream().mapToInt(Integer::intValue).toArray();
    return layers.modulus().isEmpty()
        && layers.matrices().stream().allMatch(EquitablePartition::canAdd)
        && !Arrays.equals(cells, EquitablePartition.refining(layers.matrices(), cells));
  }

  public Matrix diagonal() {
    int n = numbers.size();
    Matrix.SparseBuilder builder = Matrix.sparse(n, n, n);
    for (int node = 0; node < n; node++) {
      builder.add(node, node, numbers.get(node).longValue());
    }
    return builder.build();
  }
}
