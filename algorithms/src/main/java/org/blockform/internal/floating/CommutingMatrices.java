package org.blockform.internal.floating;

import com.google.common.collect.Lists;
import java.util.List;
import java.util.Optional;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.FailedAttempt;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.Spans;
import org.blockform.internal.linear.Words;
import org.blockform.internal.model.Certificate;
import org.blockform.internal.model.Doubt;
import org.blockform.internal.model.Outcome;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Numerics;
import org.blockform.spi.PrimaryPart;
import org.blockform.spi.Reach;
import org.blockform.spi.Resolution;
import org.blockform.spi.Span;

/**
 * Proposed commuting matrices of an action, and steps 4 to 7 of Algorithm C on them.
 *
 * @param basis orthonormal
 */
record CommutingMatrices(Action action, List<FieldMatrix> basis, Trial trial) {
  private static final int TRIES = 8;

  CommutingMatrices {
    if (basis.isEmpty()) {
      throw new FailedAttempt("rounding errors hid even the identity");
    }
  }

  static CommutingMatrices of(Action action, Trial trial) {
    return new CommutingMatrices(action, FloatingMaps.SAMPLES.commutant(action, trial), trial);
  }

  /** Summands with maps between them are not unique, so the least skewed of a few cuts is taken. */
  Outcome<Span> summands() {
    if (basis.size() <= 1) {
      return Outcome.unsplit(Certificate.absolute(action).weakenedTo(margin()));
    }
    List<Span> best = List.of();
    double leastCondition = Double.POSITIVE_INFINITY;
    for (int attempt = 0; attempt < TRIES && leastCondition > 5 * Thresholds.SKEWED; attempt++) {
      FieldMatrix random = trial.randomCombination(basis);
      FieldMatrix x =
          action.isStar()
              ? random.plus(random.adjoint())
              : attempt % 2 == 0 ? leastSkew(random) : random;
      List<Span> spaces = parts(x, Reach.OWN_FIELD).stream().map(PrimaryPart::space).toList();
      if (spaces.size() == 1) {
        continue;
      } else if (action.isStar()) {
        return Outcome.split(List.of(spaces.get(0), Spans.complement(spaces.get(0))));
      } else if (basis.size() == spaces.size()) {
        return Outcome.split(spaces);
      }
      List<FieldMatrix> straight =
          Straightening.of(
              Lists.transform(spaces, Span::basis), basis, Thresholds.LEAST_MAP, Thresholds.SKEWED);
      double condition = Straightening.condition(straight);
      if (condition < leastCondition) {
        best = straight.stream().map(Spans::of).toList();
        leastCondition = condition;
      }
    }
    if (!best.isEmpty()) {
      return Outcome.split(best);
    }
    if (hasDistinctEigenvalues(!trial.hasRealBase())) {
      return Outcome.undecided(Doubt.FAR_EIGENVALUES);
    }
    boolean clean = isClean();
    // A small action is simply searched for a conjugate pair, which also finds badly conditioned
    // ones.
    boolean absolute =
        clean
            && !trial.limits().isNoisy()
            && !FloatingMaps.isSmall(action, action, trial)
            && !hasDistinctEigenvalues(true);
    return Outcome.unsplit(
        Certificate.ofDegree(action, absolute ? 1 : 0)
            .withMargin(clean ? 100 * trial.threshold() : 0));
  }

  /** If all proposals hold at the tight threshold, no tighter one has others. */
  boolean isClean() {
    return defect(trial.randomCombination(basis)) <= trial.limits().tight();
  }

  /**
   * Whether one of the matrices has eigenvalues that noise cannot have moved apart: for X without
   * trace, tr X² is the sum of their squares.
   *
   * @param conjugates whether a pair of conjugate eigenvalues counts, whose squares are negative
   */
  boolean hasDistinctEigenvalues(boolean conjugates) {
    List<FieldMatrix> centred = basis.stream().map(Matrices::centred).toList();
    Numerics.Eigensystem form =
        trial.numerics().hermitianEigensystem(Words.tracesOfProducts(centred, centred));
    double[] squares = form.values();
    int last = squares.length - 1;
    int strongest = conjugates && -squares[0] > squares[last] ? 0 : last;
    FieldMatrix x = combination(centred, Matrices.columns(form.vectors(), strongest, 1));
    return (conjugates ? Math.abs(squares[strongest]) : squares[strongest])
        > trial.limits().nilpotentTrace(defect(x));
  }

  /** The image of a matrix in the radical, which is the kernel of the trace form. */
  Optional<Span> radicalImage() {
    FieldMatrix kernel = Words.tracesOfProducts(basis, basis).kernel(trial.noise());
    return kernel.columns() == 0
        ? Optional.empty()
        : Optional.of(
            combination(basis, Matrices.columns(kernel, 0, 1))
                .span(Thresholds.rankOfUnits(action.dimension()) / 3));
  }

  /** The orthogonal projection of X* on the commutant: it has no part in the radical. */
  FieldMatrix leastSkew(FieldMatrix x) {
    return combination(basis, Matrices.vecs(basis).adjointTimes(Matrices.vec(x.adjoint())));
  }

  List<PrimaryPart> parts(FieldMatrix x, Reach reach) {
    double error = trial.limits().errorOf(defect(x), trial.numerics().norm(x), trial.threshold());
    return Lists.newArrayList(
        x.primaryParts(reach, new Resolution(error, trial.limits().maxProjector())));
  }

  private double defect(FieldMatrix x) {
    return Matrices.commutators(action.generators(), x, action.generators()).stream()
        .mapToDouble(trial.numerics()::norm)
        .max()
        .orElse(0);
  }

  /** Grown noise can hide a commuting matrix just above the threshold. */
  private double margin() {
    Trial wider = trial.at(Math.min(0.2, 10 * trial.threshold()));
    return of(action, wider).basis.size() > 1
        ? trial.limits().tolerance()
        : 100 * trial.threshold();
  }

  private FieldMatrix combination(List<FieldMatrix> terms, FieldMatrix weights) {
    return Matrices.vecs(terms).times(weights).reshape(action.dimension(), action.dimension());
  }
}
