package org.blockform.internal.structure;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.blockform.core.Over;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.Context;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.Setback;
import org.blockform.internal.linear.Spans;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.FieldTooLargeException;

/**
 * Takes a flag to the field that was asked for, with its classes and in the order of Algorithm A.
 */
public final class Triangularization {
  /**
   * One factor over the input's field.
   *
   * @param columns in which its action is that of the first factor of its class
   * @param label the same for equivalent factors
   * @param pieces its blocks over the field that was asked for, in these columns, ascending
   */
  public record Layer(FieldMatrix columns, Action action, int label, List<Piece> pieces) {
    int smallestBlock() {
      return pieces.get(0).summand().dimension();
    }

    /** Each copy of each piece on its own. */
    List<Summand> blocks() {
      return pieces.stream()
          .map(Piece::summand)
          .flatMap(
              piece ->
                  piece.copies().stream()
                      .map(copy -> new Summand(piece.action(), List.of(copy), piece.certificate())))
          .toList();
    }
  }

  private Triangularization() {}

  private record Classified(Flag flag, List<Classes.Member> members) {}

  public static List<Layer> of(Action action, Flag start, Context context) {
    List<Layer> layers = ordered(action, start, context);
    if (!mayInterleave(layers)) {
      return layers;
    }
    try {
      List<Layer> apart = ordered(action, flagOfBlocks(action, layers, context), context);
      return sizes(apart).equals(sizes(layers)) ? layers : apart;
    } catch (FieldTooLargeException noCommonField) {
      return layers;
    }
  }

  /** A smaller block may lie above only some of the conjugate blocks of an earlier layer. */
  private static boolean mayInterleave(List<Layer> layers) {
    int largestConjugate = 0;
    for (Layer layer : layers) {
      if (layer.smallestBlock() < largestConjugate) {
        return true;
      } else if (layer.blocks().size() > 1) {
        largestConjugate = Math.max(largestConjugate, Collections.max(sizes(List.of(layer))));
      }
    }
    return false;
  }

  /** The flag with a factor for each block, over a field that holds them all. */
  private static Flag flagOfBlocks(Action action, List<Layer> layers, Context context) {
    List<FieldMatrix> columns = new ArrayList<>();
    List<Certificate> certificates = new ArrayList<>();
    for (Layer layer : layers) {
      for (Summand block : layer.blocks()) {
        columns.add(layer.columns().times(block.copies().get(0)));
        certificates.add(block.certificate());
      }
    }
    FieldMatrix basis = Matrices.beside(columns);
    return Flag.of(
        action,
        context.isFloating() ? Spans.of(basis).basis() : basis,
        sizes(layers),
        certificates);
  }

  private static List<Integer> sizes(List<Layer> layers) {
    return layers.stream()
        .flatMap(layer -> layer.blocks().stream())
        .map(Summand::dimension)
        .toList();
  }

  private static List<Layer> ordered(Action action, Flag start, Context context) {
    Classified classified = classified(action, withoutOverlaps(start, context), context);
    List<Layer> layers = layers(classified, context);
    return FlagOrder.smallestFirst(action, classified.flag(), layers, context)
        .map(ordered -> layers(classified(action, ordered, context), context))
        .orElse(layers);
  }

  private static Classified classified(Action action, Flag rough, Context context) {
    Flag flag = rough.polished(action, context);
    List<Classes.Member> members = Classes.members(flag.actions(), context);
    long refused = -1;
    for (int root = 5; root >= 2 && context.isFloating(); root--) {
      List<Classes.Member> proposed =
          Classes.proposed(
              flag.actions(),
              context.at(Math.min(0.1, Math.pow(context.tolerance(), 1.0 / root)), 0));
      if (count(proposed) >= count(members)) {
        break;
      } else if (count(proposed) != refused) {
        Optional<Flag> tied = flag.tied(action, proposed, context);
        if (tied.isPresent()) {
          return new Classified(tied.get(), Classes.members(tied.get().actions(), context));
        }
        refused = count(proposed);
      }
    }
    return new Classified(flag, members);
  }

  private static long count(List<Classes.Member> members) {
    return members.stream().filter(member -> member.basis() == null).count();
  }

  private static Flag withoutOverlaps(Flag flag, Context context) {
    List<Summand> all = flag.asSummands();
    List<Cut> cuts = all.stream().map(factor -> Classes.overlap(factor, all, context)).toList();
    if (cuts.stream().noneMatch(Cut::isDecided)) {
      return flag;
    }
    List<Flag> finer = new ArrayList<>();
    for (int j = 0; j < all.size(); j++) {
      Summand factor = all.get(j);
      finer.add(
          Series.byCut(
              factor.action(), cuts.get(j).or(() -> Cut.none(factor.certificate())), context));
    }
    return withoutOverlaps(
        Flag.joined(flag.factors().stream().map(Flag.Factor::columns).toList(), finer), context);
  }

  private static List<Layer> layers(Classified classified, Context context) {
    List<Flag.Factor> factors = classified.flag().factors();
    List<Classes.Member> members = classified.members();
    List<Layer> layers = new ArrayList<>();
    for (int j = 0; j < factors.size(); j++) {
      context.observer().progress("classifying", j, factors.size());
      Flag.Factor factor = factors.get(j);
      FieldMatrix basis = members.get(j).basis();
      if (basis == null) {
        List<Piece> pieces =
            pieces(factor, context).stream()
                .sorted(Comparator.comparingInt(piece -> piece.summand().dimension()))
                .toList();
        layers.add(new Layer(factor.columns(), factor.action(), j, pieces));
      } else {
        Layer first = layers.get(members.get(j).first());
        layers.add(
            new Layer(
                factor.columns().times(basis), first.action(), first.label(), first.pieces()));
      }
    }
    return layers;
  }

  private static List<Piece> pieces(Flag.Factor factor, Context context) {
    List<Piece> pieces = Extension.of(factor.asSummand(), context);
    if (factor.certificate().isProof()) {
      return pieces;
    }
    // The extension shows that the blocks are indecomposable; a triangular form needs irreducible.
    List<Piece> complex = pieces;
    if (context.over() == Over.REAL || context.over() == Over.RATIONAL) {
      complex = Extension.of(factor.asSummand(), context.withOver(Over.COMPLEX));
    }
    boolean irreducible =
        context.over() != null
            && complex.stream().allMatch(piece -> isIrreducible(piece.summand().action(), context));
    boolean indecomposable =
        context.over() != Over.RATIONAL
            || new Endomorphisms(factor.action(), context).isDefiniteQuaternion();
    Certificate certificate =
        irreducible && indecomposable ? Certificate.OWN_FIELD : Certificate.NONE;
    return pieces.stream()
        .map(
            piece ->
                new Piece(
                    new Summand(piece.summand().action(), piece.summand().copies(), certificate),
                    piece.type()))
        .toList();
  }

  private static boolean isIrreducible(Action action, Context context) {
    Cut cut =
        action.dimension() == 1 ? Cut.none(Certificate.ABSOLUTE) : MeatAxe.cut(action, context);
    if (!cut.parts().isEmpty()) {
      throw new Setback("an invariant subspace was found only after extending the field");
    }
    return cut.isDecided();
  }
}
