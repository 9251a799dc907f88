package org.blockform.tck.internal.planting;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.blockform.core.Matrix;
import org.blockform.core.Value;
import org.blockform.tck.internal.oracle.Grid;
import org.blockform.tck.internal.oracle.Numbers;

/**
 * Simple layers in a row, each linked to the next by one of two further matrices: a acts up the
 * row, and b down it.
 *
 * <p>What commutes with the layers is a matrix of scalars between equal layers, and it must commute
 * with the pattern of a and b. That pattern is a string module of k⟨a, b⟩/(ab, ba), which is
 * indecomposable and determines its links. So a strand is indecomposable too, and two strands are
 * equivalent only if they have the same layers and links.
 *
 * @param upward for each link, whether a makes it
 * @param weight of the links. It changes their norm, so it tells unitary classes apart, and no
 *     others.
 */
record Strand(List<Block> layers, List<Boolean> upward, int weight) {
  Strand {
    weight = upward.isEmpty() ? 1 : weight;
  }

  /** A Jordan chain, if the layer is one number. */
  static Strand chain(Block layer, int length) {
    return new Strand(Collections.nCopies(length, layer), Collections.nCopies(length - 1, true), 1);
  }

  int length() {
    return layers.size();
  }

  int size() {
    return start(length());
  }

  Strand weighted(int other) {
    return new Strand(layers, upward, other);
  }

  Strand part(int from, int to) {
    return new Strand(layers.subList(from, to), upward.subList(from, to - 1), weight);
  }

  /** With its first link, if it has one, the other way round. */
  Strand turned() {
    List<Boolean> links =
        IntStream.range(0, upward.size()).mapToObj(j -> upward.get(j) ^ (j == 0)).toList();
    return new Strand(layers, links, weight);
  }

  /** The matrices of the layers, then a and b. */
  Pencils matrices() {
    return unlinked().and(links(true)).and(links(false).transpose());
  }

  /**
   * For a chain of layers that have one matrix D: the set D + a, a². Since D and a are the
   * semisimple and the nilpotent part of D + a, it generates the same algebra.
   */
  Pencils folded(boolean withSquare) {
    Grid a = links(true);
    Pencils sum = new Pencils(List.of(), Value.ZERO).and(unlinked().grids().get(0).plus(a));
    return withSquare ? sum.and(a.times(a)) : sum;
  }

  private Pencils unlinked() {
    return layers.stream().map(Block::matrices).reduce(Pencils::plus).orElseThrow();
  }

  /** Each link is a rectangular identity, which commutes with the layers' division algebra. */
  private Grid links(boolean direction) {
    Numbers numbers = layers.get(0).matrices().parts().get(0).numbers();
    long[][] entries = new long[size()][size()];
    for (int j = 0; j < upward.size(); j++) {
      int width = Math.min(layers.get(j).size(), layers.get(j + 1).size());
      for (int k = 0; k < width && upward.get(j) == direction; k++) {
        entries[start(j) + k][start(j + 1) + k] = weight;
      }
    }
    return Grid.of(numbers, Matrix.of(entries));
  }

  private int start(int layer) {
    return layers.stream().limit(layer).mapToInt(Block::size).sum();
  }
}
