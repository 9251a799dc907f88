package org.blockform.internal.floating;

import java.util.List;
import org.blockform.BlockType;
import org.blockform.core.Over;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.FailedAttempt;
import org.blockform.internal.model.Certificate;
import org.blockform.internal.model.Doubt;
import org.blockform.internal.model.Piece;
import org.blockform.internal.model.Summand;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.PrimaryPart;
import org.blockform.spi.Reach;

/**
 * Extends a floating block from the reals to the complex numbers: it stays whole, or becomes two
 * conjugate blocks, which are equivalent if it is of quaternion type.
 */
final class ConjugatePair {
  private static final int TRIES = 4;

  private ConjugatePair() {}

  static List<Piece> of(Action action, Certificate certificate, Over over, Trial trial) {
    List<Summand> halves = List.of();
    boolean joined = false;
    if (trial.hasRealBase() && action.dimension() % 2 == 0) {
      for (Trial attempt : trial.at(0, 1).series()) {
        try {
          CommutingMatrices commuting = CommutingMatrices.of(action, attempt);
          if (commuting.basis().size() <= 1) {
            break;
          }
          halves = halves(commuting);
          if (!halves.isEmpty()) {
            break;
          }
          joined = commuting.hasDistinctEigenvalues(true);
          if (!joined && commuting.isClean()) {
            break;
          }
        } catch (FailedAttempt unstable) {
          // The next attempt has other random elements.
        }
      }
    }
    if (halves.isEmpty()) {
      Certificate whole =
          joined ? Certificate.none(Doubt.FAR_EIGENVALUES) : Certificate.absolute(action);
      return Piece.whole(action, certificate.isProof() ? whole : certificate, BlockType.REAL);
    } else if (over == Over.REAL) {
      return Piece.whole(
          action, certificate, halves.size() == 1 ? BlockType.QUATERNION : BlockType.COMPLEX);
    }
    return halves.stream()
        .map(
            half ->
                new Piece(certificate.isProof() ? half : half.with(certificate), BlockType.REAL))
        .toList();
  }

  private static List<Summand> halves(CommutingMatrices commuting) {
    Action action = commuting.action();
    Trial trial = commuting.trial();
    for (int attempt = 0; attempt < TRIES; attempt++) {
      FieldMatrix random = trial.randomCombination(commuting.basis());
      FieldMatrix x =
          action.isStar()
              ? random.minus(random.adjoint())
              : attempt % 2 == 0 ? random : commuting.leastSkew(random);
      List<PrimaryPart> parts = commuting.parts(x, Reach.COMPLEX);
      if (parts.size() == 2 && !parts.get(0).factor().toMatrix().isReal()) {
        List<Summand> proposal =
            Summand.on(action, parts.stream().map(PrimaryPart::space).toList()).stream()
                .map(half -> half.with(Certificate.absolute(action)))
                .toList();
        List<Summand> polished = Proposal.polished(action, proposal, trial);
        return Summand.merged(polished, Isomorphisms.classes(Summand.actions(polished), trial));
      }
    }
    return List.of();
  }
}
