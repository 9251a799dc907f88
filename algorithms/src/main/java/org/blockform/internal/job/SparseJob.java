package org.blockform.internal.job;

import com.google.common.collect.Comparators;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.blockform.BlockForm;
import org.blockform.By;
import org.blockform.Form;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.core.NoAnswerException;
import org.blockform.core.Over;
import org.blockform.internal.answer.Facts;
import org.blockform.internal.sparse.DenseSolver;
import org.blockform.internal.sparse.Refutation;
import org.blockform.internal.sparse.SparseForm;
import org.blockform.internal.sparse.SparseRoute;
import org.blockform.spi.Backend;
import org.blockform.spi.Backends;
import org.jspecify.annotations.Nullable;

/** One call on the sparse route: its backend, and the dense work that it hands back to the jobs. */
final class SparseJob implements DenseSolver {
  /** The session sees this in place of the input, so that it makes no dense matrix of that. */
  private static final MatrixSet STAND_IN = MatrixSet.of(new long[][] {{0, 1}, {1, 0}});

  /** Many parts may have something to say, and a report stays short. */
  private static final int MOST_NOTES = 5;

  private final MatrixSet input;
  private final Session session;
  private final Options options;
  private final Backend backend;
  private final Options forParts;
  private final SparseRoute<?> route;

  private SparseJob(MatrixSet input, Options options, Session session) {
    this.input = input;
    this.options = options;
    this.session = session;
    Backend chosen = options.backend();
    backend = chosen != null ? chosen : Backends.named(session.facts(List.of()).backend());
    forParts =
        Options.DEFAULTS
            .withBackend(chosen)
            .withOver(options.over())
            .withTolerance(options.tolerance())
            .withSeed(options.seed());
    SparseRoute.Settings settings =
        new SparseRoute.Settings(
            session.arithmetic(),
            options.over() == Over.RATIONAL,
            options.seed(),
            options.listener(),
            this);
    route =
        session.arithmetic().numerics().isPresent()
            ? SparseRoute.floating(input, settings, options.tolerance())
            : SparseRoute.exact(input, settings);
  }

  static <T> T run(MatrixSet input, Options options, Function<SparseJob, T> job) {
    return Session.run(
        STAND_IN, input, options, session -> job.apply(new SparseJob(input, options, session)));
  }

  /** A backend for floating work on numbers that another gave. */
  static Optional<Backend> floatingBackend() {
    return Backends.preferredFor(MatrixSet.of(new double[][] {{0.5}})).stream()
        .filter(backend -> Backends.problemOf(backend).isEmpty())
        .findFirst();
  }

  static SparseForm<?> solve(SparseRoute<?>.Plan plan) {
    try {
      return plan.solve();
    } catch (Refutation refutation) {
      throw new NoAnswerException(
          "no form could be verified ("
              + refutation.getMessage()
              + "); try a looser --tolerance or another --seed");
    }
  }

  SparseRoute<?> route() {
    return route;
  }

  int size() {
    return input.dimension();
  }

  By choose(@Nullable By asked) {
    return session.choose(asked);
  }

  boolean hasUnitaryForms() {
    return session.hasUnitaryForms();
  }

  Facts facts(List<String> notes) {
    Facts facts = session.facts(notes);
    return new Facts(
        input,
        facts.backend(),
        facts.over(),
        facts.isExact(),
        facts.tolerance(),
        facts.seed(),
        facts.seconds(),
        facts.notes());
  }

  BlockForm answer(SparseForm<?> found, Form form, By by) {
    List<String> notes = new ArrayList<>();
    if (found.isProbed()) {
      notes.add(SparseVerdict.PROBED);
    }
    if (form == Form.TRIANGULAR && !Comparators.isInOrder(found.sizes(), Integer::compare)) {
      notes.add(
          "The blocks are in a valid triangular order, but a block need not be a smallest"
              + " invariant subspace of what remains.");
    }
    found.notes().stream().limit(MOST_NOTES).forEach(note -> notes.add("In one part: " + note));
    if (!found.isFinest()) {
      notes.add("A block of a part that needed dense work may split further.");
    }
    return new SparseAnswer(facts(notes), found, form, by, session.arithmetic(), options.digits());
  }

  /** Under {@code auto} a part gets floating entries, but may get its structure exactly. */
  @Override
  public BlockForm decompose(MatrixSet set, Form form, By by) {
    return Session.runOn(backend, set, forParts, part -> FormJobs.form(part, form, by, false));
  }

  /** Unitary rational blocks hold square roots, and a larger field makes no sets equivalent. */
  @Override
  public Optional<Matrix> intertwiner(MatrixSet first, MatrixSet second, By by) {
    Options used = forParts.over() == Over.RATIONAL ? forParts.withOver(Over.REAL) : forParts;
    return Jobs.equivalent(first, used.withBackend(backend), second, by).basis();
  }
}
