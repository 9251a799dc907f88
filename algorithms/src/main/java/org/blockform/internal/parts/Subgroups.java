package org.blockform.internal.parts;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import org.blockform.core.internal.Interrupts;
import org.blockform.internal.linear.Grouping;

/**
 * An orbit of many thousands, as in a torus, is no smaller than the problem. A subgroup with small
 * orbits still cuts it.
 */
final class Subgroups {
  /** Random products that are tried beside the generators, whose powers may all be trivial. */
  private static final int PRODUCTS = 8;

  private Subgroups() {}

  /** Generators of the group or a large subgroup, whose orbits pass a test. */
  static <T> List<Monomial<T>> within(
      List<Monomial<T>> generators, Predicate<Grouping> areSmall, SplittableRandom random) {
    if (generators.isEmpty()
        || areSmall.test(Monomial.orbits(generators, generators.get(0).size()))) {
      return generators;
    }
    List<Monomial<T>> candidates = new ArrayList<>(generators);
    for (int k = 0; k < PRODUCTS; k++) {
      candidates.add(
          candidates
              .get(candidates.size() - 1)
              .times(generators.get(random.nextInt(generators.size()))));
    }
    List<Monomial<T>> chosen = new ArrayList<>();
    candidates.forEach(candidate -> addLeastPower(chosen, candidate, areSmall));
    return chosen;
  }

  private static <T> void addLeastPower(
      List<Monomial<T>> chosen, Monomial<T> element, Predicate<Grouping> areSmall) {
    int size = element.size();
    int before = Monomial.orbits(chosen, size).count();
    int period = Monomial.orbits(List.of(element), size).largest();
    for (int exponent = 1; exponent < period; exponent++) {
      if (period % exponent == 0) {
        Interrupts.check();
        chosen.add(element.power(exponent));
        Grouping orbits = Monomial.orbits(chosen, size);
        if (orbits.count() < before && areSmall.test(orbits)) {
          return;
        }
        chosen.remove(chosen.size() - 1);
      }
    }
  }
}
