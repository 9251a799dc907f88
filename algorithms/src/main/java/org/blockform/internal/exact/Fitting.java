package org.blockform.internal.exact;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.blockform.core.internal.Interrupts;
import org.blockform.internal.linear.Action;
import org.blockform.internal.model.Certificate;
import org.blockform.internal.model.Doubt;
import org.blockform.internal.model.Member;
import org.blockform.internal.model.Outcome;
import org.blockform.internal.model.Summand;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.PrimaryPart;
import org.blockform.spi.Span;

/**
 * Splits an action by the generalized eigenspaces of a commuting matrix (Fitting's lemma), or shows
 * that the commutant is local, so that none can split it.
 */
final class Fitting {
  private static final int FINITE_TRIES = 60;

  /** After so many random matrices with one primary part, the commutant is probably local. */
  private static final int FINITE_PATIENCE = 6;

  /** The proof that a commutant over a finite field is local is tried up to this many entries. */
  private static final long MAX_LOCAL_ENTRIES = 3_000_000;

  /** Splitting equal copies over the rationals is as hard as factoring, so this is a search. */
  private static final int RATIONAL_TRIES = 400;

  private final Action action;
  private final MapSpace space;
  private final Draws draws;
  private final Supplier<Endomorphisms> algebra;

  Fitting(Action action, MapSpace commutant, Draws draws) {
    this.action = action;
    this.draws = draws;
    space = commutant;
    algebra = Suppliers.memoize(() -> new Endomorphisms(action, commutant));
  }

  /** The generalized eigenspaces of a commuting matrix, made orthogonal in a star action. */
  static Outcome<Span> by(FieldMatrix x, Action action) {
    List<PrimaryPart> parts = Primary.parts(x);
    if (parts.size() == 1) {
      return Outcome.undecided(Doubt.NO_CERTIFICATE);
    } else if (action.isStar()) {
      Span first = parts.get(0).space();
      return Outcome.split(List.of(first, action.orthogonalComplement(first)));
    }
    return Outcome.split(parts.stream().map(PrimaryPart::space).toList());
  }

  /** A power on whose image the matrix is regular. */
  static FieldMatrix stablePower(FieldMatrix x) {
    FieldMatrix power = x;
    for (Span image = x.span(0);
        image.coordinates().times(power.times(image.basis())).kernel(0).columns() > 0;
        image = power.span(0)) {
      power = power.times(power);
    }
    return power;
  }

  Outcome<Span> summands() {
    List<Span> peeled = action.isStar() ? List.of() : space.peeled();
    if (!peeled.isEmpty()) {
      return Outcome.split(peeled);
    }
    for (FieldMatrix x : space.likelySplitters()) {
      Outcome<Span> outcome = byPower(x);
      if (outcome.isSplit()) {
        return outcome;
      }
    }
    if (space.basis().size() == 1) {
      return Outcome.unsplit(Certificate.absolute(action));
    }
    return draws.isFinite() ? finite() : rational(algebra.get());
  }

  /**
   * An invariant subspace of an action that {@link #summands} did not split. Its socle is invariant
   * under the commutant too, and with that added, words have simple factors again.
   */
  Outcome<Span> socle(Certificate indecomposable) {
    Optional<FieldMatrix> nilpotent =
        draws.isFinite() ? Optional.empty() : algebra.get().nilpotent();
    if (nilpotent.isPresent()) {
      return Outcome.split(List.of(nilpotent.get().span(0)));
    }
    Outcome<Span> outcome = new MeatAxe(action.joinedBy(space.basis()), draws).searchThoroughly();
    // Without such a subspace it is semisimple, and so irreducible if it is indecomposable.
    return outcome instanceof Outcome.Whole ? Outcome.unsplit(indecomposable) : outcome;
  }

  /** The image and the kernel of a high power. They have shorter entries than other eigenspaces. */
  private Outcome<Span> byPower(FieldMatrix x) {
    FieldMatrix power = stablePower(x);
    Span image = power.span(0);
    if (image.dimension() == action.dimension()) {
      return by(x, action);
    } else if (image.dimension() == 0) {
      return Outcome.undecided(Doubt.NO_CERTIFICATE);
    }
    return Outcome.split(
        List.of(
            image, action.isStar() ? action.orthogonalComplement(image) : power.kernel(0).span(0)));
  }

  private Outcome<Span> rational(Endomorphisms quotient) {
    int count = quotient.dimension();
    if (count == 1 || quotient.isDefiniteQuaternion()) {
      return Outcome.unsplit(Certificate.ofDegree(action, count == 1 ? 1 : 0));
    }
    List<FieldMatrix> small = quotient.compressed(draws);
    for (int attempt = 0; attempt < count + RATIONAL_TRIES; attempt++) {
      Interrupts.check();
      Outcome<Span> settled =
          attempt == count ? beforeSearch(quotient) : Outcome.undecided(Doubt.EQUAL_COPIES);
      if (settled.isDecided()) {
        return settled;
      }
      double[] weights = smallWeights(attempt, count);
      List<PrimaryPart> parts = Primary.parts(draws.arithmetic().combine(small, weights));
      if (parts.size() > 1 || parts.get(0).degree() == count) {
        Outcome<Span> outcome = by(draws.arithmetic().combine(quotient.basis, weights), action);
        // A commuting matrix of that degree makes E modulo its radical a field.
        return outcome.isSplit() ? outcome : Outcome.unsplit(Certificate.ofDegree(action, count));
      }
    }
    return Outcome.undecided(Doubt.EQUAL_COPIES);
  }

  /** No element of the basis splits it. Signs may show that none does, or a group element one. */
  private Outcome<Span> beforeSearch(Endomorphisms quotient) {
    if (quotient.dimension() <= action.dimension() && quotient.isDefiniteSomewhere(draws)) {
      return Outcome.unsplit(Certificate.overOwnField(action));
    }
    return GroupWords.shortVector(action).map(quotient::annihilator).orElse(List.of()).stream()
        .map(this::byPower)
        .filter(Outcome::isSplit)
        .findFirst()
        .orElse(Outcome.undecided(Doubt.EQUAL_COPIES));
  }

  /** The reduced basis itself, then small combinations of it, so that answers stay small. */
  private double[] smallWeights(int attempt, int count) {
    if (attempt < count) {
      double[] unit = new double[count];
      unit[attempt] = 1;
      return unit;
    }
    double[] weights = draws.weights(count, 1 + (attempt - count) / 100);
    for (int k = 0; k < count && attempt % 2 == 0; k++) {
      weights[k] = draws.random().nextInt(count) < 3 ? weights[k] : 0;
    }
    return weights;
  }

  private Outcome<Span> finite() {
    List<FieldMatrix> basis = space.basis();
    for (int attempt = 0; attempt < FINITE_TRIES; attempt++) {
      Outcome<Span> outcome = by(draws.combination(basis, 0), action);
      if (outcome.isSplit()) {
        return outcome;
      }
      int degree = attempt == FINITE_PATIENCE ? residueDegree(basis) : 0;
      if (degree > 0) {
        return Outcome.unsplit(Certificate.ofDegree(action, degree));
      }
    }
    return Outcome.undecided(Doubt.NO_CERTIFICATE);
  }

  /**
   * The dimension of E modulo its radical, if E is shown to be local; otherwise 0. It is local
   * exactly when it has one class of composition factors and acts on it as a field.
   */
  private int residueDegree(List<FieldMatrix> basis) {
    if ((long) basis.size() * action.dimension() * action.dimension() > MAX_LOCAL_ENTRIES) {
      return 0;
    }
    ExactMaps maps = new ExactMaps(draws);
    List<Summand> factors = MeatAxe.factors(Action.of(List.copyOf(basis)), draws);
    Action first = factors.get(0).action();
    boolean local =
        factors.stream().allMatch(factor -> factor.certificate().isProof())
            && CentralGenerators.of(first).size() == basis.size()
            && Member.classes(
                    Member.sort(
                        Summand.actions(factors),
                        ExactMaps::fingerprint,
                        (a, b) -> maps.compare(a, b).basis()))
                == 1;
    return local ? first.dimension() : 0;
  }
}
