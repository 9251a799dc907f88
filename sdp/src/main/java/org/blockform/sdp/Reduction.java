package org.blockform.sdp;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.blockform.BlockType;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.NoAnswerException;
import org.blockform.formats.ProgramSolution;
import org.blockform.formats.SemidefiniteProgram;

/**
 * A verified smaller program with the same optimum on both sides. It has one block for each class,
 * by descending size, and the classes of size 1 in a last, diagonal block. Immutable, and safe for
 * several threads.
 */
public final class Reduction {
  /** Solvers stop at 1e-4 or better, so a larger error is no matter of accuracy. */
  private static final double MISFIT = 1e-3;

  private final SemidefiniteProgram original;
  private final Optional<Restriction> restriction;
  private final Engine engine;
  private final Facts facts;

  record Facts(double residual, double seconds, List<String> notes) {}

  Reduction(
      SemidefiniteProgram original, Optional<Restriction> restriction, Engine engine, Facts facts) {
    this.original = original;
    this.restriction = restriction;
    this.engine = engine;
    this.facts = facts;
  }

  /** {@return the program that was given} */
  public SemidefiniteProgram original() {
    return original;
  }

  /** {@return the reduced program; the original itself if there was nothing to reduce} */
  public SemidefiniteProgram reduced() {
    return restriction.map(Restriction::reduced).orElse(original);
  }

  /** {@return whether there was anything to reduce} */
  public boolean isReduced() {
    return restriction.isPresent();
  }

  /** {@return the size of each class, in the order of the reduced program; empty if not reduced} */
  public List<Integer> sizes() {
    return ofClasses(Component::size);
  }

  /** {@return how often the block of each class is repeated in the original} */
  public List<Integer> copies() {
    return ofClasses(component -> component.copies().size());
  }

  /** {@return the type of each class} Those of complex or quaternion type are in real form. */
  public List<BlockType> types() {
    return ofClasses(Component::type);
  }

  /** {@return the largest relative error that the verification saw} */
  public double residual() {
    return facts.residual;
  }

  /** {@return the name of the backend} */
  public String backend() {
    return engine.name();
  }

  /** {@return the relative tolerance} */
  public double tolerance() {
    return engine.options().tolerance();
  }

  /** {@return the seed of the random choices} */
  public long seed() {
    return engine.options().seed();
  }

  /** {@return the time from the program to the verified reduction, without loading libraries} */
  public double seconds() {
    return facts.seconds;
  }

  /** {@return warnings and reasons, a sentence each, for a person to read} */
  public List<String> notes() {
    return List.copyOf(facts.notes);
  }

  /**
   * {@return a solution of the original, checked against it}
   *
   * @param solution one of the reduced program
   * @throws InvalidInputException if it has another shape, or is not feasible there
   * @throws NoAnswerException if it is too inaccurate to be feasible in the original
   */
  public CheckedSolution lift(ProgramSolution solution) {
    CheckedSolution given =
        new CheckedSolution(ProgramSolution.of(reduced(), solution.x(), solution.y()), engine);
    if (!(given.infeasibility() <= MISFIT)) {
      throw new InvalidInputException(
          "it is not feasible in the reduced program"
              + errors(given)
              + "; solve the program that reduce wrote, and give lift the same options");
    } else if (restriction.isEmpty()) {
      return given;
    }
    Algebra algebra = restriction.get().algebra();
    double[] point = algebra.small().vector(given.solution().y()).dense(algebra.small().length());
    Matrix y = new Cone(original.blocks()).matrix(algebra.expand(point));
    CheckedSolution lifted =
        new CheckedSolution(
            ProgramSolution.of(original, restriction.get().lift(solution.x()), y), engine);
    if (!(lifted.infeasibility() <= MISFIT)) {
      throw new NoAnswerException(
          "the lifted solution is not feasible"
              + errors(lifted)
              + "; solve the reduced program more accurately");
    }
    return lifted;
  }

  Optional<Restriction> restriction() {
    return restriction;
  }

  private static String errors(CheckedSolution solution) {
    return String.format(Locale.ROOT, " (relative error %.1e)", solution.infeasibility());
  }

  private <T> List<T> ofClasses(Function<Component, T> property) {
    return restriction.stream()
        .flatMap(found -> found.algebra().components().stream())
        .map(property)
        .toList();
  }
}
