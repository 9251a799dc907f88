package org.blockform.internal.exact;

import com.google.common.base.Suppliers;
import com.google.common.collect.Iterables;
import com.google.common.collect.Multiset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.Supplier;
import org.blockform.core.internal.MatrixPolynomial;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.SpunImages;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.PrimaryPart;

/**
 * For each class of factors of an action, an element f(θ) of the algebra that is singular on it and
 * on little else (Lux, Müller and Ringe, "Peakword condensation and submodule lattices").
 */
final class PeakWords {
  private static final int WORDS = 24;
  private static final int PARTS_TRIED = 4;

  /** Each word that is used costs so many products of the whole size, beside its kernel. */
  private static final int LEVEL = 2;

  private final Action action;
  private final Multiset<Action> factors;
  private final List<Word> words = new ArrayList<>();

  /**
   * A null vector of f(θ) in a factor.
   *
   * @param dimension that of the generalized kernel of f(θ) in the whole action
   */
  private record Peak(Word word, PrimaryPart part, int dimension) {}

  /** A random element θ, which is the same combination of products in every action. */
  private final class Word {
    final long seed;
    final Supplier<FieldMatrix> whole = Suppliers.memoize(() -> on(action));
    final Map<Action, List<PrimaryPart>> parts = new HashMap<>();

    Word(long seed) {
      this.seed = seed;
    }

    FieldMatrix on(Action some) {
      return new Draws(some.arithmetic(), new Random(seed)).word(some, LEVEL);
    }

    List<PrimaryPart> partsOn(Action factor) {
      return parts.computeIfAbsent(factor, key -> Primary.parts(on(key)));
    }
  }

  PeakWords(Action action, Multiset<Action> factors, Random random) {
    this.action = action;
    this.factors = factors;
    random.longs(WORDS).forEach(seed -> words.add(new Word(seed)));
  }

  /**
   * A vector of a factor, and the generalized kernel that holds its image under every map into the
   * action. Modulo an invariant subspace, that kernel is the quotient's.
   */
  SpunImages.Seed seed(Action factor) {
    Peak peak = best(factor);
    FieldMatrix power = MatrixPolynomial.evaluate(peak.part.factor(), peak.word.whole.get());
    FieldMatrix kernel = power.kernel(0);
    for (int exponent = 1;
        exponent < peak.dimension && kernel.columns() < peak.dimension;
        exponent *= 2) {
      power = power.times(power);
      kernel = power.kernel(0);
    }
    return new SpunImages.Seed(peak.part.vector(), kernel);
  }

  /** The search ends once the images of the candidates are no more than the action's columns. */
  private Peak best(Action factor) {
    Peak best = null;
    for (Word word : words) {
      for (PrimaryPart part : Iterables.limit(word.partsOn(factor), PARTS_TRIED)) {
        int dimension = nullity(word, part);
        best = best == null || dimension < best.dimension ? new Peak(word, part, dimension) : best;
      }
      if (best != null
          && best.dimension * factor.dimension()
              <= Math.max(action.dimension() / 2, factors.count(factor) * factor.dimension())) {
        break;
      }
    }
    return Objects.requireNonNull(best);
  }

  private int nullity(Word word, PrimaryPart part) {
    int multiplicity = 0;
    for (Action factor : factors.elementSet()) {
      for (PrimaryPart other : word.partsOn(factor)) {
        if (other.degree() == part.degree() && other.factor().minus(part.factor()).isZero()) {
          multiplicity += factors.count(factor) * other.multiplicity();
        }
      }
    }
    return multiplicity * part.degree();
  }
}
