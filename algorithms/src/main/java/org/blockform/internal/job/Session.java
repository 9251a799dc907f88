package org.blockform.internal.job;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Supplier;
import org.blockform.By;
import org.blockform.core.BlockformException;
import org.blockform.core.InvalidInputException;
import org.blockform.core.MatrixSet;
import org.blockform.core.Over;
import org.blockform.core.internal.Interrupts;
import org.blockform.internal.answer.Facts;
import org.blockform.internal.form.Decimals;
import org.blockform.internal.form.Inputs;
import org.blockform.internal.linear.Context;
import org.blockform.internal.linear.Observer;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.Backend;
import org.blockform.spi.Backends;
import org.blockform.spi.FieldTooLargeException;
import org.blockform.spi.Numerics;
import org.jspecify.annotations.Nullable;

/** One call on one backend: its arithmetic, its field, and what it has to tell the user. */
public final class Session {
  private static final double MAX_TOLERANCE = 0.1;

  private final MatrixSet input;
  private final Options options;
  private final Backend backend;
  private final Arithmetic arithmetic;
  private final @Nullable Over over;
  private final long start;
  private final Supplier<Inputs> inputs;
  private final List<String> notes;

  private Session(
      MatrixSet input, MatrixSet numbers, Options options, Backend backend, List<String> notes) {
    this.input = input;
    this.options = options;
    this.backend = backend;
    this.notes = List.copyOf(notes);
    start = System.nanoTime();
    Arithmetic opened = backend.open(numbers);
    arithmetic = opened;
    over = chooseField(options.over(), opened, backend.name());
    opened.numerics().ifPresent(numerics -> requireUsable(options.tolerance(), numerics));
    inputs = Suppliers.memoize(() -> new Inputs(input, opened));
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
    if (chosen != null) {
      return job.apply(new Session(input, numbers, options, chosen, notes));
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
        return job.apply(new Session(input, numbers, options, backend, notes));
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
    } else if (tolerance > MAX_TOLERANCE) {
      throw new InvalidInputException(
          "the tolerance "
              + tolerance
              + " cannot tell structure from noise; take one up to "
              + MAX_TOLERANCE);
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

  public Inputs inputs() {
    return inputs.get();
  }

  public Arithmetic arithmetic() {
    return arithmetic;
  }

  public Decimals decimals() {
    return new Decimals(arithmetic, options.digits());
  }

  Options options() {
    return options;
  }

  /** A fresh context, so that each form is the same whatever was computed before it. */
  public Context context() {
    return context(options.tolerance(), input.dimension());
  }

  public Context context(double tolerance, int dimension) {
    double used = arithmetic.numerics().isPresent() ? tolerance : 0;
    return new Context(
        arithmetic,
        over,
        new Random(scrambled(options.seed())),
        new Observer(options.listener()),
        used,
        used * Math.sqrt(dimension),
        Math.sqrt(used),
        0);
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
  public Facts facts(Context used) {
    return facts(ToleranceAdvice.nearMiss(used));
  }

  /** What every result reports, as of now. */
  public Facts facts(List<String> moreNotes) {
    boolean exact = arithmetic.numerics().isEmpty();
    Set<String> all = new LinkedHashSet<>(notes);
    all.addAll(moreNotes);
    if (!exact) {
      all.addAll(inputs().warnings());
    }
    return new Facts(
        input,
        backend.name(),
        over == null ? arithmetic.field().name() : over.name().toLowerCase(Locale.ROOT),
        exact,
        exact ? 0 : options.tolerance(),
        options.seed(),
        (System.nanoTime() - start) * 1e-9,
        List.copyOf(all));
  }

  /** Neighbouring seeds give {@link Random} nearly the same first numbers. */
  private static long scrambled(long seed) {
    return new SplittableRandom(seed).nextLong();
  }
}
