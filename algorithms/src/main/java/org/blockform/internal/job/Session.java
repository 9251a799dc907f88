package org.blockform.internal.job;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.blockform.By;
import org.blockform.core.BlockformException;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.core.Over;
import org.blockform.core.internal.Interrupts;
import org.blockform.internal.answer.Facts;
import org.blockform.internal.floating.Thresholds;
import org.blockform.internal.guided.ShortEntries;
import org.blockform.internal.linear.SparseArithmetic;
import org.blockform.internal.model.Progress;
import org.blockform.internal.model.Routes;
import org.blockform.internal.search.ExactProblem;
import org.blockform.internal.search.FloatingProblem;
import org.blockform.internal.search.GuidedProblem;
import org.blockform.internal.search.Problem;
import org.blockform.internal.search.Setting;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.Backend;
import org.blockform.spi.Backends;
import org.blockform.spi.FieldTooLargeException;
import org.blockform.spi.Numerics;
import org.jspecify.annotations.Nullable;

/** One call on one backend: its arithmetic, its field, and what it has to tell the user. */
final class Session {

  private final MatrixSet input;
  private final Options options;
  private final Backend backend;
  private final Arithmetic arithmetic;
  private final @Nullable Over over;
  private final long start;
  private final Supplier<Problem> problem;
  private final Supplier<Problem> sparseProblem;
  private final List<String> notes;

  /** What the inputs have earned, once they are read. */
  private List<String> warnings = List.of();

  private Session(
      MatrixSet input,
      MatrixSet numbers,
      Options options,
      Backend backend,
      boolean automatic,
      List<String> notes) {
    this.input = input;
    this.options = options;
    this.backend = backend;
    this.notes = List.copyOf(notes);
    start = System.nanoTime();
    Arithmetic opened = backend.open(numbers);
    arithmetic = opened;
    over = chooseField(options.over(), opened, backend.name());
    opened.numerics().ifPresent(numerics -> requireUsable(options.tolerance(), numerics));
    Setting setting =
        new Setting(over, options.seed(), options.digits(), new Progress(options.listener()));
    problem =
        Suppliers.memoize(
            () -> problem(input, numbers, opened, setting, options.tolerance(), automatic));
    sparseProblem =
        Suppliers.memoize(
            () ->
                problem(
                    input,
                    numbers,
                    SparseArithmetic.over(opened),
                    setting,
                    options.tolerance(),
                    false));
  }

  /** The one place that decides between exact and floating work. */
  private static Problem problem(
      MatrixSet input,
      MatrixSet numbers,
      Arithmetic arithmetic,
      Setting setting,
      double tolerance,
      boolean automatic) {
    if (arithmetic.numerics().isEmpty()) {
      return ExactProblem.of(input, arithmetic, setting);
    }
    FloatingProblem floating = FloatingProblem.of(input, arithmetic, setting, tolerance);
    boolean guided =
        automatic
            && Routes.affordsGuide(input, tolerance)
            && numbers.dimension() <= 2 * input.dimension()
            && ShortEntries.multiples(numbers).isPresent();
    Optional<Backend> rational = guided ? ShortEntries.rationalBackend() : Optional.empty();
    return rational.map(backend -> GuidedProblem.of(floating, input, backend)).orElse(floating);
  }

  /** Runs a job on a backend that a saved result names, as if it had been chosen automatically. */
  static <T> T runOn(Backend backend, MatrixSet input, Options options, Function<Session, T> job) {
    return job.apply(
        new Session(input, input, options, backend, options.backend() == null, List.of()));
  }

  static <T> T run(MatrixSet input, Options options, Function<Session, T> job) {
    return run(input, input, options, job);
  }

  /**
   * Runs a job on the chosen backend, or on the best one that can do it.
   *
   * @param numbers a set with every entry that the job will meet
   */
  static <T> T run(MatrixSet input, MatrixSet numbers, Options options, Function<Session, T> job) {
    Interrupts.check();
    List<String> notes = new ArrayList<>();
    Backend chosen = options.backend();
    boolean wantsExact =
        chosen != null
            ? hasTranscendentals(numbers) && chosen.open(numbers).numerics().isEmpty()
            : (options.over() == Over.RATIONAL || options.digits().isPresent())
                && hasTranscendentals(numbers);
    if (wantsExact || (numbers.modulus().isPresent() && hasTranscendentals(numbers))) {
      return rounded(input, numbers, options, job);
    } else if (chosen != null) {
      return job.apply(new Session(input, numbers, options, chosen, false, notes));
    }
    BlockformException failure = null;
    for (Backend backend : candidates(numbers, options)) {
      Optional<String> problem = Backends.problemOf(backend);
      if (problem.isPresent()) {
        notes.add(
            "The backend "
                + backend.name()
                + " cannot run here, so another was used: "
                + problem.get());
        continue;
      }
      try {
        return job.apply(new Session(input, numbers, options, backend, true, notes));
      } catch (FieldTooLargeException tooLarge) {
        notes.add(
            "The backend "
                + backend.name()
                + " would need too large a number field, so another was used.");
        failure = failure == null ? tooLarge : failure;
      }
    }
    throw failure != null
        ? failure
        : new InvalidInputException(
            "no backend on the class path suits this input; add one, or choose one by name");
  }

  /** Exact arithmetic would prove things of the rounded numbers, and not of the given ones. */
  private static <T> T rounded(
      MatrixSet input, MatrixSet numbers, Options options, Function<Session, T> job) {
    String cause = "a number such as pi or cos(1) can only be rounded";
    Optional<Backend> floating =
        Backends.preferredFor(numbers).stream()
            .filter(backend -> Backends.problemOf(backend).isEmpty())
            .filter(backend -> backend.open(numbers).numerics().isPresent())
            .findFirst();
    if (floating.isEmpty() || options.over() == Over.RATIONAL || options.digits().isPresent()) {
      throw new InvalidInputException(
          cause + ", so there is no exact answer; write it as a fraction, or as a parameter");
    }
    List<String> notes = List.of("The work was done in floating point, since " + cause + ".");
    return job.apply(new Session(input, numbers, options, floating.get(), true, notes));
  }

  private static boolean hasTranscendentals(MatrixSet set) {
    boolean[] found = {false};
    for (Matrix matrix : set.matrices()) {
      if (!matrix.isFloating() && matrix.hasDecimals()) {
        matrix.forEachNonZero((i, j) -> found[0] |= matrix.get(i, j).hasTranscendentals());
      }
    }
    return found[0];
  }

  /** Rational answers and digits need exact arithmetic, whatever the size of the input. */
  private static List<Backend> candidates(MatrixSet numbers, Options options) {
    List<Backend> preferred = Backends.preferredFor(numbers);
    if (numbers.modulus().isPresent()
        || (options.over() != Over.RATIONAL && options.digits().isEmpty())) {
      return preferred.isEmpty() && numbers.modulus().isEmpty()
          ? Backends.preferredFor(smallest())
          : preferred;
    }
    return Backends.preferredFor(smallest()).stream().limit(1).toList();
  }

  private static void requireUsable(double tolerance, Numerics numerics) {
    if (tolerance < 4 * numerics.epsilon()) {
      throw new InvalidInputException(
          "the tolerance "
              + tolerance
              + " is below the rounding error; take a looser one, or an exact backend");
    } else if (tolerance > Thresholds.MAX_TOLERANCE) {
      throw new InvalidInputException(
          "the tolerance "
              + tolerance
              + " cannot tell structure from noise; take one up to "
              + Thresholds.MAX_TOLERANCE);
    }
  }

  private static MatrixSet smallest() {
    return MatrixSet.of(new long[][] {{1}});
  }

  private static @Nullable Over chooseField(
      @Nullable Over asked, Arithmetic arithmetic, String backend) {
    Set<Over> fields = arithmetic.fields();
    if (asked == null || fields.contains(asked)) {
      return asked != null ? asked : fields.contains(Over.COMPLEX) ? Over.COMPLEX : null;
    }
    String name = asked.name().toLowerCase(Locale.ROOT);
    if (fields.isEmpty()) {
      throw new InvalidInputException(
          "the backend "
              + backend
              + " works over "
              + arithmetic.field().name()
              + " only; leave out --over "
              + name);
    } else if (asked == Over.RATIONAL && arithmetic.numerics().isPresent()) {
      throw new InvalidInputException(
          "--over rational needs exact arithmetic, which the backend "
              + backend
              + " does not have");
    }
    throw new InvalidInputException(
        "--over "
            + name
            + " needs "
            + name
            + " input, but an entry is not "
            + name
            + "; use --over complex");
  }

  /** A fresh line of work, so that each answer is the same whatever was computed before it. */
  Problem problem() {
    return fresh(problem.get());
  }

  /** The same with the matrices stored sparse, for work on parts and for the check. */
  Problem sparseProblem() {
    return fresh(sparseProblem.get());
  }

  private Problem fresh(Problem untouched) {
    warnings = untouched.notes();
    return untouched.again();
  }

  MatrixSet input() {
    return input;
  }

  Backend backend() {
    return backend;
  }

  /** The name of the field. */
  String over() {
    return over == null ? arithmetic.field().name() : over.name().toLowerCase(Locale.ROOT);
  }

  Arithmetic arithmetic() {
    return arithmetic;
  }

  Options options() {
    return options;
  }

  /** The kind of S to use; refuses a unitary one where the field has none. */
  By choose(@Nullable By asked) {
    if (asked == null) {
      return hasUnitaryForms() && over != null ? By.UNITARY : By.INVERTIBLE;
    } else if (asked == By.UNITARY && !hasUnitaryForms()) {
      throw new InvalidInputException(
          "there are no unitary forms over "
              + arithmetic.field().name()
              + ": the backend "
              + backend.name()
              + " has no conjugation or no square roots; use --by invertible");
    }
    return asked;
  }

  boolean hasUnitaryForms() {
    return arithmetic.field().conjugation().isPresent()
        && (arithmetic.numerics().isPresent() || arithmetic.embedding().isPresent());
  }

  /** What a query reports, with a warning if its work refused something by little. */
  Facts facts(Problem used) {
    List<String> all = new ArrayList<>(ToleranceAdvice.nearMiss(used));
    all.addAll(used.notes());
    return facts(all);
  }

  /** What every result reports, as of now. */
  Facts facts(List<String> moreNotes) {
    boolean exact = arithmetic.numerics().isEmpty();
    Set<String> all = new LinkedHashSet<>(notes);
    all.addAll(moreNotes);
    all.addAll(warnings);
    return new Facts(
        input,
        backend.name(),
        over(),
        exact,
        exact ? 0 : options.tolerance(),
        options.seed(),
        (System.nanoTime() - start) * 1e-9,
        List.copyOf(all));
  }
}
