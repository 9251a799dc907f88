package org.blockform.internal.floating;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.blockform.BlockType;
import org.blockform.core.Over;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.FailedAttempt;
import org.blockform.internal.linear.Spans;
import org.blockform.internal.model.Certificate;
import org.blockform.internal.model.Comparison;
import org.blockform.internal.model.Doubt;
import org.blockform.internal.model.Fingerprint;
import org.blockform.internal.model.Flag;
import org.blockform.internal.model.Outcome;
import org.blockform.internal.model.Piece;
import org.blockform.internal.model.Splitter;
import org.blockform.internal.model.Summand;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Span;
import org.jspecify.annotations.Nullable;

/**
 * Answers the algorithms' questions at a tolerance.
 *
 * @param over the field asked for; null for that of the input
 */
public record FloatingSplitter(Trial trial, @Nullable Over over) implements Splitter {
  private static final int MAP_TRIES = 3;

  @Override
  public Outcome<Flag.Factor> invariantSubspace(Action action) {
    if (action.dimension() == 1) {
      return Outcome.unsplit(Certificate.absolute(action));
    } else if (trial.at(trial.limits().negligible(action.dimension())).isScalar(action)) {
      return Outcome.split(Flag.direct(List.of(Summand.lines(action))));
    }
    Outcome<Flag.Factor> outcome = new FloatingMeatAxe(action, trial).search();
    return outcome.isDecided()
        ? outcome
        : withoutSimpleEigenvalue(action).map(spans -> Flag.through(action, spans.get(0)));
  }

  @Override
  public Outcome<Summand> summands(Action action) {
    return action.dimension() == 1
        ? Outcome.unsplit(Certificate.absolute(action))
        : trial.rotates(action) ? NoisySummands.of(action, trial) : SummandSearch.of(action, trial);
  }

  /** A floating search does not stall on equal copies. */
  @Override
  public List<Summand> splitThrough(Action action, Action other) {
    return List.of();
  }

  @Override
  public List<Piece> extend(Action block, Certificate certificate) {
    return over == null || certificate.isAbsolute()
        ? Piece.whole(block, certificate, BlockType.REAL)
        : ConjugatePair.of(block, certificate, over, trial);
  }

  @Override
  public List<FieldMatrix> maps(Action from, Action to) {
    for (int attempt = 1; ; attempt++) {
      try {
        return FloatingMaps.confirmed(from, to, trial.at(trial.threshold(), attempt - 1));
      } catch (FailedAttempt unstable) {
        if (attempt == MAP_TRIES) {
          throw unstable;
        }
      }
    }
  }

  @Override
  public Comparison compare(Action first, Action second) {
    Comparison comparison = Isomorphisms.compare(first, second, trial);
    if (comparison instanceof Comparison.Undecided undecided) {
      trial.misses().recordUndecidedMatch(undecided.reason());
    }
    return comparison;
  }

  @Override
  public Fingerprint fingerprint(Action action) {
    return new Traces(action, trial.limits().loose());
  }

  @Override
  public Optional<FieldMatrix> invariant(Action action, FieldMatrix columns) {
    Span span = Spans.of(columns);
    return span.dimension() == action.dimension()
        ? Optional.of(span.basis())
        : Polish.subspace(action.generators(), span, trial).map(Span::basis);
  }

  @Override
  public BitSet[] support(FieldMatrix matrix, int[] heights, int[] widths) {
    return Couplings.above(
        trial.numerics().blockNorms(matrix, heights, widths),
        widths.length == 1 ? trial.threshold() : trial.limits().negligible(heights.length));
  }

  @Override
  public Flag settled(Action action, Flag flag) {
    return FlagPolish.of(action, flag, trial);
  }

  @Override
  public boolean isNormal(Action action) {
    return favoursOrthogonal(action)
        && action.generators().stream().allMatch(a -> Normality.holdsFor(a, trial));
  }

  @Override
  public boolean favoursOrthogonal(Action action) {
    return trial.arithmetic().field().conjugation().isPresent();
  }

  /**
   * For equal copies and quaternion blocks. A commuting matrix gives a subspace; if none does, the
   * socle is invariant under the commutant too, and with that added, eigenvalues are simple again.
   */
  private Outcome<Span> withoutSimpleEigenvalue(Action action) {
    CommutingMatrices commuting = CommutingMatrices.of(action, trial);
    Optional<Span> subspace =
        commuting.summands().parts().stream().findFirst().or(commuting::radicalImage);
    if (subspace.isEmpty()) {
      double scale = Math.sqrt(action.dimension());
      Action joined =
          action.joinedBy(maps(action, action).stream().map(x -> x.scaledBy(scale)).toList());
      Outcome<Flag.Factor> socle = new FloatingMeatAxe(joined, trial).search();
      return socle instanceof Outcome.Whole
          ? Outcome.unsplit(Certificate.overOwnField(action))
          : socle.map(factors -> List.of(Spans.withBasis(factors.get(0).columns())));
    }
    return subspace
        .filter(span -> span.dimension() > 0 && span.dimension() < action.dimension())
        .flatMap(span -> Polish.subspace(action.generators(), span, trial))
        .map(span -> Outcome.split(List.of(span)))
        .orElse(Outcome.undecided(Doubt.STALLED));
  }
}
