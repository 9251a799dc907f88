package org.blockform.sdp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.blockform.sdp.Component.Copy;

/**
 * Fixes what a block form leaves open: the order of the classes, and the basis inside each. The
 * choice depends on the algebra alone, so a solution lifts whichever seed, backend or release made
 * the reduced program; changing it would strand saved solutions. The basis follows the rows of the
 * original, which keeps sparse constraints sparse.
 */
final class Gauge {
  /** The first row with this share of the best weight is the pivot. No simple fraction ties. */
  private static final double GOOD_ENOUGH = 0.3719;

  private final Engine engine;

  /** A generic vector. The numbers of {@link Random} are the same on every Java. */
  private final double[] probe;

  private Gauge(int rows, Engine engine) {
    this.engine = engine;
    probe = new Random(1).doubles(rows, -1, 1).toArray();
  }

  /** Returns the components by descending size. */
  static List<Component> fix(List<Component> components, int rows, Engine engine) {
    Gauge gauge = new Gauge(rows, engine);
    return components.stream()
        .map(component -> Map.entry(gauge.turned(component), gauge.weight(component)))
        .sorted(
            Comparator.comparingInt((Map.Entry<Component, Double> entry) -> -entry.getKey().size())
                .thenComparing(Map.Entry::getValue))
        .map(Map.Entry::getKey)
        .toList();
  }

  /** The squared length of the probe's part in a component. */
  private double weight(Component component) {
    return component.copies().stream()
        .mapToDouble(copy -> Math.pow(Vectors.norm(coordinates(copy)), 2))
        .sum();
  }

  private double[] coordinates(Copy copy) {
    double[] entries = Arrays.stream(copy.rows()).mapToDouble(row -> probe[row]).toArray();
    return copy.columns().transpose().times(entries);
  }

  private Component turned(Component component) {
    if (component.size() == 1) {
      return component;
    }
    Dense turn = engine.orthonormalize(pivotRows(leadingCopy(component)));
    return new Component(
        component.size(),
        component.type(),
        component.copies().stream()
            .map(copy -> new Copy(copy.rows(), engine.times(copy.columns(), turn)))
            .toList(),
        component.units().stream().map(unit -> engine.congruence(unit, turn)).toList());
  }

  /**
   * Each ΣaⱼₜSⱼJₜ with ‖a‖ = 1 is a copy too, for the copies Sⱼ and the units Jₜ. This is the one
   * that holds the most of the probe: a is the top singular vector of the probe's coordinates.
   */
  private Dense leadingCopy(Component component) {
    if (component.copies().size() == 1) {
      return component.copies().get(0).columns();
    }
    List<Copy> terms =
        new ArrayList<>(component.units().isEmpty() ? component.copies() : List.of());
    for (Dense unit : component.units()) {
      for (Copy copy : component.copies()) {
        terms.add(new Copy(copy.rows(), engine.times(copy.columns(), unit)));
      }
    }
    int size = component.size();
    Dense seen = Dense.zero(size, terms.size());
    for (int t = 0; t < terms.size(); t++) {
      seen.setColumn(t, coordinates(terms.get(t)));
    }
    double[] direction =
        engine.spectrum(engine.times(seen, seen.transpose())).vectors().column(size - 1);
    double[] weights = Vectors.unit(seen.transpose().times(direction));
    int[] rows =
        terms.stream()
            .flatMapToInt(term -> Arrays.stream(term.rows()))
            .sorted()
            .distinct()
            .toArray();
    Dense sum = Dense.zero(rows.length, size);
    for (int t = 0; t < terms.size(); t++) {
      Copy term = terms.get(t);
      for (int i = 0; i < term.rows().length; i++) {
        int row = Arrays.binarySearch(rows, term.rows()[i]);
        for (int column = 0; column < size; column++) {
          sum.set(row, column, sum.get(row, column) + weights[t] * term.columns().get(i, column));
        }
      }
    }
    return sum;
  }

  /** Independent rows of a copy S, as columns: the pivots of Cholesky's method on SSᵀ. */
  private static Dense pivotRows(Dense copy) {
    int size = copy.columns();
    double[] left = new double[copy.rows()];
    Arrays.setAll(left, row -> Math.pow(Vectors.norm(copy.row(row)), 2));
    Dense factor = Dense.zero(copy.rows(), size);
    Dense pivots = Dense.zero(size, size);
    for (int step = 0; step < size; step++) {
      Vectors.checkInterrupt();
      double bound = GOOD_ENOUGH * Arrays.stream(left).max().orElseThrow();
      int pivot =
          IntStream.range(0, left.length).filter(row -> left[row] >= bound).findFirst().orElse(0);
      double[] column =
          Vectors.unit(
              Vectors.add(copy.times(copy.row(pivot)), -1, factor.times(factor.row(pivot))));
      factor.setColumn(step, column);
      pivots.setColumn(step, copy.row(pivot));
      Arrays.setAll(left, row -> left[row] - column[row] * column[row]);
    }
    return pivots;
  }
}
