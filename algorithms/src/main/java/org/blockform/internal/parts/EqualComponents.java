package org.blockform.internal.parts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.blockform.core.internal.sparse.SparseMatrix;
import org.blockform.internal.linear.Grouping;
import org.blockform.internal.model.Routes;

/**
 * Finds the components that are images of an earlier one under a permutation with phases. Only the
 * original needs work: the map carries its blocks to identical copies.
 */
final class EqualComponents<T> {
  /** Among many components that only look alike, each is compared with so many. */
  private static final int ORIGINALS = 4;

  private final SparseSet<T> set;
  private final Part<T> whole;
  private final Grouping components;

  /**
   * A component as the image of another.
   *
   * @param original the coordinates of that other one in the set
   * @param map between the places in the two lists
   */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  record Image<T>(int[] original, int[] coordinates, Monomial<T> map) {}

  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record Original<T>(int[] coordinates, Automorphisms<T> search) {}

  EqualComponents(SparseSet<T> set, Part<T> whole, Grouping components) {
    this.set = set;
    this.whole = whole;
    this.components = components;
  }

  /** By the number of the component, ascending. */
  Map<Integer, Image<T>> images(Workers<T> workers) {
    int[] large =
        IntStream.range(0, components.count())
            .filter(group -> Routes.SYMMETRY.isPassedBy(components.size(group)))
            .toArray();
    List<int[]> alike =
        Grouping.byKey(Arrays.stream(large).map(this::invariant).toArray()).groups().stream()
            .filter(places -> places.length > 1)
            .map(places -> Arrays.stream(places).map(place -> large[place]).toArray())
            .toList();
    Map<Integer, Image<T>> images = new TreeMap<>();
    workers
        .map("finding equal components", alike.size(), (j, products) -> among(alike.get(j)))
        .forEach(images::putAll);
    return images;
  }

  /** A hash of the cell of each coordinate, with the number of its entries. */
  private int invariant(int group) {
    SparseMatrix<T> entries = whole.bundle().entries;
    return (int)
        Arrays.stream(components.members(group))
            .mapToLong(i -> Links.mix(Links.mix(whole.cell(i)) + entries.length(i)))
            .sum();
  }

  private Map<Integer, Image<T>> among(int[] groups) {
    Map<Integer, Image<T>> images = new TreeMap<>();
    List<Original<T>> originals = new ArrayList<>();
    for (int group : groups) {
      Part<T> part = whole.select(components, group);
      if (part.cells().count() == part.size()) {
        // The cells alone give the map between thin blocks.
        continue;
      }
      int[] coordinates = components.members(group);
      Automorphisms<T> search = new Automorphisms<>(part, set.isClosed(), set.random(-1));
      Optional<Image<T>> image =
          originals.stream()
              .flatMap(
                  original ->
                      original.search.mapTo(search).stream()
                          .map(map -> new Image<>(original.coordinates, coordinates, map)))
              .findFirst();
      if (image.isPresent()) {
        images.put(group, image.get());
      } else if (originals.size() < ORIGINALS) {
        originals.add(new Original<>(coordinates, search));
      }
    }
    return images;
  }
}
