package org.blockform.internal.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.blockform.By;
import org.blockform.Finest;
import org.blockform.Form;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.core.NoAnswerException;
import org.blockform.core.internal.Interrupts;
import org.blockform.internal.check.Allowance;
import org.blockform.internal.check.Check;
import org.blockform.internal.check.Refuted;
import org.blockform.internal.check.Verified;
import org.blockform.internal.floating.Coarsening;
import org.blockform.internal.floating.FloatingSplitter;
import org.blockform.internal.floating.Layout;
import org.blockform.internal.floating.Misses;
import org.blockform.internal.floating.Polish;
import org.blockform.internal.floating.Thresholds;
import org.blockform.internal.floating.Trial;
import org.blockform.internal.floating.Units;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.FailedAttempt;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.model.Certificate;
import org.blockform.internal.model.Doubt;
import org.blockform.internal.model.FloatingInput;
import org.blockform.internal.model.Frame;
import org.blockform.internal.model.Inputs;
import org.blockform.internal.model.Routes;
import org.blockform.internal.model.Splitter;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Numerics;
import org.blockform.spi.Span;
import org.jspecify.annotations.Nullable;

/** A set in floating arithmetic, at a tolerance. */
public class FloatingProblem extends Problem {
  /** A flag is sought this often again if a split was refused by little, or kept by little. */
  private static final int OPINIONS = 2;

  /** The share of the worst case by which a skewed S may be expected to grow its residual. */
  private static final double LIKELY_GROWTH = 0.01;

  private static final Comparator<Verified> FINER =
      Comparator.<Verified>comparingInt(form -> form.frame().blocks().size())
          .thenComparingInt(form -> -form.frame().classes().size());

  final List<FloatingInput> scaled;
  final Thresholds limits;
  final List<String> notes = new ArrayList<>();
  private final Misses misses = new Misses();

  /** Whether a finer form than the one found is known to exist. */
  boolean incomplete;

  /** The share of the tolerance for each cut of a first try. */
  private double firstShare = 1;

  private boolean mayBalance = true;

  /** The units in which this is the set of another problem. */
  private @Nullable Units units;

  FloatingProblem(List<FloatingInput> scaled, Inputs inputs, Setting setting, double tolerance) {
    super(inputs, setting);
    this.scaled = scaled;
    limits = new Thresholds(tolerance, numerics().epsilon(), inputs.dimension(), 1);
  }

  public static FloatingProblem of(
      MatrixSet set, Arithmetic arithmetic, Setting setting, double tolerance) {
    boolean many = Routes.SAMPLED_SET.isPassedBy(set.count());
    List<FloatingInput> all = new ArrayList<>();
    for (int k = 0; k < set.count(); k++) {
      Interrupts.check();
      all.add(new FloatingInput(set.matrices().get(k), set.names().get(k), arithmetic, many));
    }
    List<FloatingInput> constraining = all.stream().filter(input -> !input.isScalar()).toList();
    return new FloatingProblem(all, new Inputs(all, constraining, arithmetic), setting, tolerance);
  }

  /** The same set at another tolerance, in floating point alone. */
  public final FloatingProblem at(double tolerance) {
    return new FloatingProblem(scaled, inputs, setting, tolerance);
  }

  @Override
  public FloatingProblem again() {
    return at(limits.tolerance());
  }

  @Override
  public FloatingProblem on(MatrixSet set) {
    return of(set, arithmetic(), setting.overOwnField(), limits.tolerance());
  }

  @Override
  public FloatingProblem overOwnField() {
    return new FloatingProblem(scaled, inputs, setting.overOwnField(), limits.tolerance());
  }

  @Override
  public Verified decompose(Form form) {
    Optional<Verified> restored =
        form == Form.UNITARY
            ? Optional.empty()
            : balanced().flatMap(other -> restored(form, other));
    if (restored.isPresent()) {
      return restored.get();
    }
    firstShare = form == Form.TRIANGULAR ? Thresholds.FIRST_FLAG_SHARE : 1;
    try {
      Verified found = Decomposer.decompose(form, this);
      return form == Form.TRIANGULAR ? reconsidered(found) : doubted(found);
    } catch (Decomposer.Exhausted exhausted) {
      return byZeros(form, exhausted);
    } finally {
      firstShare = 1;
    }
  }

  @Override
  public Problem structure() {
    return balanced().orElse(this);
  }

  @Override
  public final Problem inGivenUnits() {
    mayBalance = false;
    return this;
  }

  @Override
  public final FieldMatrix restoredMap(FieldMatrix map, int firstColumn) {
    return units == null ? map : units.restored(map, units.part(firstColumn, map.columns()));
  }

  @Override
  public Verified verified(Frame frame) throws Refuted {
    try {
      return checked(frame);
    } catch (Refuted refuted) {
      if (refuted.witness().isPresent()) {
        misses.record(refuted.miss());
      }
      throw refuted;
    }
  }

  private Verified checked(Frame frame) throws Refuted {
    return Check.of(frame, inputs, new Allowance(accuracy(), maxCondition()), progress());
  }

  @Override
  public final boolean vanishes(FieldMatrix error, double budgets) {
    return Allowance.norm(error) <= budgets * limits.budget();
  }

  @Override
  public final FieldMatrix normalized(FieldMatrix matrix) {
    return matrix.scaledBy(1 / numerics().norm(matrix));
  }

  @Override
  public final Span span(FieldMatrix columns) {
    return columns.span(limits.tolerance() * numerics().norm(columns));
  }

  @Override
  public Similarity similarity(FieldMatrix s, Problem second, By by) {
    return Similarity.floating(
        s, scaled, ((FloatingProblem) second).scaled, by, limits, 20 * limits.maxCondition());
  }

  /** Small sets can afford to be compared whole, which does not rest on their blocks. */
  @Override
  public final boolean isConclusive(Frame frame) {
    long side = inputs.dimension() / 2;
    return finest(frame) != Finest.UNKNOWN
        && limits.isDecisive()
        && Routes.SPUN_MAPS.isPassedBy(side * side);
  }

  @Override
  public final List<String> notes() {
    List<String> all = new ArrayList<>(notes);
    misses
        .undecidedMatch()
        .ifPresent(
            reason ->
                all.add(
                    "Two blocks may be equivalent, although they are in different classes: "
                        + reason
                        + "; try another --tolerance, or --backend exact."));
    all.addAll(FloatingInput.warnings(scaled));
    return all;
  }

  @Override
  public final Finest finest(Frame frame) {
    return frame.isFinest() && !incomplete && !hasUndecidedMatch()
        ? Finest.NUMERICAL
        : Finest.UNKNOWN;
  }

  @Override
  public final boolean hasUndecidedMatch() {
    return misses.undecidedMatch().isPresent();
  }

  @Override
  public final double accuracy() {
    return limits.tolerance();
  }

  public final Thresholds limits() {
    return limits;
  }

  /** The least relative residual of a split or match that was refused. */
  public final double nearestMiss() {
    return misses.nearest();
  }

  /** A trial whose refusals are not recorded. */
  public final Trial trial() {
    return Trial.of(arithmetic(), limits, random, new Misses(), 0);
  }

  final Numerics numerics() {
    return arithmetic().numerics().orElseThrow();
  }

  /** Past this, S could as well be the eigenvectors of a perturbed Jordan block. */
  double maxCondition() {
    return limits.maxCondition();
  }

  @Override
  final Splitter splitter(Random choices, int attempt) {
    Thresholds shared =
        limits.withShare(attempt == 0 ? firstShare : Thresholds.shareOf(attempt - 1));
    return new FloatingSplitter(
        Trial.of(arithmetic(), shared, choices, misses, Math.min(attempt, 1)), over());
  }

  /** Jacobi rotations average the noise over the matrices, so they get all that can be held. */
  @Override
  final int firstCombinations(Form form) {
    return limits.blursEigenvectors() && (form == Form.UNITARY || isNormal())
        ? noisyCombinations()
        : FIRST_COMBINATIONS;
  }

  final int noisyCombinations() {
    long entries = (long) inputs.dimension() * inputs.dimension();
    int count = inputs.constraining().size();
    while (count > FIRST_COMBINATIONS && Routes.SAMPLED_NOISY_SET.isPassedBy(count * entries)) {
      count /= 2;
    }
    return Math.max(FIRST_COMBINATIONS, count);
  }

  @Override
  final Splitter sharedSplitter() {
    return new FloatingSplitter(
        Trial.of(arithmetic(), limits, setting.random(1), misses, 0), over());
  }

  @Override
  final List<FieldMatrix> combinations(int count, Random choices) {
    Trial trial = Trial.of(arithmetic(), limits, choices, misses, 0);
    List<FloatingInput> terms = scaled.stream().filter(input -> !input.isScalar()).toList();
    return FloatingInput.combinations(
        terms, Stream.generate(() -> trial.weights(terms.size())).limit(count).toList());
  }

  /** Large proposals arrive unpolished; they are polished only if that can gain something. */
  @Override
  final Verified finished(Frame frame, Action generators) throws Refuted {
    if (frame.form() == Form.TRIANGULAR) {
      return verified(frame);
    }
    boolean unpolished = Routes.UNPOLISHED_PROPOSAL.isPassedBy(inputs.dimension());
    try {
      Verified rough = checked(frame);
      if (!unpolished || rough.residual() <= 4 * limits.rounding(inputs.dimension())) {
        return rough;
      }
    } catch (Refuted refuted) {
      if (refuted.witness().isPresent() && generators.isSample() && !unpolished) {
        throw refuted;
      }
    }
    Frame coarse = Coarsening.within(frame, maxCondition());
    Layout layout = Layout.of(coarse);
    return verified(
        coarse.in(
            Polish.of(layout.withBasis(layout.basis()), generators.generators(), trial())
                .layout()
                .blocks()));
  }

  /** The set in balanced units, if the given ones would let the tolerance cut true entries. */
  private Optional<FloatingProblem> balanced() {
    if (!mayBalance || inputs.constraining().isEmpty()) {
      return Optional.empty();
    }
    return Units.ofSet(sample(), inputs.zeros(), limits)
        .map(
            chosen -> {
              List<Matrix> matrices =
                  inputs.constraining().stream()
                      .map(input -> chosen.balanced(input.prepared()).toMatrix())
                      .toList();
              FloatingProblem other =
                  of(MatrixSet.of(matrices), arithmetic(), setting, limits.tolerance());
              other.mayBalance = false;
              other.units = chosen;
              return other;
            });
  }

  /** The form of the balanced set; empty if no floating S holds it in the given units. */
  private Optional<Verified> restored(Form form, FloatingProblem balanced) {
    Frame found = balanced.decompose(form).frame();
    Layout layout =
        new Layout(form, Matrices.beside(found.columns()), found.sizes(), found.labels());
    try {
      Verified held =
          finished(
              found.in(Objects.requireNonNull(balanced.units).restored(layout).blocks()), sample());
      if (!Double.isFinite(held.leak())) {
        return Optional.empty();
      }
      adopt(balanced);
      return Optional.of(held);
    } catch (Refuted | FailedAttempt lost) {
      return Optional.empty();
    }
  }

  /**
   * Where S is so skewed that the blocks are less accurate than the tolerance, their errors can
   * couple equal copies. Only a block that hangs on clear couplings is then known to be whole.
   */
  private Verified doubted(Verified found) {
    double error = Math.max(found.leak(), found.residual() * found.condition() * LIKELY_GROWTH);
    if (error > limits.tolerance()
        && found.frame().blocks().stream()
            .anyMatch(
                block ->
                    block.size() > 1 && block.isFinest() && !limits.isClear(block.certificate()))) {
      incomplete = true;
      notes.add(
          "A block may split further: S is too badly conditioned for the blocks to be as accurate as the tolerance; try a looser --tolerance, or --backend exact.");
    }
    return found;
  }

  /** Takes over the doubts of the line of work whose form is used. */
  private void adopt(FloatingProblem other) {
    misses.include(other.misses);
    notes.addAll(other.notes);
    incomplete |= other.incomplete;
  }

  /**
   * Each cut of a flag passes its error on, so a later one can miss where the whole would hold.
   * After a cut that used most of the tolerance, it may not even be proposed. So the cut is
   * allowed, and the whole flag is judged; if that breaks down, the question stays open.
   */
  private Verified reconsidered(Verified first) {
    Verified best = first;
    double excess =
        first.residual() > limits.tolerance() / 2 ? 1 : misses.nearest() / limits.tolerance();
    for (int opinion = 0;
        opinion < OPINIONS && excess < Thresholds.GROWTH && !isSettled(best.frame());
        opinion++) {
      FloatingProblem other =
          new FloatingProblem(
              scaled,
              inputs,
              new Setting(over(), random.nextLong(), setting.digits(), progress()),
              limits.tolerance());
      other.firstShare = Math.max(Thresholds.FIRST_FLAG_SHARE, opinion == 0 ? 3 * excess : 0);
      try {
        Verified found = Decomposer.decompose(Form.TRIANGULAR, other);
        if (FINER.compare(found, best) > 0) {
          best = found;
          adopt(other);
        }
      } catch (NoAnswerException failure) {
        incomplete = true;
        notes.add(
            "A block may split further: a split missed the tolerance by little, and could not be tested again; try a looser --tolerance.");
        break;
      }
    }
    return best;
  }

  private static boolean isSettled(Frame flag) {
    return flag.classes().size() == 1 && flag.blocks().get(0).size() == 1;
  }

  /** The form that the zeros show always holds. */
  final Verified byZeros(Form form, NoAnswerException failure) {
    List<int[]> groups =
        new ArrayList<>(
            form == Form.TRIANGULAR ? inputs.zeros().chain() : inputs.zeros().components());
    if (form != Form.TRIANGULAR) {
      groups.sort(Comparator.comparingInt(group -> group.length));
    }
    List<FieldMatrix> columns =
        groups.stream()
            .map(group -> Matrices.unitVectors(arithmetic(), inputs.dimension(), group))
            .toList();
    notes.add(
        "Only the blocks that the zeros show are given, unclassified: "
            + failure.getMessage()
            + ".");
    try {
      return verified(Frame.of(form, columns, Certificate.none(Doubt.STALLED)));
    } catch (Refuted refuted) {
      throw failure;
    }
  }
}
