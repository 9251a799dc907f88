package org.blockform.internal.search;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.blockform.BlockType;
import org.blockform.By;
import org.blockform.Finest;
import org.blockform.Form;
import org.blockform.core.MatrixSet;
import org.blockform.core.Over;
import org.blockform.internal.check.Refuted;
import org.blockform.internal.check.Verified;
import org.blockform.internal.linear.Action;
import org.blockform.internal.model.Frame;
import org.blockform.internal.model.Input;
import org.blockform.internal.model.Inputs;
import org.blockform.internal.model.Progress;
import org.blockform.internal.model.Routes;
import org.blockform.internal.model.Splitter;
import org.blockform.internal.presentation.Decimals;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Span;
import org.jspecify.annotations.Nullable;

/**
 * A set in one arithmetic, and one line of work on it. All that differs between exact and floating
 * arithmetic, above the splitter, is behind these methods. It keeps a random state and its notes,
 * so it serves one thread; {@link #again} starts another line.
 */
public abstract class Problem {

  static final int FIRST_COMBINATIONS = 4;

  final Inputs inputs;
  final Setting setting;
  final Random random;

  Problem(Inputs inputs, Setting setting) {
    this.inputs = inputs;
    this.setting = setting;
    random = setting.random(0);
  }

  /** The same problem, with the random state and the notes of a new one. */
  public abstract Problem again();

  /** Another set in the same arithmetic, over the field of the input. */
  public abstract Problem on(MatrixSet set);

  /** This set over the field of the input. */
  public abstract Problem overOwnField();

  /** The finest form that could be verified on every input. */
  public abstract Verified decompose(Form form);

  /** Checks a frame on every input. */
  public abstract Verified verified(Frame frame) throws Refuted;

  /** Whether an error in a prepared input is zero, or at most so many budgets. */
  public abstract boolean vanishes(FieldMatrix error, double budgets);

  /** A multiple of the matrix, of norm 1 or without denominators. */
  public abstract FieldMatrix normalized(FieldMatrix matrix);

  /** The span of the user's columns, without the directions that are only noise. */
  public abstract Span span(FieldMatrix columns);

  /**
   * Checks that AₖS = SBₖ for this set and another, with a regular S.
   *
   * @throws NoAnswerException if it does not hold
   */
  public abstract Similarity similarity(FieldMatrix s, Problem second, By by);

  /** Whether blocks that were found different, and finest, are certainly not equivalent. */
  public abstract boolean isConclusive(Frame frame);

  /** Whether two blocks could be neither matched nor told apart. */
  public boolean hasUndecidedMatch() {
    return false;
  }

  /** What the user should know of the work so far. */
  public abstract List<String> notes();

  /** How well a form is known to be finest, and its classes to be right. */
  public abstract Finest finest(Frame frame);

  /** The problem on which a query finds its structure: this one, unless that is done exactly. */
  public Problem structure() {
    return this;
  }

  /** This line of work, for a query whose every step must be in the units of the input. */
  public Problem inGivenUnits() {
    return this;
  }

  /**
   * A map between coordinates of this {@link #structure}, in the units of the input.
   *
   * @param firstColumn the coordinate of its first column; its rows start at 0
   */
  public FieldMatrix restoredMap(FieldMatrix map, int firstColumn) {
    return map;
  }

  /** A basis of the commutant, made on demand, where that needs no form. */
  public Optional<List<FieldMatrix>> commutantWithoutForm() {
    return Optional.empty();
  }

  /** A matrix of {@link #structure}, in this arithmetic. */
  public FieldMatrix adopted(FieldMatrix matrix) {
    return matrix;
  }

  /** A splitter for one try at a form; later ones take more care. */
  abstract Splitter splitter(Random choices, int attempt);

  /** Random combinations of the constraining inputs. */
  abstract List<FieldMatrix> combinations(int count, Random choices);

  /** Checks a frame that was found on some generators, and improves it where it can. */
  Verified finished(Frame frame, Action generators) throws Refuted {
    return verified(frame);
  }

  /**
   * The type of a block over the reals, for all matrices.
   *
   * @throws Refuted if it splits there
   */
  public final BlockType typeOf(Verified form, int block) throws Refuted {
    return Decomposer.piece(form, block, this).type();
  }

  public final Splitter splitter() {
    return splitter(random, 0);
  }

  public final Inputs inputs() {
    return inputs;
  }

  public final Arithmetic arithmetic() {
    return inputs.arithmetic();
  }

  public final @Nullable Over over() {
    return setting.over();
  }

  public final Progress progress() {
    return setting.progress();
  }

  public final Decimals decimals() {
    return new Decimals(arithmetic(), setting.digits());
  }

  public final boolean hasConjugation() {
    return arithmetic().field().conjugation().isPresent();
  }

  /** A few generators for the set; the set itself if it is small. */
  public final Action sample() {
    return start().action;
  }

  /** Whether the few generators are normal. */
  public final boolean isNormal() {
    return start().isNormal(this::sharedSplitter);
  }

  /** A new splitter for the steps that the forms share. */
  Splitter sharedSplitter() {
    return splitter(setting.random(1), 0);
  }

  final Start start() {
    return start(FIRST_COMBINATIONS);
  }

  /** The start that the forms share, on so many combinations. */
  final Start start(int count) {
    return inputs.shared(
        List.of(setting.seed(), accuracy(), count),
        Start.class,
        () ->
            start(
                count == FIRST_COMBINATIONS && Routes.SAMPLED_SET.isPassedBy(count) ? 2 : count,
                List.of(),
                setting.random(2)));
  }

  /** How many combinations the search for a form starts on. */
  int firstCombinations(Form form) {
    return FIRST_COMBINATIONS;
  }

  /** The tolerance; 0 in exact arithmetic. */
  public abstract double accuracy();

  /** Random combinations, and some matrices that they have proved to miss. */
  final Start start(int count, Collection<Input> missed, Random choices) {
    int size = inputs.constraining().size();
    if (size <= count || !Routes.SAMPLED_SET.isPassedBy(size)) {
      return new Start(inputs.action(), inputs.zeros(), progress());
    }
    List<FieldMatrix> generators = new ArrayList<>(combinations(count, choices));
    missed.forEach(input -> generators.add(input.prepared()));
    return new Start(Action.of(generators).asSample(), inputs.zeros(), progress());
  }
}
