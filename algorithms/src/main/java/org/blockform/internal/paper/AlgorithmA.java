package org.blockform.internal.paper;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.ZeroPattern;
import org.blockform.internal.model.Certificate;
import org.blockform.internal.model.Doubt;
import org.blockform.internal.model.Flag;
import org.blockform.internal.model.Member;
import org.blockform.internal.model.Outcome;
import org.blockform.internal.model.Piece;
import org.blockform.internal.model.Progress;
import org.blockform.internal.model.Splitter;
import org.blockform.internal.model.Summand;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.FieldTooLargeException;

/**
 * The finest block triangular form. The numbers are the paper's steps; its step 8, the QR
 * decomposition, is left to the presentation of S.
 *
 * <p>The paper searches each time for a smallest invariant subspace. The factors do not depend on
 * the chain (Jordan–Hölder), so here any chain is found first, and then put in order.
 */
public final class AlgorithmA {
  private final Splitter splitter;
  private final Progress progress;
  private final Map<Action, List<Piece>> extended = new HashMap<>();
  private int done;

  public AlgorithmA(Splitter splitter, Progress progress) {
    this.splitter = splitter;
    this.progress = progress;
  }

  /** The factors over the set's own field, with their blocks over the field asked for. */
  public List<Layer> layers(Action set, ZeroPattern zeros) {
    return layers(set, withoutOverlaps(start(set, zeros), set.dimension()));
  }

  /** The same, from a chain whose factors split no further over the set's own field. */
  public List<Layer> layers(Action set, Flag chain) {
    List<Layer> layers = ordered(set, chain);
    if (!FlagOrder.mayInterleave(layers)) {
      return layers;
    }
    try {
      List<Layer> apart = ordered(set, FlagOrder.ofBlocks(set, layers));
      return Layer.sizes(apart).equals(Layer.sizes(layers)) ? layers : apart;
    } catch (FieldTooLargeException noCommonField) {
      return layers;
    }
  }

  /** A chain in any order, whose factors split no further over the set's own field. */
  public Flag chain(Action set) {
    return series(new Flag.Factor(set.identity(), set, Certificate.UNEXAMINED), set.dimension());
  }

  /** The chain that the zeros show, refined. In a normal part, every invariant subspace splits. */
  private Flag start(Action set, ZeroPattern zeros) {
    List<int[]> groups = zeros.chain();
    if (groups.size() == 1) {
      return chain(set);
    }
    List<Flag.Factor> parts = new ArrayList<>();
    for (int[] group : groups) {
      FieldMatrix columns = Matrices.unitVectors(set.arithmetic(), set.dimension(), group);
      parts.add(new Flag.Factor(columns, set.onCoordinates(group), Certificate.UNEXAMINED));
    }
    return new Flag(parts)
        .refined(
            part ->
                part.action().dimension() > 1 && splitter.isNormal(part.action())
                    ? new Flag(
                        Flag.direct(new AlgorithmB(splitter, progress).summands(part.action())))
                    : series(part, set.dimension()));
  }

  /** The flag of one factor, in its own coordinates. */
  private Flag series(Flag.Factor factor, int total) {
    progress.report("splitting", Math.min(done, total), total);
    Action action = factor.action();
    // 3. Search for an invariant subspace.
    Outcome<Flag.Factor> outcome =
        factor.certificate().doubt() == Doubt.UNEXAMINED
            ? splitter.invariantSubspace(action)
            : Outcome.unsplit(factor.certificate());
    if (!outcome.isSplit()) {
      done += action.dimension();
      return Flag.whole(action, outcome.certificate());
    }
    // 4 to 7. Keep its basis, take a complement, and go on with the subspace and the quotient.
    return new Flag(outcome.parts()).refined(part -> series(part, total));
  }

  private Flag withoutOverlaps(Flag flag, int total) {
    List<Summand> all = flag.factors().stream().map(Flag.Factor::asSummand).toList();
    Flag finer =
        flag.refined(
            factor -> {
              List<Summand> parts = Classes.overlap(factor.asSummand(), all, splitter);
              return parts.isEmpty()
                  ? new Flag(List.of(factor))
                  : new Flag(Flag.direct(parts)).refined(part -> series(part, total));
            });
    return finer.factors().size() == all.size() ? flag : withoutOverlaps(finer, total);
  }

  /** 3, "starting from d = 1". */
  private List<Layer> ordered(Action set, Flag flag) {
    List<Layer> layers = classified(set, flag);
    return FlagOrder.smallestFirst(set, layers, splitter, progress)
        .map(moved -> classified(set, moved))
        .orElse(layers);
  }

  private List<Layer> classified(Action set, Flag rough) {
    Flag flag = splitter.settled(set, rough);
    List<Member> members = Classes.members(flag.actions(), splitter);
    List<Layer> layers = new ArrayList<>();
    for (Member member : members) {
      progress.report("classifying", layers.size(), members.size());
      Flag.Factor first = flag.factors().get(member.first());
      FieldMatrix columns = member.aligned(flag.factors().get(layers.size()).columns());
      layers.add(
          new Layer(
              new Flag.Factor(columns, first.action(), first.certificate()),
              member.first(),
              extended.computeIfAbsent(first.action(), action -> pieces(first))));
    }
    return layers;
  }

  /** An irreducible block stays a direct sum of irreducible ones over a larger field. */
  private List<Piece> pieces(Flag.Factor factor) {
    return splitter.extend(factor.action(), factor.certificate()).stream()
        .sorted(Comparator.comparingInt(piece -> piece.summand().dimension()))
        .toList();
  }
}
