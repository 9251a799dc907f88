package org.blockform;

import java.util.List;
import org.blockform.core.Matrix;

/**
 * Permutations with phases that commute with a set, as far as they were found. There may be more.
 *
 * @param generators sparse unitary n×n matrices with one entry in each column. On each component of
 *     the set's pattern they generate the group that was found there; of equal components they move
 *     only the first, and the last generator takes each to the next
 * @param largestOrbit the most coordinates that this group takes into each other
 */
public record Symmetry(List<Matrix> generators, int largestOrbit) {
  /**
   * Copies the list.
   *
   * @param generators the matrices
   * @param largestOrbit the size of the largest orbit
   */
  public Symmetry {
    generators = List.copyOf(generators);
  }
}
