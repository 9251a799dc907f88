package org.blockform.internal.form;

import java.util.ArrayList;
import java.util.List;
import org.blockform.BlockType;
import org.blockform.Form;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.NoAnswerException;
import org.blockform.core.Over;
import org.blockform.core.Value;
import org.blockform.internal.linear.Context;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.Spans;
import org.blockform.internal.structure.Certificate;
import org.blockform.internal.structure.Classes;
import org.blockform.internal.structure.Extension;
import org.blockform.internal.structure.Summand;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.PrimaryPart;
import org.blockform.spi.Reach;
import org.blockform.spi.Resolution;
import org.blockform.spi.Span;

/** Steps 5 to 9 of Algorithm C with the user's own commuting matrix. */
public final class Eigenspaces {
  private final Input commuting;
  private final Inputs inputs;
  private final Context context;
  private final Resolution resolution;

  /**
   * Checks that the matrix commutes.
   *
   * @throws InvalidInputException if it does not
   */
  public Eigenspaces(Matrix matrix, Inputs inputs, Context context) {
    this.inputs = inputs;
    this.context = context;
    int n = inputs.dimension();
    if (matrix.rows() != n || matrix.columns() != n) {
      throw new InvalidInputException(
          "the commuting matrix is "
              + matrix.rows()
              + "x"
              + matrix.columns()
              + ", but the set's matrices are "
              + n
              + "x"
              + n);
    }
    commuting = new Input(matrix, "C", context.arithmetic(), false);
    resolution = new Resolution(context.budget(), context.maxCondition());
    FieldMatrix c = commuting.prepared();
    for (Input input : inputs.constraining()) {
      FieldMatrix a = input.prepared();
      if (!context.at(context.budget(), 0).isNegligible(a.times(c).minus(c.times(a)), 4)) {
        throw new InvalidInputException(
            "the commuting matrix does not commute with "
                + input.name()
                + "; leave it out to have one found");
      }
    }
  }

  /**
   * The form, with one block for each generalized eigenspace.
   *
   * @param finest a finest invertible form, to tell whether this one is too
   */
  public Verified form(Verified finest) {
    List<FieldMatrix> sections = new ArrayList<>();
    List<List<Frame.Block>> blocks = new ArrayList<>();
    FieldMatrix c = commuting.prepared();
    for (PrimaryPart outer :
        c.primaryParts(context.isFloating() ? reach() : Reach.OWN_FIELD, resolution)) {
      Span section = context.isFloating() ? outer.space() : Spans.reduced(outer.space());
      List<FieldMatrix> parts = new ArrayList<>();
      if (!context.isFloating() && outer.degree() > 1) {
        section
            .coordinates()
            .times(c.times(section.basis()))
            .primaryParts(reach(), resolution)
            .forEach(part -> parts.add(part.space().basis()));
      }
      for (FieldMatrix part :
          parts.size() > 1 ? parts : List.of(context.arithmetic().identity(section.dimension()))) {
        blocks.add(
            List.of(new Frame.Block(sections.size(), part, blocks.size(), false, BlockType.REAL)));
      }
      sections.add(section.basis());
    }
    try {
      Verified form =
          Verified.of(
              new Frame(Form.INVERTIBLE, sections, Frames.ascending(blocks)), inputs, context);
      return blocks.size() == finest.frame().blocks().size() ? classified(form, finest) : form;
    } catch (Refuted refuted) {
      throw new NoAnswerException(
          "the eigenspaces of the commuting matrix do not split the set ("
              + refuted.getMessage()
              + "); try a looser --tolerance");
    }
  }

  /** An eigenvalue on one block; where the field has none, a symbol that describes it. */
  public Value eigenvalue(Verified form, int block) {
    FieldMatrix columns = form.columns(block);
    FieldMatrix restricted = Matrices.solve(columns, commuting.original().times(columns));
    Reach reach =
        context.arithmetic().fields().contains(Over.COMPLEX) ? Reach.COMPLEX : Reach.OWN_FIELD;
    Resolution scaled =
        new Resolution(resolution.noise() * commuting.spread(), resolution.maxCondition());
    FieldMatrix factor = restricted.primaryParts(reach, scaled).iterator().next().factor();
    return factor.rows() == 2
        ? factor.scaledBy(-1).toMatrix().get(0, 0)
        : Value.symbol(
            "a root of the polynomial with coefficients " + factor.transpose().toMatrix());
  }

  /** With as many blocks as the finest form, each block is indecomposable and can be classified. */
  private Verified classified(Verified form, Verified finest) throws Refuted {
    boolean proven = finest.frame().blocks().stream().allMatch(Frame.Block::finest);
    List<Summand> summands = new ArrayList<>();
    for (int j = 0; j < form.frame().blocks().size(); j++) {
      summands.add(new Summand(form.action(j), List.of(form.columns(j)), Certificate.OWN_FIELD));
    }
    if (finest.frame().classes().size() < summands.size()) {
      summands = Classes.confirmed(summands, context);
    }
    List<List<Frame.Block>> classes = new ArrayList<>();
    for (Summand summand : summands) {
      BlockType type =
          context.over() == Over.REAL
              ? Extension.of(summand, context).get(0).type()
              : BlockType.REAL;
      int label = classes.size();
      classes.add(
          summand.copies().stream()
              .map(copy -> new Frame.Block(0, copy, label, proven, type))
              .toList());
    }
    List<FieldMatrix> whole = List.of(context.arithmetic().identity(inputs.dimension()));
    return Verified.of(
        new Frame(Form.INVERTIBLE, whole, Frames.ascending(classes)), inputs, context);
  }

  private Reach reach() {
    return context.over() == Over.COMPLEX
        ? Reach.COMPLEX
        : context.over() == Over.REAL ? Reach.REAL : Reach.OWN_FIELD;
  }
}
