package org.blockform.internal.exact;

import com.google.common.base.Suppliers;
import com.google.common.collect.Iterables;
import com.google.common.math.IntMath;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.Spans;
import org.blockform.internal.model.Certificate;
import org.blockform.internal.model.Doubt;
import org.blockform.internal.model.Flag;
import org.blockform.internal.model.Outcome;
import org.blockform.internal.model.Summand;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.ModularImages;
import org.blockform.spi.PrimaryPart;
import org.blockform.spi.Span;

/**
 * Finds an invariant subspace, or proves that there is none (Holt and Rees, "Testing modules for
 * irreducibility"). For a random element θ and an irreducible f, a null vector of f(θ) is spun
 * under the set, and one of f(θᵀ) under the transposed set. If f divides θ's characteristic
 * polynomial once and both fill the space, the set is irreducible (Norton's test).
 *
 * <p>Where no element has such an f, as for equal copies and for quaternion blocks, it can stay
 * undecided.
 */
final class MeatAxe {
  private static final int PARTS_TRIED = 3;
  private static final int FINITE_WORDS = 200;
  private static final int RATIONAL_WORDS = 3;
  private static final int THOROUGH_WORDS = 30;

  /** A word has a simple eigenvalue in the prime field with probability near 1 − 1/e. */
  private static final int IMAGE_WORDS = 12;

  private final Action action;
  private final Draws draws;
  private final List<FieldMatrix> acting;
  private final Supplier<List<FieldMatrix>> transposed;

  MeatAxe(Action action, Draws draws) {
    this.action = action;
    this.draws = draws;
    List<FieldMatrix> matrices = action.acting();
    acting = matrices;
    transposed = Suppliers.memoize(() -> matrices.stream().map(FieldMatrix::transpose).toList());
  }

  /** Tries as many words as usually decide. */
  Outcome<Span> search() {
    if (draws.isFinite()) {
      return search(0, FINITE_WORDS);
    } else if (hasAbsolutelyIrreducibleImage()) {
      return Outcome.unsplit(Certificate.absolute(action));
    }
    int count = action.generators().size();
    // In a star action the commutant separates copies, with shorter entries than a random word.
    Outcome<Span> outcome = search(0, action.isStar() ? count : count + RATIONAL_WORDS);
    return outcome.isDecided() || !action.isStar()
        ? outcome
        : tryWord(draws.longLevel(action), true);
  }

  /** For an action in which words with a simple factor are known to be frequent. */
  Outcome<Span> searchThoroughly() {
    int first = draws.longLevel(action);
    return search(first, first + (draws.isFinite() ? FINITE_WORDS : THOROUGH_WORDS));
  }

  /**
   * A subspace over any extension would have an image over an extension of the prime field. Merely
   * irreducible would prove nothing: the image may be that of a smaller field than the action's.
   */
  private boolean hasAbsolutelyIrreducibleImage() {
    Optional<ModularImages> images = draws.arithmetic().modularImages();
    if (images.isEmpty()) {
      return false;
    }
    List<FieldMatrix> image = images.get().reduce(acting, 0);
    MeatAxe meatAxe = new MeatAxe(Action.of(image), draws.in(image));
    for (int level = 1; level <= IMAGE_WORDS; level++) {
      Outcome<Span> outcome = meatAxe.tryWord(level, false);
      if (outcome.isSplit() || outcome.certificate().isAbsolute()) {
        return !outcome.isSplit();
      }
    }
    return false;
  }

  private Outcome<Span> search(int first, int end) {
    Outcome<Span> outcome = Outcome.undecided(Doubt.NO_CERTIFICATE);
    for (int level = first; level < end && !outcome.isDecided(); level++) {
      outcome = tryWord(level, false);
    }
    return outcome;
  }

  /** A whole primary part spins to all copies of its factors at once, which have short entries. */
  private Outcome<Span> tryWord(int level, boolean wholeParts) {
    for (PrimaryPart part :
        Iterables.limit(Primary.lazily(draws.word(action, level)), PARTS_TRIED)) {
      Optional<Span> found = EchelonSpin.proper(acting, seeds(part, wholeParts), draws);
      if (found.isEmpty() && !action.isStar()) {
        // With the adjoints, Norton's second spin is the first.
        found =
            EchelonSpin.proper(transposed.get(), part.transposedVector(), draws)
                .map(Spans::annihilator);
      }
      if (found.isPresent()) {
        return Outcome.split(List.of(found.get()));
      } else if (part.multiplicity() == 1) {
        // The dimension of the commutant divides both the degree and the dimension of the space.
        boolean absolute = IntMath.gcd(part.degree(), action.dimension()) == 1;
        return Outcome.unsplit(Certificate.ofDegree(action, absolute ? 1 : 0));
      }
    }
    return Outcome.undecided(Doubt.NO_CERTIFICATE);
  }

  /** Among copies the vector picks one, and a short vector one with short entries. */
  private FieldMatrix seeds(PrimaryPart part, boolean whole) {
    if (!action.isStar() || part.multiplicity() == 1) {
      return part.vector();
    }
    FieldMatrix space = part.space().basis();
    return whole ? space : Matrices.columns(space.reducedBasis(), 0, 1);
  }

  /** The composition factors over a finite field, from the bottom; undecided ones too. */
  static List<Summand> factors(Action action, Draws draws) {
    Outcome<Span> outcome =
        action.dimension() == 1
            ? Outcome.unsplit(Certificate.absolute(action))
            : new MeatAxe(action, draws).search();
    if (!outcome.isSplit()) {
      return List.of(Summand.whole(action, outcome.certificate()));
    }
    return Flag.through(action, outcome.parts().get(0)).stream()
        .flatMap(part -> factors(part.action(), draws).stream())
        .toList();
  }
}
