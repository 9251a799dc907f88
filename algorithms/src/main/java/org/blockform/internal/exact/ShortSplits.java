package org.blockform.internal.exact;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.function.Supplier;
import org.blockform.internal.linear.Action;
import org.blockform.internal.model.Doubt;
import org.blockform.internal.model.Outcome;
import org.blockform.internal.model.Routes;
import org.blockform.spi.Span;

/**
 * The exact splits that are worth making in a sparse set whose result will be rounded: those that
 * short commuting matrices give. Any other multiplies the length of the entries, so the summand is
 * left to floating point, which has {@link RoundedMaps} for it.
 */
final class ShortSplits {
  private final Action set;
  private final ExactMaps maps;
  private final Draws draws;
  private final Supplier<Boolean> eliminated;

  ShortSplits(Action set, ExactMaps maps, Draws draws) {
    this.set = set;
    this.maps = maps;
    this.draws = draws;
    eliminated =
        Suppliers.memoize(() -> maps.rounded(set, set).isPresent() && maps.eliminates(set, set));
  }

  /**
   * Whether this holds for a summand. A small one costs little, and one matrix needs no equations.
   */
  boolean limits(Action summand) {
    return Routes.SPARSE_EXACT.isPassedBy(summand.dimension())
        && !summand.isStar()
        && !summand.isSample()
        && summand.generators().size() > 1
        && eliminated.get();
  }

  Outcome<Span> summands(Action summand) {
    // A summand with more entries than the whole set has equations that fill more than its do.
    if (maps.density(summand) * summand.dimension() > maps.density(set) * set.dimension() + 0.5) {
      return Outcome.undecided(Doubt.LONG_ENTRIES);
    }
    SparseMaps commutant = maps.sparse(summand, summand);
    if (!commutant.maySplit()) {
      return new Fitting(summand, commutant, draws).summands();
    }
    List<Span> peeled = commutant.peeled();
    return peeled.isEmpty() ? Outcome.undecided(Doubt.LONG_ENTRIES) : Outcome.split(peeled);
  }
}
