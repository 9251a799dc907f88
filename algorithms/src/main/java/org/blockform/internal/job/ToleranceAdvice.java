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
import org.blockform.internal.floating.Couplings;
import org.blockform.internal.floating.Thresholds;
import org.blockform.internal.linear.ZeroPattern;
import org.blockform.internal.model.Frame;
import org.blockform.internal.model.Routes;
import org.blockform.internal.search.FloatingProblem;
import org.blockform.internal.search.Problem;

/**
 * Spares the user from guessing the tolerance: looks for a finer form at a looser one, and names it
 * only where a gap separates what it cuts from what it keeps.
 *
 * @param form the one that was found, or a finer one that holds at the same tolerance
 */
record ToleranceAdvice(Verified form, Optional<BlockForm.Hint> hint, List<String> notes) {
  /**
   * For small sets: matrices typed to three or four decimals, then samples with noise of percents.
   */
  private static final List<Double> PROBES = List.of(2e-3, Thresholds.MAX_TOLERANCE);

  private static final int MAX_PROBES = 4;

  /** A form must stay the same from its residual up to this many times that. */
  private static final double GAP = 2.5;

  /** The same for a gap in the couplings of one random element, which scatter more. */
  private static final double COUPLING_GAP = 8;

  /** Blocks that hold to rounding show clean data, so any further ones need a wider gap. */
  private static final double CLEAN_GAP = 300;

  /** Blocks are no sign of structure if generic matrices would come as near them this often. */
  private static final double CHANCE = 1e-3;

  /** A decision within this factor of the tolerance could have gone the other way. */
  private static final double CLOSE = 5;

  private static final int SIZES_LISTED = 20;

  /** A finer form, and a round tolerance that gives it. */
  private record Finer(double tolerance, Verified form) {}

  /**
   * The advice on one form.
   *
   * @param earlier the hint that another form of the same set got
   */
  static ToleranceAdvice of(
      FloatingProblem problem, Verified found, boolean looking, Optional<BlockForm.Hint> earlier) {
    Optional<Finer> finer = looking ? lookForFiner(problem, found, earlier) : Optional.empty();
    // At a looser tolerance a doubt may go unnoticed, so such a form stays a hint.
    if (found.frame().isFinest()
        && finer.isPresent()
        && finer.get().form.residual() <= problem.accuracy()) {
      try {
        Verified overlooked = problem.verified(finer.get().form.frame());
        return new ToleranceAdvice(
            overlooked, Optional.empty(), notes(problem, overlooked, Optional.empty()));
      } catch (Refuted copiesDiffer) {
        // It stays a hint.
      }
    }
    return new ToleranceAdvice(
        found,
        finer.map(other -> new BlockForm.Hint(other.tolerance, other.form.frame().sizes())),
        notes(problem, found, finer));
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
      FloatingProblem problem, Verified found, Optional<BlockForm.Hint> earlier) {
    if (found.frame().blocks().size() == problem.inputs().dimension()) {
      return Optional.empty();
    }
    boolean clean = showsCleanData(problem, found);
    boolean small = !Routes.ADVICE_BY_GAP.isPassedBy(problem.inputs().dimension());
    if (!small && earlier.isPresent()) {
      // The level of the noise belongs to the set, so it is searched for once.
      double tolerance = earlier.get().tolerance();
      return finer(problem, found, tolerance).map(form -> new Finer(tolerance, form));
    }
    Deque<Double> probes =
        new ArrayDeque<>(small ? PROBES : gaps(problem, found, clean ? CLEAN_GAP : COUPLING_GAP));
    for (int tried = 0; tried < MAX_PROBES && !probes.isEmpty(); tried++) {
      double probe = Math.min(Thresholds.MAX_TOLERANCE, probes.pop());
      Optional<Verified> loose =
          probe > 2 * problem.accuracy() ? finer(problem, found, probe) : Optional.empty();
      if (loose.isPresent()) {
        double residual = loose.get().residual();
        if (residual * (clean && small ? CLEAN_GAP : GAP) <= probe
            && isSignificant(problem, found, loose.get())) {
          return Optional.of(rounded(problem, found, new Finer(probe, loose.get())));
        }
        // True couplings may have been cut along with the noise.
        probes.add(residual / (2 * GAP));
      }
    }
    return Optional.empty();
  }

  private static List<Double> gaps(FloatingProblem problem, Verified found, double ratio) {
    Frame frame = found.frame();
    return frame.classes().stream()
        .map(members -> members.get(0))
        .filter(block -> frame.blocks().get(block).size() > 1)
        .flatMap(
            block ->
                Couplings.gaps(
                    found.onBlock(problem.sample(), block),
                    frame.form() == Form.TRIANGULAR,
                    ratio,
                    problem.trial())
                    .stream())
        .map(gap -> roundedUp(Math.max(gap, 10 * problem.accuracy())))
        .distinct()
        .sorted()
        .toList();
  }

  /** To 1 or 3 times a power of ten. */
  private static double roundedUp(double number) {
    int halves = (int) Math.ceil(2 * Math.log10(number));
    return Double.parseDouble((halves % 2 == 0 ? "1e" : "3e") + Math.floorDiv(halves, 2));
  }

  private static boolean showsCleanData(FloatingProblem problem, Verified found) {
    ZeroPattern zeros = problem.inputs().zeros();
    int shown =
        (found.frame().form() == Form.TRIANGULAR ? zeros.chain() : zeros.components()).size();
    return found.frame().blocks().size() > shown
        && found.residual() <= problem.limits().rounding(problem.inputs().dimension());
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
    return finer(problem, found, Math.min(tolerance, Thresholds.MAX_TOLERANCE))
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
