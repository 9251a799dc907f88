package org.blockform.internal.parts;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.blockform.By;
import org.blockform.Form;
import org.blockform.Symmetry;
import org.blockform.core.internal.sparse.SparseMatrix;
import org.blockform.internal.floating.Thresholds;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.SparseArithmetic;
import org.blockform.internal.model.Basis;
import org.blockform.internal.model.Frame;
import org.blockform.internal.model.Inputs;
import org.blockform.internal.model.Progress;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Numerics;

/** One large set on one backend: proposes its forms, for the check to confirm. */
public final class Parts<T> {
  private final SparseSet<T> set;
  private final Settings settings;
  private final Workers<T> workers;
  private final Map<Goal, Plan<T>> plans = new HashMap<>();
  private final Map<Goal, Proposed> proposed = new HashMap<>();

  /**
   * What a job has decided.
   *
   * @param tolerance 0 in exact arithmetic
   * @param rational whether the field is the rationals
   * @param largest no part above this size gets dense work
   */
  public record Settings(
      double tolerance,
      boolean rational,
      OptionalLong modulus,
      long seed,
      int largest,
      Progress progress,
      DenseSolver solver) {}

  /**
   * A candidate form. Where the algebra holds the adjoints, it is a diagonal one.
   *
   * @param isSettled whether its classes are known to differ, and no finer form is known
   */
  public record Proposed(
      Frame frame, boolean isSettled, List<String> notes, Optional<Symmetry> symmetry) {}

  private Parts(Inputs inputs, SparseArithmetic<T> arithmetic, Settings settings) {
    this.settings = settings;
    settings.progress().report("finding cells", 0, 1);
    List<SparseSet.Term<T>> terms =
        inputs.all().stream()
            .map(
                input ->
                    new SparseSet.Term<>(
                        input.name(),
                        arithmetic.entries(input.prepared()),
                        input.preparedSpread(),
                        input.entries().hasDecimals()))
            .toList();
    Thresholds limits =
        new Thresholds(
            settings.tolerance(),
            arithmetic.numerics().map(Numerics::epsilon).orElse(0.0),
            inputs.dimension(),
            1);
    set = new SparseSet<>(terms, arithmetic, limits, settings.modulus(), settings.seed());
    workers = new Workers<>(arithmetic, settings.progress());
  }

  /** For inputs that are stored sparse. */
  public static Parts<?> of(Inputs inputs, Settings settings) {
    return new Parts<>(inputs, (SparseArithmetic<?>) inputs.storage(), settings);
  }

  /** The size of the largest part that needs dense work; none has been done yet. */
  public int largestDensePart(Form form, By by) {
    return plan(goal(form, by)).largestDensePart();
  }

  /** Whether each block will be a smallest invariant subspace of what remains. */
  public boolean isOrdered(Form form, By by) {
    return goal(form, by).form() != Form.TRIANGULAR;
  }

  /** Forms with one plan, as those of a symmetric set are, get the same object. */
  public Proposed propose(Form form, By by) {
    return proposed.computeIfAbsent(goal(form, by), this::solve);
  }

  /** A floating unitary S costs no more than any other; an exact one needs square roots. */
  private Goal goal(Form form, By by) {
    boolean unitary =
        by == By.UNITARY || (!set.scalars.isExact() && (set.isClosed() || form == Form.TRIANGULAR));
    Form computed = !set.isClosed() ? form : unitary ? Form.UNITARY : Form.INVERTIBLE;
    return new Goal(computed, unitary ? By.UNITARY : By.INVERTIBLE, settings.rational());
  }

  private Plan<T> plan(Goal goal) {
    return plans.computeIfAbsent(
        goal,
        unseen -> new Plan<>(set, goal, settings.solver(), workers, settings.largest(), true));
  }

  private Proposed solve(Goal goal) {
    Plan<T> plan = plan(goal);
    plans.remove(goal);
    Frame frame = frame(goal.form(), plan.solve(), plan.sectors().factor());
    List<String> notes =
        Stream.concat(plan.shortfall().stream(), plan.findings.notes().stream()).toList();
    return new Proposed(frame, plan.findings.isSettled(), notes, plan.sectors().symmetry());
  }

  /** An exact S is multiplied out, since its factors need not be unitary. */
  private Frame frame(Form form, List<Block<T>> blocks, Optional<SparseMatrix<T>> factor) {
    SparseArithmetic<T> arithmetic = set.arithmetic;
    Basis outer = new Basis(factor.map(arithmetic::held).stream().toList());
    Basis applied = set.scalars.isExact() ? outer : Basis.IDENTITY;
    Map<Integer, FieldMatrix> identities = new HashMap<>();
    Map<Kind<T>, Integer> firsts = new HashMap<>();
    Map<Integer, FieldMatrix> maps = new HashMap<>();
    List<FieldMatrix> sections = new ArrayList<>();
    List<Frame.Block> placed = new ArrayList<>();
    for (Block<T> block : blocks) {
      int j = sections.size();
      Kind<T> kind = block.kind();
      int first = firsts.merge(kind, j, Math::min);
      FieldMatrix identity = identities.computeIfAbsent(kind.size, arithmetic::identity);
      sections.add(applied.times(arithmetic.held(block.columns().above(0))));
      placed.add(new Frame.Block(j, identity, first, kind.certificate, kind.type));
      SparseMatrix<T> to = block.map();
      SparseMatrix<T> from = blocks.get(first).map();
      if (first < j && (to != null || from != null)) {
        FieldMatrix back = from == null ? identity : Matrices.inverse(arithmetic.held(from));
        maps.put(j, to == null ? back : arithmetic.held(to).times(back));
      }
    }
    return new Frame(form, sections, placed, set.scalars.isExact() ? Basis.IDENTITY : outer, maps);
  }
}
