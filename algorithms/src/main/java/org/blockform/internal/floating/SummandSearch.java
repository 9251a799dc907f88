package org.blockform.internal.floating;

import com.google.common.collect.Iterables;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.FailedAttempt;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.Spans;
import org.blockform.internal.model.Certificate;
import org.blockform.internal.model.Doubt;
import org.blockform.internal.model.Outcome;
import org.blockform.internal.model.Routes;
import org.blockform.internal.model.Summand;
import org.blockform.spi.FieldMatrix;
import org.jspecify.annotations.Nullable;

/**
 * Finds summands that keep the budget. Structure is proposed at a loose threshold, where grown
 * noise cannot hide it, then polished and measured. What fails is proposed again at a tighter
 * threshold.
 */
final class SummandSearch {
  private final Action action;
  private final Trial trial;

  /** What the loose thresholds said, if they found the action whole. */
  private @Nullable Certificate whole;

  private @Nullable Doubt doubt;

  /** Whether an attempt has broken down since the last one that found the action whole. */
  private boolean broken;

  private SummandSearch(Action action, Trial trial) {
    this.action = action;
    this.trial = trial;
  }

  private record Attempt(Trial trial, Supplier<List<Summand>> proposal) {}

  static Outcome<Summand> of(Action action, Trial trial) {
    return new SummandSearch(action, trial).run();
  }

  private Outcome<Summand> run() {
    double refused = 0;
    for (Attempt attempt : attempts()) {
      boolean loose = attempt.trial.threshold() >= trial.limits().loose();
      if (whole != null && (trial.limits().isClear(whole) || (whole.margin() > 0 && !loose))) {
        // A tighter threshold can have no further commuting matrices.
        break;
      } else if (trial.limits().wouldRepeat(refused, attempt.trial.threshold())) {
        continue;
      }
      try {
        List<Summand> proposal = attempt.proposal.get();
        if (proposal.stream().mapToInt(each -> each.dimension() * each.copies().size()).sum()
            != action.dimension()) {
          throw new FailedAttempt("the proposed blocks do not fill the space");
        } else if (proposal.get(0).isWhole()) {
          recordWhole(proposal.get(0).certificate(), loose);
          continue;
        }
        boolean unpolished =
            Routes.UNPOLISHED_PROPOSAL.isPassedBy(action.dimension())
                && attempt.trial.effort() == 0
                && (action.isStar() || proposal.stream().allMatch(this::seemsInvariant));
        List<Summand> kept = unpolished ? proposal : Proposal.settled(action, proposal, trial);
        if (!kept.isEmpty()) {
          return Outcome.split(kept.stream().map(this::reopened).toList());
        } else if (attempt.trial.threshold() <= trial.limits().tight()) {
          // This split is within the budget, so it was its basis that failed.
          doubt = doubt == null ? Doubt.STALLED : doubt;
        }
        refused = trial.misses().takeLatest();
      } catch (FailedAttempt unstable) {
        // The next attempt has other random elements.
        broken = true;
      }
    }
    return Outcome.unsplit(verdict());
  }

  /** Blocks of a skewed basis that miss the budget would mislead every later question on them. */
  private boolean seemsInvariant(Summand summand) {
    FieldMatrix basis = summand.copies().get(0);
    FieldMatrix probe = basis.times(trial.randomMatrix(basis.columns(), 1));
    return Matrices.images(action.generators(), probe).stream()
        .allMatch(image -> trial.numerics().norm(Spans.outside(basis, image)) <= trial.budget());
  }

  private void recordWhole(Certificate certificate, boolean loose) {
    broken = false;
    if (hasCentralEigenvalues(action)) {
      doubt = Doubt.FAR_EIGENVALUES;
    } else if (!certificate.isProof()) {
      doubt = certificate.doubt();
    } else if (whole == null) {
      // At a tighter threshold noise can hide a commuting matrix, so its margin is not taken.
      whole = loose ? certificate : Certificate.overOwnField(action);
    } else if (loose && whole.margin() > 0) {
      whole = certificate;
    }
  }

  private Certificate verdict() {
    if (whole != null && whole.margin() > 0) {
      return reissued(whole, action);
    } else if (hasCentralEigenvalues(action)) {
      return Certificate.none(Doubt.FAR_EIGENVALUES);
    } else if (doubt != null || whole == null || broken) {
      return Certificate.none(doubt == null ? Doubt.STALLED : doubt);
    }
    return Certificate.overOwnField(action);
  }

  /** A generator that commutes with the others shows eigenvalues even where every search stalls. */
  private boolean hasCentralEigenvalues(Action block) {
    if (block.isStar()) {
      return false;
    }
    FieldMatrix x = trial.randomCombination(block.generators());
    FieldMatrix probe = trial.randomMatrix(block.dimension(), 1);
    double allowed = trial.limits().loose() * trial.numerics().norm(probe);
    if (block.generators().stream()
        .anyMatch(
            a ->
                trial.numerics().norm(a.times(x.times(probe)).minus(x.times(a.times(probe))))
                    > allowed)) {
      return false;
    }
    FieldMatrix centred = Matrices.centred(x);
    double norm = trial.numerics().norm(centred);
    return norm > trial.limits().clear()
        && new CommutingMatrices(block, List.of(centred.scaledBy(1 / norm)), trial)
            .hasDistinctEigenvalues(!trial.hasRealBase());
  }

  /** A balanced basis magnifies noise, so it comes first only where the given one would be slow. */
  private Iterable<Attempt> attempts() {
    List<Trial> series = trial.series();
    List<Attempt> plain =
        series.stream().map(each -> new Attempt(each, () -> Proposer.of(action, each))).toList();
    if (action.isStar() || Routes.UNPOLISHED_PROPOSAL.isPassedBy(action.dimension())) {
      return plain;
    }
    Iterable<Attempt> balanced =
        () ->
            (whole != null && whole.margin() > 0
                    ? Optional.<Balancing>empty()
                    : Balancing.of(action, trial))
                .stream()
                    .flatMap(
                        basis ->
                            series.stream()
                                .limit(2)
                                .map(
                                    each ->
                                        new Attempt(each, () -> Proposer.of(action, basis, each))))
                    .iterator();
    return FloatingMaps.affordsKronecker(action, action)
        ? Iterables.concat(plain, balanced)
        : Iterables.concat(balanced, plain);
  }

  /** A summand that is not clearly whole is looked at again, with fresh random elements. */
  private Summand reopened(Summand summand) {

    // Rounding in a skewed eigenbasis can couple what is apart; a large action is spared the test.
    boolean tested =
        action.generators().size() == 1
            || !Routes.UNPOLISHED_PROPOSAL.isPassedBy(action.dimension());
    boolean clear =
        trial.limits().isClear(summand.certificate())
            && !(tested && summand.dimension() > 1 && hasCentralEigenvalues(summand.action()));
    return summand.with(
        clear ? reissued(summand.certificate(), summand.action()) : Certificate.UNEXAMINED);
  }

  /** A certificate of a condensed action, for the action that has the same commutant. */
  private static Certificate reissued(Certificate certificate, Action action) {
    return Certificate.ofDegree(action, certificate.degree()).withMargin(certificate.margin());
  }
}
