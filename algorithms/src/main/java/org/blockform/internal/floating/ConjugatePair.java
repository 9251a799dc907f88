package org.blockform.internal.floating;

import com.google.common.collect.Lists;
import java.util.List;
import org.blockform.BlockType;
import org.blockform.core.Over;
import org.blockform.core.Value;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.FailedAttempt;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.Spans;
import org.blockform.internal.model.Certificate;
import org.blockform.internal.model.Doubt;
import org.blockform.internal.model.Member;
import org.blockform.internal.model.Piece;
import org.blockform.internal.model.Splitter;
import org.blockform.internal.model.Summand;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.PrimaryPart;
import org.blockform.spi.Reach;
import org.blockform.spi.Span;

/**
 * Extends a floating block from the reals to the complex numbers: it stays whole, or becomes two
 * conjugate blocks, which are equivalent if it is of quaternion type.
 */
final class ConjugatePair {

  private ConjugatePair() {}

  /**
   * The evidence for a type that is not real is the pair of halves, which are the eigenspaces of a
   * commuting J, and the map between them. For a real one it is a commutant that has no such J.
   */
  static List<Piece> of(Action action, Certificate certificate, Over over, Trial trial) {
    if (!trial.hasRealBase() || action.dimension() % 2 == 1) {
      return whole(action, certificate, Certificate.absolute(action));
    }
    if (trial.rotates(action)) {
      return underNoise(action, certificate, over, trial);
    }
    Doubt doubt = Doubt.STALLED;
    for (Trial attempt : trial.at(0, 1).series()) {
      try {
        CommutingMatrices commuting = CommutingMatrices.of(action, attempt);
        if (commuting.basis().size() == 1) {
          return whole(action, certificate, Certificate.absolute(action));
        }
        List<Summand> halves = halves(commuting);
        if (!halves.isEmpty()) {
          return pieces(action, halves, certificate, over, trial);

        } else if (commuting.hasDistinctEigenvalues(true)) {
          doubt = action.isStar() ? Doubt.NEAR_SPLIT : Doubt.FAR_EIGENVALUES;
        } else if (commuting.isClean()) {
          return whole(action, certificate, Certificate.absolute(action));
        }
      } catch (FailedAttempt unstable) {
        // The next attempt has other random elements.
      }
    }
    return whole(action, certificate, Certificate.none(doubt));
  }

  /**
   * Halves that cut c have a skew-symmetric J = i(P − P̄), which at norm 1 has the defect 2c/√m.
   */
  private static List<Piece> underNoise(
      Action action, Certificate certificate, Over over, Trial trial) {
    int m = action.dimension();
    double soft = 2 * trial.limits().withShare(1).budget() / Math.sqrt(m);
    SoftestMap softest =
        SoftestMap.between(action, action, x -> x.minus(x.adjoint()).scaledBy(0.5), soft, trial);
    if (softest.defect() > soft) {
      return whole(
          action,
          certificate,
          softest.isSettled() ? Certificate.absolute(action) : Certificate.none(Doubt.NOISE));
    }
    FieldMatrix hermitian = softest.map().scaledBy(Matrices.scalar(trial.arithmetic(), Value.I));
    List<FieldMatrix> spaces =
        Matrices.cut(
            trial.numerics().hermitianEigensystem(hermitian).vectors(), List.of(m / 2, m / 2));
    List<Summand> halves = polished(action, Lists.transform(spaces, Spans::withBasis), trial);
    return halves.isEmpty()
        ? whole(action, certificate, Certificate.none(Doubt.NEAR_SPLIT))
        : pieces(action, halves, certificate, over, trial);
  }

  private static List<Summand> polished(Action action, List<Span> spaces, Trial trial) {
    return Proposal.polished(
        action,
        Summand.on(action, spaces).stream()
            .map(half -> half.with(Certificate.absolute(action)))
            .toList(),
        trial);
  }

  private static List<Piece> whole(Action action, Certificate before, Certificate found) {
    return Piece.whole(
        action, before.isProof() ? found.weakenedTo(before.margin()) : before, BlockType.REAL);
  }

  private static List<Piece> pieces(
      Action action, List<Summand> halves, Certificate certificate, Over over, Trial trial) {
    Splitter splitter = new FloatingSplitter(trial, over);
    List<Summand> classes =
        Summand.merged(
            halves,
            Member.sort(
                Summand.actions(halves),
                splitter::fingerprint,
                (a, b) -> splitter.compare(a, b).basis()));
    if (over == Over.REAL) {
      // Halves of odd size agree only where their imaginary parts are below the tolerance.
      boolean quaternion = classes.size() == 1 && action.dimension() % 4 == 0;
      return Piece.whole(
          action, certificate, quaternion ? BlockType.QUATERNION : BlockType.COMPLEX);
    }
    return classes.stream()
        .map(
            half ->
                new Piece(certificate.isProof() ? half : half.with(certificate), BlockType.REAL))
        .toList();
  }

  private static List<Summand> halves(CommutingMatrices commuting) {
    Action action = commuting.action();
    Trial trial = commuting.trial();
    FieldMatrix random = trial.randomCombination(commuting.basis());
    List<PrimaryPart> parts =
        commuting.parts(action.isStar() ? random.minus(random.adjoint()) : random, Reach.COMPLEX);
    return parts.size() == 2 && !parts.get(0).factor().toMatrix().isReal()
        ? polished(action, Lists.transform(parts, PrimaryPart::space), trial)
        : List.of();
  }
}
