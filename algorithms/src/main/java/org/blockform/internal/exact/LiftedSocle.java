package org.blockform.internal.exact;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.FailedAttempt;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.model.Certificate;
import org.blockform.internal.model.Doubt;
import org.blockform.internal.model.Member;
import org.blockform.internal.model.Outcome;
import org.blockform.internal.model.Summand;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.ModularImages;
import org.blockform.spi.Span;

/**
 * An invariant subspace of a large action in characteristic 0, found modulo primes: the sum of the
 * smallest irreducible subspaces over the algebraic closure. No choice enters it, so it is defined
 * over the action's field, and almost every prime gives its image.
 */
final class LiftedSocle {
  private LiftedSocle() {}

  /** Undecided where that sum is everything, unless the image is absolutely irreducible. */
  static Outcome<Span> of(Action action, ModularImages images, Draws draws) {
    List<FieldMatrix> acting = action.acting();
    List<FieldMatrix> first = images.reduce(acting, 0);
    List<Summand> factors = classes(first, draws.in(first));
    if (factors.get(0).dimension() == action.dimension()
        && factors.get(0).certificate().isAbsolute()) {
      return Outcome.unsplit(Certificate.absolute(action));
    }
    FieldMatrix socle = smallest(first, factors, draws.in(first));
    if (socle.columns() == action.dimension()) {
      return Outcome.undecided(Doubt.NO_CERTIFICATE);
    }
    return images
        .lift(
            acting,
            Lifting.remembering(
                first,
                socle,
                image -> smallest(image, classes(image, draws.in(image)), draws.in(image))),
            candidate -> EchelonSpin.isInvariant(acting, candidate))
        .filter(basis -> basis.columns() < action.dimension())
        .map(basis -> Outcome.split(List.of(basis.span(0))))
        .orElse(Outcome.undecided(Doubt.NO_CERTIFICATE));
  }

  /** One composition factor of each class, with an absolute certificate wherever one holds. */
  private static List<Summand> classes(List<FieldMatrix> image, Draws draws) {
    ExactMaps maps = new ExactMaps(draws);
    List<Summand> factors = MeatAxe.factors(Action.of(image), draws);
    List<Member> members =
        Member.sort(
            Summand.actions(factors), ExactMaps::fingerprint, (a, b) -> maps.compare(a, b).basis());
    return members.stream()
        .map(Member::first)
        .distinct()
        .map(factors::get)
        .map(
            factor ->
                factor.certificate().isAbsolute() || !factor.certificate().isProof()
                    ? factor
                    : factor.with(
                        Certificate.ofDegree(
                            factor.action(),
                            maps.between(factor.action(), factor.action()).basis().size())))
        .toList();
  }

  private static FieldMatrix smallest(List<FieldMatrix> image, List<Summand> classes, Draws draws) {
    ExactMaps maps = new ExactMaps(draws);
    Action whole = Action.of(image);
    Map<Integer, List<Summand>> bySize =
        classes.stream()
            .collect(
                Collectors.groupingBy(
                    factor -> factor.dimension() / Math.max(1, factor.certificate().degree()),
                    TreeMap::new,
                    Collectors.toList()));
    for (List<Summand> factors : bySize.values()) {
      List<FieldMatrix> images =
          factors.stream()
              .flatMap(factor -> maps.between(factor.action(), whole).basis().stream())
              .toList();
      if (!images.isEmpty()) {
        return Matrices.beside(images).span(0).basis();
      }
    }
    throw new FailedAttempt("no composition factor is a subspace");
  }
}
