package org.blockform.internal.search;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.blockform.By;
import org.blockform.Claim;
import org.blockform.Finest;
import org.blockform.Form;
import org.blockform.core.MatrixSet;
import org.blockform.core.Over;
import org.blockform.internal.check.Refuted;
import org.blockform.internal.check.Verified;
import org.blockform.internal.exact.Draws;
import org.blockform.internal.exact.ExactSplitter;
import org.blockform.internal.linear.Spans;
import org.blockform.internal.model.Frame;
import org.blockform.internal.model.Input;
import org.blockform.internal.model.Inputs;
import org.blockform.internal.model.Routes;
import org.blockform.internal.model.Splitter;
import org.blockform.internal.model.Summand;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Span;
import org.jspecify.annotations.Nullable;

/** A set in exact arithmetic. */
public final class ExactProblem extends Problem {
  /** How the result will be rounded; null if it stays exact. */
  private final @Nullable Rounded rounded;

  private record Rounded(Arithmetic arithmetic, boolean overComplex) {}

  private ExactProblem(Inputs inputs, Setting setting, @Nullable Rounded rounded) {
    super(inputs, setting);
    this.rounded = rounded;
  }

  public static ExactProblem of(MatrixSet set, Arithmetic arithmetic, Setting setting) {
    List<Input> all =
        IntStream.range(0, set.count())
            .mapToObj(k -> Input.exact(set.matrices().get(k), set.names().get(k), arithmetic))
            .toList();
    return new ExactProblem(new Inputs(all, all, arithmetic), setting, null);
  }

  @Override
  public ExactProblem again() {
    return new ExactProblem(inputs, setting, rounded);
  }

  @Override
  public ExactProblem on(MatrixSet set) {
    return of(set, arithmetic(), setting.overOwnField());
  }

  @Override
  public ExactProblem overOwnField() {
    return new ExactProblem(inputs, setting.overOwnField(), null);
  }

  /** Over the input's field, but with a triangular form in the order of its complex blocks. */
  ExactProblem beforeRounding(Arithmetic floating) {
    return new ExactProblem(
        inputs, setting.overOwnField(), new Rounded(floating, over() == Over.COMPLEX));
  }

  @Override
  public Verified decompose(Form form) {
    return Decomposer.decompose(form, this);
  }

  @Override
  public Verified verified(Frame frame) throws Refuted {
    return new ExactForm(frame, inputs, progress());
  }

  @Override
  public boolean vanishes(FieldMatrix error, double budgets) {
    return error.isZero();
  }

  @Override
  public FieldMatrix normalized(FieldMatrix matrix) {
    return Spans.primitive(matrix);
  }

  @Override
  public Span span(FieldMatrix columns) {
    return columns.span(0);
  }

  @Override
  public Similarity similarity(FieldMatrix s, Problem second, By by) {
    return Similarity.exact(s, inputs, second.inputs, by);
  }

  @Override
  public boolean isConclusive(Frame frame) {
    // Equal copies that stay together share no summand with another class.
    return frame.blocks().stream().allMatch(block -> block.certificate().isIsotypic());
  }

  @Override
  public List<String> notes() {
    return List.of();
  }

  @Override
  public Finest finest(Frame frame) {
    return frame.isFinest() ? Finest.PROVEN : Finest.UNKNOWN;
  }

  @Override
  public double accuracy() {
    return 0;
  }

  @Override
  ExactSplitter splitter(Random choices, int attempt) {
    return new ExactSplitter(
        new Draws(arithmetic(), choices),
        over(),
        rounded != null && rounded.overComplex ? inputs.action() : null);
  }

  /** Small exact results keep their short entries. */
  @Override
  List<Summand> turnedApart(List<Summand> summands, Splitter splitter) {
    if (summands.get(0).isWhole()
        || summands.stream().anyMatch(each -> each.certificate().isLeftToFloating())
        || !arithmetic().fields().contains(Over.RATIONAL)
        || (rounded == null && !Routes.SPARSE_EXACT.isPassedBy(inputs.dimension()))) {
      return summands;
    }
    return Optional.ofNullable(rounded)
        .map(Rounded::arithmetic)
        .or(() -> Rounding.borrowed(MatrixSet.of(new double[][] {{0.5}})))
        .map(floating -> TurnedApart.of(summands, splitter, floating, progress()))
        .orElse(summands);
  }

  @Override
  List<FieldMatrix> combinations(int count, Random choices) {
    List<FieldMatrix> terms = inputs.action().generators();
    Draws draws = new Draws(arithmetic(), choices);
    return Stream.generate(() -> inputs.combination(terms, draws.weights(terms.size(), 3)))
        .limit(count)
        .toList();
  }

  @Override
  Verified restored(Claim claim) throws Refuted {
    return SavedForms.exact(claim, this);
  }
}
