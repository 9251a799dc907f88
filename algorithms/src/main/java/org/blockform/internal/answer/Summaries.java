package org.blockform.internal.answer;

import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.blockform.Analysis;
import org.blockform.Commutant;
import org.blockform.Equivalence;
import org.blockform.Result;
import org.blockform.Subspaces;
import org.blockform.Verdict;

/** One line for each kind of result. */
final class Summaries {
  private Summaries() {}

  static String of(Result result) {
    if (result instanceof Analysis analysis) {
      return Stream.of(
              Optional.of(analysis.triangular()),
              analysis.unitary(),
              Optional.of(analysis.invertible()))
          .flatMap(Optional::stream)
          .map(Object::toString)
          .collect(Collectors.joining("; "));
    } else if (result instanceof Subspaces subspaces) {
      return (subspaces.counts().isEmpty()
              ? (subspaces.isFinite() ? "finitely" : "infinitely") + " many invariant subspaces"
              : "invariant subspaces by dimension " + subspaces.counts())
          + ", the minimal ones "
          + subspaces.minimal();
    } else if (result instanceof Commutant commutant) {
      return (commutant.isHermitian() ? "Hermitian " : "")
          + "commutant of dimension "
          + commutant.dimension();
    } else if (result instanceof Equivalence equivalence) {
      return (equivalence.isEquivalent() ? "equivalent: " : "not equivalent: ")
          + equivalence.reason();
    } else if (result instanceof Verdict verdict) {
      return (verdict.holds() ? "holds: " : "does not hold: ") + verdict.reason();
    }
    return "result over " + result.over();
  }
}
