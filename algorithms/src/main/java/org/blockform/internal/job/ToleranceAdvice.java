package org.blockform.internal.job;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.blockform.BlockForm;
import org.blockform.core.NoAnswerException;
import org.blockform.internal.form.Decomposer;
import org.blockform.internal.form.Verified;
import org.blockform.internal.linear.Context;

/** Spares the user from guessing the tolerance: looks for a finer form at a looser one. */
final class ToleranceAdvice {
  /** Matrices typed to three or four decimals come within this. */
  private static final double PROBE = 2e-3;

  private static final double MAX_PROBE = 0.05;

  /** A decision within this factor of the tolerance could have gone the other way. */
  private static final double CLOSE = 5;

  /** Errors grow by up to this factor in a badly conditioned set. */
  private static final double FAR = 1e3;

  private ToleranceAdvice() {}

  /** A finer form, and the power of ten at which it was verified. */
  record Finer(double tolerance, Verified form) {
    BlockForm.Hint hint() {
      return new BlockForm.Hint(tolerance, form.frame().sizes());
    }
  }

  static Optional<Finer> lookForFiner(Session session, Verified found) {
    double tolerance = session.options().tolerance();
    double probe = Math.max(PROBE, 10 * tolerance);
    int blocks = found.frame().blocks().size();
    if (probe > MAX_PROBE || blocks == session.inputs().dimension()) {
      return Optional.empty();
    }
    return finer(session, found, probe)
        .map(
            loose -> {
              double needed = Math.max(2 * loose.form().residual(), 1.1 * tolerance);
              double rounded = Double.parseDouble("1e" + (int) Math.ceil(Math.log10(needed)));
              int count = loose.form().frame().blocks().size();
              return finer(session, found, rounded)
                  .filter(tight -> tight.form().frame().blocks().size() >= count)
                  .orElse(loose);
            });
  }

  static List<String> notes(Verified form, Optional<Finer> finer, Context context) {
    List<String> notes = new ArrayList<>();
    double tolerance = context.tolerance();
    finer.ifPresent(
        other ->
            notes.add(
                blocks(form.frame().sizes(), false)
                    + " at "
                    + brief(tolerance)
                    + "; "
                    + blocks(other.form().frame().sizes(), true)
                    + " at --tolerance "
                    + brief(other.tolerance())));
    double miss =
        Math.min(
            context.observer().nearestMiss(),
            finer.map(other -> other.form().residual()).orElse(1.0));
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
      notes.addAll(nearMiss(context));
    }
    return notes;
  }

  /** For work that was not repeated at a looser tolerance, or found nothing there. */
  static List<String> nearMiss(Context context) {
    double miss = context.observer().nearestMiss();
    return miss < Math.min(context.looseThreshold(), FAR * context.tolerance())
        ? List.of(
            "A split or match with residual "
                + brief(miss)
                + " was refused; a --tolerance above that may change the answer.")
        : List.of();
  }

  private static Optional<Finer> finer(Session session, Verified found, double tolerance) {
    try {
      Context context = session.context(tolerance, session.inputs().dimension());
      Verified loose = Decomposer.decompose(found.frame().form(), session.inputs(), context);
      return loose.frame().blocks().size() > found.frame().blocks().size()
          ? Optional.of(new Finer(tolerance, loose))
          : Optional.empty();
    } catch (NoAnswerException nothingToAdvise) {
      return Optional.empty();
    }
  }

  private static String blocks(List<Integer> sizes, boolean listed) {
    if (sizes.size() == 1) {
      return "one block";
    }
    String list = sizes.stream().map(String::valueOf).collect(Collectors.joining(", ", " (", ")"));
    return sizes.size() + " blocks" + (listed && sizes.size() <= 20 ? list : "");
  }

  /** Such as 1e-3 or 2.5e-10. */
  private static String brief(double number) {
    return String.format(Locale.ROOT, "%.1e", number).replace(".0e", "e").replace("e-0", "e-");
  }
}
