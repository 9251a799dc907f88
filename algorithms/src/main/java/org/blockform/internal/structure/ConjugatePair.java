package org.blockform.internal.structure;

import com.google.common.collect.Lists;
import java.util.List;
import org.blockform.BlockType;
import org.blockform.core.Over;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.Context;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.PrimaryPart;
import org.blockform.spi.Reach;

/**
 * {@link Extension} in floating point, where the only extension is from the reals to the complex
 * numbers: a real summand stays whole or becomes two conjugate blocks, which are simply compared.
 */
final class ConjugatePair {
  private static final int TRIES = 4;

  private ConjugatePair() {}

  static List<Piece> of(Summand summand, Context context) {
    Action action = summand.action();
    List<Summand> halves = List.of();
    if (context.hasRealBase() && action.dimension() % 2 == 0) {
      for (Context rung : Ladder.rungs(action, context.at(0, 1))) {
        Endomorphisms algebra = new Endomorphisms(action, rung);
        halves = Ladder.attempt(() -> halves(algebra, rung));
        if (!halves.isEmpty() || algebra.basis.size() <= 1) {
          break;
        }
      }
    }
    BlockType type =
        halves.isEmpty()
            ? BlockType.REAL
            : halves.size() == 1 ? BlockType.QUATERNION : BlockType.COMPLEX;
    return halves.isEmpty() || context.over() == Over.REAL
        ? List.of(new Piece(Summand.whole(action, Certificate.OWN_FIELD), type))
        : halves.stream().map(half -> new Piece(half, BlockType.REAL)).toList();
  }

  private static List<Summand> halves(Endomorphisms algebra, Context context) {
    Action action = algebra.action;
    for (int attempt = 0; attempt < TRIES && algebra.basis.size() > 1; attempt++) {
      FieldMatrix random = context.randomCombination(algebra.basis, 1);
      FieldMatrix x =
          action.isStar()
              ? random.minus(random.adjoint())
              : attempt % 2 == 0 ? random : algebra.leastSkew(random);
      List<PrimaryPart> parts =
          Lists.newArrayList(
              x.primaryParts(Reach.COMPLEX, CommutingCut.resolution(x, action, context)));
      if (parts.size() == 2 && !parts.get(0).factor().toMatrix().isReal()) {
        List<Summand> proposal =
            parts.stream()
                .map(
                    part ->
                        new Summand(
                            action.on(part.space()),
                            List.of(part.space().basis()),
                            Certificate.ABSOLUTE))
                .toList();
        List<Summand> polished = Proposal.polished(action, proposal, context);
        return polished.isEmpty() ? polished : Classes.confirmed(polished, context);
      }
    }
    return List.of();
  }
}
