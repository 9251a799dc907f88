package org.blockform.tck.internal.planting;

import java.util.List;
import org.blockform.tck.internal.oracle.Grid;

/**
 * A planted block.
 *
 * @param layers the simple blocks on its diagonal, as indices into those of its set
 */
record Block(Pencils matrices, Division division, List<Integer> layers) {
  int size() {
    return matrices.size();
  }

  List<Grid> grids() {
    return matrices.grids();
  }

  boolean hasLayersOf(Block other) {
    return layers.stream().sorted().toList().equals(other.layers.stream().sorted().toList());
  }
}
