package org.blockform.internal.job;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.blockform.BlockForm;
import org.blockform.Form;
import org.blockform.core.NoAnswerException;
import org.blockform.internal.check.Refuted;
import org.blockform.internal.check.Verified;
import org.blockform.internal.floating.Thresholds;
import org.blockform.internal.model.Routes;
import org.blockform.internal.search.FloatingProblem;
import org.blockform.internal.search.NoiseSurvey;
import org.blockform.internal.search.Problem;

/**
 * Spares the user from guessing the tolerance: looks for a finer form at a looser one, and names it
 * only where a gap separates what it cuts from what it keeps.
 *
 * @param form the one that was found, or a finer one that holds at the same tolerance
 * @param partitions for one block, a few ways to cut it
 */
record ToleranceAdvice(
    Verified form,
    Optional<BlockForm.Hint> hint,
    List<BlockForm.Partition> partitions,
    List<String> notes) {
  private static final int MAX_LEVELS = 4;

  /** Blocks are no sign of structure if generic matrices would come as near them this often. */
  private static final double CHANCE = 1e-3;

  /** A decision within this factor of the tolerance could have gone the other way. */
  private static final double CLOSE = 5;

  private static final int SIZES_LISTED = 20;

  /** When a looser tolerance is looked for. */
  enum Scope {
    ALWAYS,
    /** If there is one block. */
    IF_WHOLE,
    /** The same for one of many parts of a set, with less work. */
    IF_PART_IS_WHOLE
  }

  /** A finer form, and a round tolerance that gives it. */
  private record Finer(double tolerance, Verified form) {}

  /** For a form that gets none. */
  static ToleranceAdvice none(Verified form) {
    return new ToleranceAdvice(form, Optional.empty(), List.of(), List.of());
  }

  /**
   * The advice on one form.
   *
   * @param earlier the hint that another form of the same set got
   */
  static ToleranceAdvice of(
      FloatingProblem problem, Verified found, Scope scope, Optional<BlockForm.Hint> earlier) {
    boolean whole = found.frame().blocks().size() == 1;
    boolean part = scope == Scope.IF_PART_IS_WHOLE;
    boolean cheap =
        !(part ? Routes.PART_ADVICE_BY_MISS : Routes.ADVICE_BY_MISS)
            .isPassedBy(problem.inputs().dimension());
    boolean looking =
        (scope == Scope.ALWAYS
                || (whole && (cheap || problem.nearestMiss() < problem.limits().loose())))
            && !isLargeAndExact(problem, found);
    NoiseSurvey survey = new NoiseSurvey(problem, found, !part);
    Optional<Finer> finer =
        looking ? lookForFiner(problem, found, survey, earlier) : Optional.empty();
    // At a looser tolerance a doubt may go unnoticed, so such a form stays a hint.
    if (found.frame().isFinest()
        && finer.isPresent()
        && finer.get().form.residual() <= problem.accuracy()) {
      try {
        Verified overlooked = problem.verified(finer.get().form.frame());
        return new ToleranceAdvice(
            overlooked, Optional.empty(), List.of(), notes(problem, overlooked, Optional.empty()));
      } catch (Refuted copiesDiffer) {
        // It stays a hint.
      }
    }
    return new ToleranceAdvice(
        found,
        finer.map(other -> new BlockForm.Hint(other.tolerance, other.form.frame().sizes())),
        looking && whole ? survey.partitions(finer.map(other -> other.form.frame())) : List.of(),
        notes(problem, found, finer));
  }

  private static boolean isLargeAndExact(FloatingProblem problem, Verified found) {
    return found.frame().form() != Form.UNITARY
        && Routes.NO_ADVICE_ON_EXACT.isPassedBy(problem.inputs().dimension())
        && problem.structure().inputs().isExact();
  }

  /** For work that was not repeated at a looser tolerance, or found nothing there. */
  static List<String> nearMiss(Problem problem) {
    return problem instanceof FloatingProblem floating
            && floating.nearestMiss()
                < Math.min(floating.limits().loose(), Thresholds.GROWTH * problem.accuracy())
        ? List.of(
            "A split or match with residual "
                + brief(floating.nearestMiss())
                + " was refused; a --tolerance above that may change the answer.")
        : List.of();
  }

  private static Optional<Finer> lookForFiner(
      FloatingProblem problem,
      Verified found,
      NoiseSurvey survey,
      Optional<BlockForm.Hint> earlier) {
    if (found.frame().blocks().size() == problem.inputs().dimension()) {
      return Optional.empty();
    }
    if (Routes.ADVICE_BY_GAP.isPassedBy(problem.inputs().dimension()) && earlier.isPresent()) {
      // The level of the noise belongs to the set, so it is searched for once.
      double tolerance = earlier.get().tolerance();
      return finer(problem, found, tolerance).map(form -> new Finer(tolerance, form));
    }
    Deque<NoiseSurvey.Level> levels = new ArrayDeque<>(survey.levels());
    for (int tried = 0; tried < MAX_LEVELS && !levels.isEmpty(); tried++) {
      NoiseSurvey.Level level = levels.pop();
      double tolerance = Math.min(Thresholds.MAX_TOLERANCE, level.tolerance());
      Optional<Verified> loose =
          tolerance > 2 * problem.accuracy() ? finer(problem, found, tolerance) : Optional.empty();
      if (loose.isPresent()) {
        double residual = loose.get().residual();
        if (residual * level.gap() <= tolerance && isSignificant(problem, found, loose.get())) {
          return Optional.of(rounded(problem, found, new Finer(tolerance, loose.get())));
        }
        // True couplings may have been cut along with the noise.
        levels.add(
            new NoiseSurvey.Level(
                residual / (2 * NoiseSurvey.GAP), Math.max(NoiseSurvey.GAP, level.gap())));
      }
    }
    return Optional.empty();
  }

  /**
   * The basis can make one matrix vanish in the new places; in the others, each is a coincidence.
   */
  private static boolean isSignificant(FloatingProblem problem, Verified found, Verified finer) {
    double places = (squares(found) - squares(finer)) / 2;
    int others = Math.max(1, problem.inputs().constraining().size() - 1);
    return Math.pow(finer.residual(), places * others) <= CHANCE;
  }

  private static double squares(Verified form) {
    return form.frame().sizes().stream().mapToDouble(size -> (double) size * size).sum();
  }

  /** A power of ten above the residual; where that would leave the gap, a single digit. */
  private static Finer rounded(FloatingProblem problem, Verified found, Finer loose) {
    double needed = Math.max(2 * loose.form.residual(), 1.1 * problem.accuracy());
    int exponent = (int) Math.ceil(Math.log10(needed));
    double power = Double.parseDouble("1e" + exponent);
    double tolerance =
        power < Thresholds.MAX_TOLERANCE && power <= 5 * loose.tolerance
            ? power
            : Double.parseDouble((int) Math.ceil(10 * needed / power) + "e" + (exponent - 1));
    return tolerance == loose.tolerance
        ? loose
        : finer(problem, found, Math.min(tolerance, Thresholds.MAX_TOLERANCE))
            .filter(form -> form.frame().blocks().size() == loose.form.frame().blocks().size())
            .map(form -> new Finer(Math.min(tolerance, Thresholds.MAX_TOLERANCE), form))
            .orElse(loose);
  }

  private static Optional<Verified> finer(
      FloatingProblem problem, Verified found, double tolerance) {
    try {
      return Optional.of(problem.at(tolerance).decompose(found.frame().form()))
          .filter(loose -> loose.frame().blocks().size() > found.frame().blocks().size());
    } catch (NoAnswerException nothingToAdvise) {
      return Optional.empty();
    }
  }

  private static List<String> notes(FloatingProblem problem, Verified form, Optional<Finer> finer) {
    List<String> notes = new ArrayList<>();
    double tolerance = problem.accuracy();
    finer.ifPresent(
        other ->
            notes.add(
                "%s at %s; %s at --tolerance %s"
                    .formatted(
                        blocks(form, false),
                        brief(tolerance),
                        blocks(other.form, true),
                        brief(other.tolerance))));
    double miss =
        Math.min(problem.nearestMiss(), finer.map(other -> other.form.residual()).orElse(1.0));
    if (form.residual() * CLOSE > tolerance) {
      notes.add(
          "The residual "
              + brief(form.residual())
              + " is close to the tolerance; a tighter one may join blocks.");
    }
    if (miss > tolerance && miss < CLOSE * tolerance) {
      notes.add(
          "A split or match with residual "
              + brief(miss)
              + " was refused, close to the tolerance; a looser one may give more blocks or copies.");
    } else if (finer.isEmpty()) {
      notes.addAll(nearMiss(problem));
    }
    return notes;
  }

  private static String blocks(Verified form, boolean listed) {
    List<Integer> sizes = form.frame().sizes();
    if (sizes.size() == 1) {
      return "one block";
    }
    String list = sizes.stream().map(String::valueOf).collect(Collectors.joining(", ", " (", ")"));
    return sizes.size() + " blocks" + (listed && sizes.size() <= SIZES_LISTED ? list : "");
  }

  /** Such as 1e-3 or 2.5e-10. */
  private static String brief(double number) {
    return String.format(Locale.ROOT, "%.1e", number).replace(".0e", "e").replace("e-0", "e-");
  }
}
