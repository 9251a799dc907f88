package org.blockform.internal.job;

import com.google.common.collect.Comparators;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.blockform.By;
import org.blockform.Finest;
import org.blockform.Form;
import org.blockform.core.MatrixSet;
import org.blockform.core.NoAnswerException;
import org.blockform.core.Over;
import org.blockform.internal.answer.FormAnswer;
import org.blockform.internal.check.Allowance;
import org.blockform.internal.check.Check;
import org.blockform.internal.check.Refuted;
import org.blockform.internal.check.Verified;
import org.blockform.internal.linear.Action;
import org.blockform.internal.model.Comparison;
import org.blockform.internal.model.Frame;
import org.blockform.internal.model.Routes;
import org.blockform.internal.parts.DenseSolver;
import org.blockform.internal.parts.Parts;
import org.blockform.internal.search.Problem;
import org.jspecify.annotations.Nullable;

/** Finds forms part by part, and has them checked on the whole set. */
final class PartsSearch {
  private final Session session;
  private final Problem problem;
  private final Parts<?> parts;
  private final IdentityHashMap<Parts.Proposed, Verified> verified = new IdentityHashMap<>();

  private PartsSearch(Session session, Problem problem) {
    this.session = session;
    this.problem = problem;
    Options options = session.options();
    parts =
        Parts.of(
            problem.inputs(),
            new Parts.Settings(
                problem.accuracy(),
                options.over() == Over.RATIONAL,
                session.input().modulus(),
                options.seed(),
                options.largest(),
                problem.progress(),
                new Solver(options.over())));
  }

  /** The search for some forms, if {@link Routes} picks it; no dense work is done to decide. */
  static Optional<PartsSearch> pickedFor(Session session, Map<Form, By> asked) {
    int n = session.input().dimension();
    boolean forced = session.options().largest() < n;
    if (!forced && !Routes.isLargeAndSparse(session.input())) {
      return Optional.empty();
    }
    PartsSearch search = of(session);
    boolean suits =
        forced
            || asked.entrySet().stream()
                .allMatch(
                    each ->
                        Routes.favoursParts(
                            n,
                            search.parts.largestDensePart(each.getKey(), each.getValue()),
                            search.parts.isOrdered(each.getKey(), each.getValue())));
    return suits ? Optional.of(search) : Optional.empty();
  }

  static PartsSearch of(Session session) {
    return new PartsSearch(session, session.sparseProblem());
  }

  Found find(Form form, By by) {
    Parts.Proposed proposed = parts.propose(form, by);
    Frame frame = proposed.frame();
    List<String> notes = new ArrayList<>(proposed.notes());
    if (form == Form.TRIANGULAR && !Comparators.isInOrder(frame.sizes(), Integer::compare)) {
      notes.add(
          "The blocks are in a valid triangular order, but a block need not be a smallest"
              + " invariant subspace of what remains.");
    }
    return new Found(
        problem,
        verified.computeIfAbsent(proposed, unseen -> check(frame, problem)),
        proposed.isSettled() ? problem.finest(frame) : Finest.UNKNOWN,
        notes,
        Optional.empty(),
        List.of(),
        proposed.symmetry());
  }

  /** Each part has kept its own S within the limits of its search, so only rounding limits S. */
  static Verified check(Frame frame, Problem problem) {
    Allowance allowance = new Allowance(problem.accuracy(), Allowance.MAX_CONDITION);
    try {
      return Check.of(frame, problem.inputs(), allowance, problem.progress());
    } catch (Refuted refuted) {
      throw new NoAnswerException(
          "no form could be verified ("
              + refuted.getMessage()
              + "); try a looser --tolerance or another --seed");
    }
  }

  /** Under {@code auto} a part gets floating entries, but may get its structure exactly. */
  private final class Solver implements DenseSolver {
    private final @Nullable Over over;

    Solver(@Nullable Over over) {
      this.over = over;
    }

    @Override
    public Solution decompose(MatrixSet set, Form form, By by) {
      Options given = session.options();
      Options options =
          Options.DEFAULTS
              .withBackend(given.backend())
              .withOver(over)
              .withTolerance(given.tolerance())
              .withSeed(given.seed());
      FormAnswer answer =
          Session.runOn(
              session.backend(),
              set,
              options,
              part -> FormJobs.dense(part, form).answer(part, form, by));
      return new Solution(answer, answer.certificates());
    }

    @Override
    public Comparison compare(Action first, Action second) {
      return problem.again().splitter().compare(first, second);
    }

    /** Complex floating numbers cost nothing more where the set has them already. */
    @Override
    public DenseSolver overFieldOf(MatrixSet set) {
      Set<Over> fields =
          (problem.inputs().isExact() ? session.backend().open(set) : problem.arithmetic())
              .fields();
      return new Solver(
          Stream.of(Over.RATIONAL, Over.REAL).filter(fields::contains).findFirst().orElse(null));
    }
  }
}
