package org.blockform.sdp;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.blockform.ProgressListener;
import org.blockform.core.InvalidInputException;
import org.blockform.core.NoAnswerException;
import org.blockform.formats.SemidefiniteProgram;

/**
 * The entry point: a semidefinite program with options. Immutable, so each option returns a new
 * object, and safe for several threads.
 *
 * <pre>{@code
 * Reduction reduction = Reducer.of(SemidefiniteProgram.read(Path.of("in.dat-s"))).reduce();
 * reduction.reduced().write(Path.of("out.dat-s"));
 * // After a solver has written out.sol:
 * ProgramSolution solved = ProgramSolution.read(reduction.reduced(), Path.of("out.sol"));
 * reduction.lift(solved).solution().write(Path.of("in.sol"));
 * }</pre>
 */
public final class Reducer {
  private final SemidefiniteProgram program;
  private final Options options;

  record Options(String backend, double tolerance, long seed, ProgressListener listener) {}

  private Reducer(SemidefiniteProgram program, Options options) {
    this.program = program;
    this.options = options;
  }

  /**
   * {@return the program with default options}
   *
   * @param program what to reduce
   */
  public static Reducer of(SemidefiniteProgram program) {
    return new Reducer(program, new Options("auto", 1e-10, 0, (stage, done, total) -> {}));
  }

  /**
   * {@return this, on the backend of a name}
   *
   * @param name a floating backend, or the default {@code auto}
   */
  public Reducer backend(String name) {
    return new Reducer(
        program, new Options(name, options.tolerance, options.seed, options.listener));
  }

  /**
   * {@return this, with a tolerance}
   *
   * @param tolerance relative, from 1e-15 to 0.1; default 1e-10
   * @throws InvalidInputException if it is outside that range
   */
  public Reducer tolerance(double tolerance) {
    if (!(tolerance >= 1e-15 && tolerance <= 0.1)) {
      throw new InvalidInputException("the tolerance must lie between 1e-15 and 0.1");
    }
    return new Reducer(
        program, new Options(options.backend, tolerance, options.seed, options.listener));
  }

  /**
   * {@return this, with a seed for the random choices}
   *
   * @param seed default 0
   */
  public Reducer seed(long seed) {
    return new Reducer(
        program, new Options(options.backend, options.tolerance, seed, options.listener));
  }

  /**
   * {@return this, reporting its progress}
   *
   * @param listener hears of each stage
   */
  public Reducer listener(ProgressListener listener) {
    return new Reducer(
        program, new Options(options.backend, options.tolerance, options.seed, listener));
  }

  /**
   * {@return the verified reduction}
   *
   * @throws InvalidInputException if constraints contradict each other, or if the reduction would
   *     lose integer variables or blocks of rank 1
   * @throws NoAnswerException if no reduction could be verified
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   */
  public Reduction reduce() {
    Data data = new Data(program);
    Cone cone = data.cone();
    Engine engine = new Engine(options, cone.largestSize());
    long start = System.nanoTime();
    options.listener.progress("factoring the constraints", 0, 1);
    RowSpace constraints =
        new RowSpace(data.rows(), data.shortestFirst(), cone.length(), options.tolerance);
    checkConsistent(data, constraints);
    options.listener.progress("looking for symmetry", 0, 1);
    Closure.Found found = new Closure(program, data, constraints, engine).find();
    List<String> notes = new ArrayList<>(found.notes());
    int dependent = data.rows().size() - constraints.basis().size();
    Optional<Restriction> restriction = Optional.empty();
    double residual = found.residual();
    if (found.algebra().isPresent() || dependent > 0) {
      checkScales(data);
      options.listener.progress("writing the program in the blocks", 0, 1);
      Algebra algebra = found.algebra().orElseGet(() -> whole(cone, engine));
      restriction = Optional.of(new Restriction(program, data, constraints, algebra, engine));
      options.listener.progress("verifying", 0, 1);
      residual = Math.max(residual, restriction.get().verify(new Random(~options.seed)));
    }
    if (dependent > 0) {
      notes.add(dependent + " of the constraints followed from the others.");
    }
    double seconds = (System.nanoTime() - start) / 1e9;
    return new Reduction(
        program, restriction, engine, new Reduction.Facts(residual, seconds, notes));
  }

  /** The relative error that a check allows: it adds up several steps, each at the tolerance. */
  static double allowance(double tolerance) {
    return Math.max(10 * tolerance, 1e-12);
  }

  private Algebra whole(Cone cone, Engine engine) {
    List<Component> pieces =
        IntStream.range(0, cone.pieces()).mapToObj(p -> Component.whole(cone, p)).toList();
    return new Algebra(pieces, program, cone, engine);
  }

  /** Each constraint is measured by its own terms, so that a huge side elsewhere hides nothing. */
  private void checkConsistent(Data data, RowSpace constraints) {
    double[] least = constraints.nearest(new double[data.cone().length()], data.sides()).point();
    double size = Vectors.norm(least);
    double noise = allowance(options.tolerance) * Math.min(1, size) + 1e-14 * size;
    double[] violations = data.violations(least);
    for (int k = 0; k < violations.length; k++) {
      SparseVector row = data.rows().get(k);
      double terms =
          IntStream.range(0, row.count())
              .mapToDouble(e -> Math.abs(row.value(e) * least[row.index(e)]))
              .sum();
      if (Math.abs(violations[k]) > allowance(options.tolerance) * terms + noise) {
        throw new InvalidInputException(
            "constraint "
                + (k + 1)
                + " contradicts the others, so the program is infeasible: its matrix is a combination of"
                + " theirs, but its right-hand side is not");
      }
    }
  }

  /**
   * Entries that vanish beside others of their constraint would count as equal, and need not be.
   */
  private void checkScales(Data data) {
    for (int k = 0; k < data.rows().size(); k++) {
      double scale = data.scale(k);
      List<SparseVector> bands =
          Bands.of(data.rows().get(k).dividedBy(1 / scale), options.tolerance);
      if (bands.size() > 1
          && bands.get(bands.size() - 1).norm() < 10 * allowance(options.tolerance) * scale) {
        throw new NoAnswerException(
            "constraint "
                + (k + 1)
                + " has entries too far apart in size to verify a reduction; use a smaller tolerance, or rescale the variables");
      }
    }
  }
}
