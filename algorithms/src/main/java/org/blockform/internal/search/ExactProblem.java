package org.blockform.internal.search;

import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.blockform.By;
import org.blockform.Finest;
import org.blockform.Form;
import org.blockform.core.MatrixSet;
import org.blockform.internal.check.Allowance;
import org.blockform.internal.check.Check;
import org.blockform.internal.check.Refuted;
import org.blockform.internal.check.Verified;
import org.blockform.internal.exact.Draws;
import org.blockform.internal.exact.ExactSplitter;
import org.blockform.internal.linear.Spans;
import org.blockform.internal.model.Frame;
import org.blockform.internal.model.Input;
import org.blockform.internal.model.Inputs;
import org.blockform.internal.model.Splitter;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Span;

/** A set in exact arithmetic. */
public final class ExactProblem extends Problem {

  private final Function<Random, Splitter> splitters;

  private ExactProblem(Inputs inputs, Setting setting, Function<Random, Splitter> splitters) {
    super(inputs, setting);
    this.splitters = splitters;
  }

  private ExactProblem(Inputs inputs, Setting setting) {
    this(
        inputs,
        setting,
        choices -> new ExactSplitter(new Draws(inputs.arithmetic(), choices), setting.over()));
  }

  public static ExactProblem of(MatrixSet set, Arithmetic arithmetic, Setting setting) {
    List<Input> all =
        IntStream.range(0, set.count())
            .mapToObj(k -> Input.exact(set.matrices().get(k), set.names().get(k), arithmetic))
            .toList();
    return new ExactProblem(new Inputs(all, all, arithmetic), setting);
  }

  @Override
  public ExactProblem again() {
    return new ExactProblem(inputs, setting, splitters);
  }

  @Override
  public ExactProblem on(MatrixSet set) {
    return of(set, arithmetic(), setting.overOwnField());
  }

  @Override
  public ExactProblem overOwnField() {
    return new ExactProblem(inputs, setting.overOwnField());
  }

  /** The same problem with other splitters. */
  ExactProblem splitBy(Function<Random, Splitter> others) {
    return new ExactProblem(inputs, setting, others);
  }

  @Override
  public Verified decompose(Form form) {
    return Decomposer.decompose(form, this);
  }

  @Override
  public Verified verified(Frame frame) throws Refuted {
    return Check.of(frame, inputs, Allowance.EXACT, progress());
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
  Splitter splitter(Random choices, int attempt) {
    return splitters.apply(choices);
  }

  @Override
  List<FieldMatrix> combinations(int count, Random choices) {
    List<FieldMatrix> terms = inputs.action().generators();
    Draws draws = new Draws(arithmetic(), choices);
    return Stream.generate(() -> inputs.combination(terms, draws.weights(terms.size(), 3)))
        .limit(count)
        .toList();
  }
}
