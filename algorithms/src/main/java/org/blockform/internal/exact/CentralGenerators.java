package org.blockform.internal.exact;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.blockform.core.internal.Interrupts;
import org.blockform.core.internal.MatrixPolynomial;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.model.Certificate;
import org.blockform.internal.model.Doubt;
import org.blockform.internal.model.Flag;
import org.blockform.internal.model.Outcome;
import org.blockform.internal.model.Routes;
import org.blockform.internal.model.Summand;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.PrimaryPart;
import org.blockform.spi.Span;

/** Splits by a generator that commutes with the whole set, without solving for the commutant. */
final class CentralGenerators {

  private CentralGenerators() {}

  /** The generators that commute with everything that acts. */
  static List<FieldMatrix> of(Action action) {
    List<FieldMatrix> acting = action.acting();
    return action.generators().stream()
        .filter(x -> acting.stream().allMatch(a -> commute(a, x)))
        .toList();
  }

  static Outcome<Summand> summands(Action action, Draws draws) {
    for (FieldMatrix x : candidates(action)) {
      List<PrimaryPart> parts = Primary.parts(x);
      PrimaryPart first = parts.get(0);
      if (parts.size() > 1) {
        return Outcome.split(summands(action, parts));
      } else if (first.multiplicity() == 1 || isCyclic(x, draws)) {
        // All that commutes with X is then a polynomial in it.
        return Outcome.unsplit(Certificate.ofDegree(action, first.degree()));
      } else if (action.acting().size() == 1) {
        return JordanChains.of(action, first.factor());
      }
    }
    return Outcome.undecided(Doubt.UNEXAMINED);
  }

  static Outcome<Flag.Factor> invariantSubspace(Action action) {
    for (FieldMatrix x : candidates(action)) {
      List<PrimaryPart> parts = Primary.parts(x);
      PrimaryPart first = parts.get(0);
      if (parts.size() > 1) {
        return Outcome.split(Flag.direct(summands(action, parts)));
      } else if (first.multiplicity() == 1) {
        return Outcome.unsplit(Certificate.ofDegree(action, first.degree()));
      }
      FieldMatrix nilpotent = MatrixPolynomial.evaluate(first.factor(), x);
      if (!nilpotent.isZero()) {
        return Outcome.split(Flag.through(action, nilpotent.kernel(0).span(0)));
      }
    }
    return Outcome.undecided(Doubt.UNEXAMINED);
  }

  /** Whether a random vector generates the space under one matrix. */
  static boolean isCyclic(FieldMatrix x, Draws draws) {
    List<FieldMatrix> image =
        draws
            .arithmetic()
            .modularImages()
            .map(images -> images.reduce(List.of(x), 0))
            .orElse(List.of(x));
    Draws in = draws.in(image);
    return Stream.generate(() -> in.matrix(x.rows(), 1, 2))
        .limit(draws.isFinite() ? 8 : 1)
        .anyMatch(vector -> !vector.isZero() && EchelonSpin.proper(image, vector, in).isEmpty());
  }

  private static List<FieldMatrix> candidates(Action action) {
    return Routes.NO_CENTRAL_GENERATOR.isPassedBy(action.generators().size())
        ? List.of()
        : of(action);
  }

  /** A part with a simple factor is irreducible. */
  private static List<Summand> summands(Action action, List<PrimaryPart> parts) {
    List<Summand> summands = new ArrayList<>();
    for (PrimaryPart part : parts) {
      Interrupts.check();
      Span space = part.space();
      summands.add(
          new Summand(
              action.on(space),
              List.of(space.basis()),
              part.multiplicity() == 1
                  ? Certificate.ofDegree(action, part.degree())
                  : Certificate.UNEXAMINED));
    }
    return summands;
  }

  /** The first column mostly tells that they do not. */
  static boolean commute(FieldMatrix a, FieldMatrix x) {
    return a.equals(x)
        || (a.times(Matrices.columns(x, 0, 1)).minus(x.times(Matrices.columns(a, 0, 1))).isZero()
            && a.times(x).minus(x.times(a)).isZero());
  }
}
