package org.blockform.internal.parts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.blockform.core.internal.Interrupts;
import org.blockform.core.internal.sparse.Scalars;
import org.blockform.core.internal.sparse.SparseMatrix;
import org.blockform.internal.floating.Thresholds;
import org.blockform.internal.linear.Grouping;
import org.blockform.spi.Numbers;

/**
 * Sorts the orbits of a group into types on which it acts alike, once their coordinates are
 * numbered and given phases. The direct sum of the types is the group's own small set.
 */
final class OrbitTypes<T> {
  private final List<Monomial<T>> generators;
  private final Scalars<T> scalars;
  private final Thresholds limits;
  private final List<Type<T>> types = new ArrayList<>();

  /** That of the small set. */
  private int size;

  /** For each coordinate, its place in its type. */
  private final int[] places;

  /** The vector at that place is this multiple of the coordinate's unit vector. */
  private final Numbers<T> gauge;

  /**
   * The generators on one type, and the coordinates of each of its orbits, ascending.
   *
   * @param start its first coordinate in the small set
   */
  record Type<T>(int start, List<Monomial<T>> generators, List<int[]> orbits) {
    int size() {
      return generators.get(0).size();
    }
  }

  OrbitTypes(List<Monomial<T>> generators, Grouping orbits, Thresholds limits) {
    this.generators = generators;
    this.limits = limits;
    scalars = generators.get(0).scalars();
    places = new int[generators.get(0).size()];
    gauge = scalars.zeros(places.length);
    Map<List<Long>, List<Type<T>>> byFixedPoints = new HashMap<>();
    for (int orbit = 0; orbit < orbits.count(); orbit++) {
      Interrupts.check();
      int[] members = orbits.members(orbit);
      List<Type<T>> alike =
          byFixedPoints.computeIfAbsent(fixedPoints(members), key -> new ArrayList<>());
      int[] coordinates = new int[members.length];
      Optional<Type<T>> known =
          alike.stream()
              .filter(
                  each -> Arrays.stream(members).anyMatch(base -> follows(each, base, coordinates)))
              .findFirst();
      Type<T> type = known.orElseGet(() -> newType(members));
      if (known.isEmpty()) {
        alike.add(type);
        types.add(type);
        size += members.length;
      }
      type.orbits().add(members);
    }
  }

  List<Type<T>> types() {
    return types;
  }

  int place(int coordinate) {
    return places[coordinate];
  }

  T gauge(int coordinate) {
    return gauge.get(coordinate);
  }

  /** Each generator on the direct sum of the types. */
  List<SparseMatrix<T>> smallSet() {

    return IntStream.range(0, generators.size())
        .mapToObj(
            k ->
                SparseMatrix.beside(
                    types.stream()
                        .map(
                            type ->
                                type.generators()
                                    .get(k)
                                    .matrix()
                                    .renumbered(size, row -> type.start() + row))
                        .toList()))
        .toList();
  }

  /** The size of an orbit, and how many of its coordinates each generator fixes. */
  private List<Long> fixedPoints(int[] members) {
    return Stream.concat(
            Stream.of((long) members.length),
            generators.stream()
                .map(g -> Arrays.stream(members).filter(i -> g.images()[i] == i).count()))
        .toList();
  }

  /**
   * Numbers an orbit breadth first, with the phase 1 on each step that reaches a new coordinate.
   */
  private Type<T> newType(int[] members) {
    List<Monomial<T>> restricted =
        Stream.generate(
                () ->
                    new Monomial<>(scalars, new int[members.length], scalars.zeros(members.length)))
            .limit(generators.size())
            .toList();
    Arrays.stream(members).forEach(i -> places[i] = -1);
    int[] coordinates = new int[members.length];
    settle(members[0], 0, scalars.integer(1), coordinates);
    for (int place = 0, reached = 1; place < reached; place++) {
      for (int k = 0; k < generators.size(); k++) {
        int image = generators.get(k).images()[coordinates[place]];
        T phase = phaseOfImage(k, coordinates[place]);
        if (places[image] < 0) {
          settle(image, reached++, phase, coordinates);
        }
        restricted.get(k).images()[place] = places[image];
        restricted.get(k).phases().set(place, scalars.divide(phase, gauge.get(image)));
      }
    }
    return new Type<>(size, restricted, new ArrayList<>());
  }

  /** Numbers an orbit as a type, from a base point on; stops where the two differ. */
  private boolean follows(Type<T> type, int base, int[] coordinates) {
    settle(base, 0, scalars.integer(1), coordinates);
    for (int place = 0, reached = 1; place < reached; place++) {
      for (int k = 0; k < generators.size(); k++) {
        int image = generators.get(k).images()[coordinates[place]];
        T phase = phaseOfImage(k, coordinates[place]);
        Monomial<T> model = type.generators().get(k);
        int target = model.images()[place];
        if (target == reached) {
          settle(image, reached++, phase, coordinates);
        } else if (coordinates[target] != image
            || scalars.distance(
                    phase, scalars.multiply(model.phases().get(place), gauge.get(image)))
                > limits.dust()) {
          return false;
        }
      }
    }
    return true;
  }

  private T phaseOfImage(int generator, int coordinate) {
    return scalars.multiply(
        gauge.get(coordinate), generators.get(generator).phases().get(coordinate));
  }

  private void settle(int coordinate, int place, T phase, int[] coordinates) {
    coordinates[place] = coordinate;
    places[coordinate] = place;
    gauge.set(coordinate, phase);
  }
}
