package org.blockform.internal.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.blockform.By;
import org.blockform.Form;
import org.blockform.core.internal.Interrupts;
import org.blockform.internal.check.Refuted;
import org.blockform.internal.check.Verified;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.Spans;
import org.blockform.internal.model.Frame;
import org.blockform.internal.model.Input;
import org.blockform.internal.model.Inputs;
import org.blockform.internal.model.Progress;
import org.blockform.internal.presentation.Decimals;
import org.blockform.internal.presentation.ExactPresentation;
import org.blockform.internal.presentation.OrthogonalFlag;
import org.blockform.internal.presentation.Presentation;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.Embedding;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Span;

/**
 * Checks a frame exactly on every input: first that the sections give the form over the input's
 * field, then that the blocks split each section.
 */
public final class ExactForm implements Verified {
  public final Frame frame;
  public final Inputs inputs;
  public final Arithmetic arithmetic;
  public final Progress progress;
  private final List<FieldMatrix> duals;
  public final List<List<Integer>> members;
  public final FieldMatrix basis;
  public final int[] starts;

  /** For each input, its diagonal block on each section. */
  public final List<List<FieldMatrix>> onSections = new ArrayList<>();

  /** For each input, its diagonal block on each block. */
  public final List<List<FieldMatrix>> onBlocks = new ArrayList<>();

  public ExactForm(Frame frame, Inputs inputs, Progress progress) throws Refuted {
    this.frame = frame;
    this.inputs = inputs;
    this.progress = progress;
    arithmetic = inputs.arithmetic();
    members = frame.members();
    basis = Matrices.beside(frame.sections());
    starts = Matrices.starts(frame.sections().stream().map(FieldMatrix::columns).toList());
    duals = duals();
    List<Span> spans = blockSpans();
    for (Input input : inputs.all()) {
      progress.report("verifying", onBlocks.size(), inputs.all().size());
      List<FieldMatrix> diagonal =
          frame.form() == Form.TRIANGULAR ? triangular(input, duals.get(0)) : diagonal(input);
      onSections.add(diagonal);
      onBlocks.add(blocks(input, diagonal, spans));
    }
  }

  /**
   * The inverse of the whole basis for a triangular form; otherwise coordinates in each section.
   */
  private List<FieldMatrix> duals() throws Refuted {
    if (basis.rows() != inputs.dimension() || basis.columns() != basis.rows()) {
      throw new Refuted("S is not a square matrix of the input's size");
    } else if (frame.form() == Form.TRIANGULAR) {
      return List.of(
          basis
              .solve(arithmetic.identity(basis.rows()))
              .orElseThrow(() -> new Refuted("S is singular")));
    } else if (basis.kernel(0).columns() > 0) {
      throw new Refuted("S is singular");
    }
    return frame.sections().stream()
        .map(section -> Spans.withBasis(section).coordinates())
        .toList();
  }

  private List<Span> blockSpans() throws Refuted {
    for (int s = 0; s < members.size(); s++) {
      List<FieldMatrix> parts =
          members.get(s).stream().map(j -> frame.blocks().get(j).coordinates()).toList();
      int width = frame.sections().get(s).columns();
      if (parts.stream().mapToInt(FieldMatrix::columns).sum() != width
          || parts.stream().anyMatch(part -> part.rows() != width)
          || !areIndependent(parts)) {
        throw new Refuted("the columns of the blocks are not a basis");
      }
    }
    return frame.blocks().stream().map(block -> Spans.withBasis(block.coordinates())).toList();
  }

  public int lastBlock(int section) {
    return Collections.max(members.get(section));
  }

  private boolean areIndependent(List<FieldMatrix> parts) {
    Optional<Embedding> embedding = arithmetic.embedding();
    return (parts.size() > 1 && embedding.isPresent())
        ? embedding.get().areIndependent(parts)
        : Matrices.beside(parts).kernel(0).columns() == 0;
  }

  private List<FieldMatrix> triangular(Input input, FieldMatrix inverse) throws Refuted {
    FieldMatrix transformed = inverse.times(input.prepared().times(basis));
    List<FieldMatrix> diagonal = new ArrayList<>();
    for (int s = 0; s < members.size(); s++) {
      int first = members.get(s).get(0);
      int section = s;
      // A section may map only into itself and into those that end before it starts.
      int[] forbidden =
          IntStream.range(0, members.size())
              .filter(other -> other != section && lastBlock(other) > first)
              .flatMap(other -> IntStream.range(starts[other], starts[other + 1]))
              .toArray();
      int[] own = IntStream.range(starts[s], starts[s + 1]).toArray();
      if (!transformed.select(forbidden, own).isZero()) {
        throw new Refuted("an entry below the diagonal blocks is not zero", input);
      }
      diagonal.add(transformed.select(own, own));
    }
    return diagonal;
  }

  private List<FieldMatrix> diagonal(Input input) throws Refuted {
    List<FieldMatrix> diagonal = new ArrayList<>();
    for (int s = 0; s < duals.size(); s++) {
      diagonal.add(
          restricted(input.prepared(), new Span(frame.sections().get(s), duals.get(s)), input));
    }
    return diagonal;
  }

  private List<FieldMatrix> blocks(Input input, List<FieldMatrix> diagonal, List<Span> spans)
      throws Refuted {
    List<FieldMatrix> blocks = new ArrayList<>();
    Map<Integer, FieldMatrix> firsts = new HashMap<>();
    for (Frame.Block block : frame.blocks()) {
      FieldMatrix restricted =
          restricted(diagonal.get(block.section()), spans.get(blocks.size()), input);
      FieldMatrix first = firsts.putIfAbsent(block.label(), restricted);
      if (first != null
          && (first.rows() != restricted.rows() || !first.minus(restricted).isZero())) {
        throw new Refuted("the copies of a class differ", input);
      }
      blocks.add(restricted);
    }
    return blocks;
  }

  private static FieldMatrix restricted(FieldMatrix matrix, Span span, Input input) throws Refuted {
    Interrupts.check();
    FieldMatrix image = matrix.times(span.basis());
    FieldMatrix restricted = span.coordinates().times(image);
    if (!image.minus(span.basis().times(restricted)).isZero()) {
      throw new Refuted("an entry outside the diagonal blocks is not zero", input);
    }
    return restricted;
  }

  @Override
  public Frame frame() {
    return frame;
  }

  @Override
  public double residual() {
    return 0;
  }

  @Override
  public Action action(int block) {
    return frame.form() == Form.UNITARY
        ? onBlock(inputs.action(), block)
        : Action.of(onBlocks.stream().map(blocks -> blocks.get(block)).toList());
  }

  @Override
  public Action onBlock(Action generators, int block) {
    Frame.Block own = frame.blocks().get(block);
    return onSection(generators, own.section()).on(Spans.withBasis(own.coordinates()));
  }

  @Override
  public Action onSection(Action generators, int section) {
    FieldMatrix columns = frame.sections().get(section);
    FieldMatrix dual =
        frame.form() == Form.TRIANGULAR
            ? Matrices.rows(duals.get(0), starts[section], columns.columns())
            : duals.get(section);
    return generators.withStar(frame.form() == Form.UNITARY).on(new Span(columns, dual));
  }

  @Override
  public Presentation present(By by, OptionalInt digits) throws Refuted {
    Decimals decimals = new Decimals(arithmetic, digits);
    return by == By.UNITARY && OrthogonalFlag.suits(this)
        ? new OrthogonalFlag(this, decimals)
        : new ExactPresentation(this, by, decimals);
  }
}
