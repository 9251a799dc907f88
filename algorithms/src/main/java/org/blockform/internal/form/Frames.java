package org.blockform.internal.form;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import org.blockform.Form;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.Context;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.structure.Certificate;
import org.blockform.internal.structure.Classes;
import org.blockform.internal.structure.Extension;
import org.blockform.internal.structure.Flag;
import org.blockform.internal.structure.Ladder;
import org.blockform.internal.structure.Piece;
import org.blockform.internal.structure.Series;
import org.blockform.internal.structure.Summand;
import org.blockform.internal.structure.Triangularization;
import org.blockform.spi.FieldMatrix;

/** The paper's three algorithms, from a few generators to a candidate form. */
final class Frames {
  private final Action action;
  private final Sparsity sparsity;
  private final Context context;

  Frames(Action action, Sparsity sparsity, Context context) {
    this.action = action;
    this.sparsity = sparsity;
    this.context = context;
  }

  Frame find(Form form) {
    context.observer().progress("splitting", 0, 1);
    // The adjoint of a normal matrix is a polynomial in it, so then the three forms are one.
    if (form == Form.UNITARY || action.isNormal(context)) {
      return diagonal(form, summands(true));
    }
    return form == Form.INVERTIBLE ? diagonal(form, indecomposables()) : triangular();
  }

  /** Algorithm B with the adjoints, and Algorithm C without them. */
  private List<Summand> summands(boolean star) {
    Action whole = action.withStar(star);
    List<int[]> components = sparsity.components();
    if (components.size() == 1) {
      return Ladder.summands(whole, context);
    }
    List<Summand> parts =
        components.stream()
            .map(
                indices ->
                    new Summand(
                        whole.onCoordinates(indices),
                        List.of(unitVectors(indices)),
                        Certificate.NONE))
            .toList();
    return refined(parts, UnaryOperator.identity());
  }

  /**
   * Orthogonal summands come first where there are any: they cost little and keep S well
   * conditioned.
   */
  private List<Summand> indecomposables() {
    return context.hasConjugation()
        ? refined(summands(true), part -> part.withStar(false))
        : summands(false);
  }

  private List<Summand> refined(List<Summand> parts, UnaryOperator<Action> change) {
    List<Summand> finer = new ArrayList<>();
    for (int k = 0; k < parts.size(); k++) {
      context.observer().progress("splitting", k, parts.size());
      finer.addAll(
          Summand.refined(
              List.of(parts.get(k)),
              part -> Ladder.summands(change.apply(part.action()), context)));
    }
    return parts.size() == 1 ? finer : Classes.confirmed(finer, context);
  }

  private Frame diagonal(Form form, List<Summand> summands) {
    List<FieldMatrix> sections = new ArrayList<>();
    List<List<Frame.Block>> classes = new ArrayList<>();
    for (int k = 0; k < summands.size(); k++) {
      context.observer().progress("extending the field", k, summands.size());
      Summand summand = summands.get(k);
      for (Piece piece : Extension.of(summand, context)) {
        List<Frame.Block> copies = new ArrayList<>();
        for (int copy = 0; copy < summand.copies().size(); copy++) {
          copies.addAll(blocks(piece, sections.size() + copy, classes.size()));
        }
        classes.add(copies);
      }
      sections.addAll(ShortCopies.of(summand, form, context));
    }
    return new Frame(form, sections, ascending(classes));
  }

  /** By size; then by what else does not depend on the random choices. */
  static List<Frame.Block> ascending(List<List<Frame.Block>> classes) {
    return classes.stream()
        .sorted(
            Comparator.<List<Frame.Block>>comparingInt(copies -> copies.get(0).size())
                .thenComparingInt(List::size)
                .thenComparing(copies -> copies.get(0).type()))
        .flatMap(List::stream)
        .toList();
  }

  private Frame triangular() {
    List<int[]> chain = sparsity.chain();
    List<Flag> flags = new ArrayList<>();
    for (int[] indices : chain) {
      context.observer().progress("splitting", flags.size(), chain.size());
      Action part = chain.size() == 1 ? action : action.onCoordinates(indices);
      boolean normal = chain.size() > 1 && part.isNormal(context);
      flags.add(
          normal
              ? Series.direct(Ladder.summands(part.withStar(true), context))
              : Series.of(part, context));
    }
    Flag flag =
        chain.size() == 1
            ? flags.get(0)
            : Flag.joined(chain.stream().map(this::unitVectors).toList(), flags);
    List<FieldMatrix> sections = new ArrayList<>();
    List<Frame.Block> blocks = new ArrayList<>();
    boolean mixed = false;
    for (Triangularization.Layer layer : Triangularization.of(action, flag, context)) {
      List<Piece> pieces = layer.pieces();
      for (int p = 0; p < pieces.size(); p++) {
        blocks.addAll(
            blocks(pieces.get(p), sections.size(), layer.label() * action.dimension() + p));
      }
      mixed |=
          pieces.get(0).summand().dimension()
              != pieces.get(pieces.size() - 1).summand().dimension();
      sections.add(layer.columns());
    }
    Frame frame = new Frame(Form.TRIANGULAR, sections, blocks);
    return mixed && sections.size() > 1 ? interleaved(frame) : frame;
  }

  /** Over the reals one section can hold blocks of two sizes; only a direct sum can sort those. */
  private Frame interleaved(Frame frame) {
    Frame direct = diagonal(Form.TRIANGULAR, indecomposables());
    return direct.blocks().size() == frame.blocks().size() && !direct.sizes().equals(frame.sizes())
        ? direct.flattened()
        : frame;
  }

  private static List<Frame.Block> blocks(Piece piece, int section, int label) {
    Summand summand = piece.summand();
    return summand.copies().stream()
        .map(
            copy ->
                new Frame.Block(
                    section, copy, label, summand.certificate().isProof(), piece.type()))
        .toList();
  }

  private FieldMatrix unitVectors(int[] indices) {
    return Matrices.unitVectors(context.arithmetic(), action.dimension(), indices);
  }
}
