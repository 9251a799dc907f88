package org.blockform.internal.structure;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.Context;
import org.blockform.internal.linear.Setback;
import org.blockform.internal.numeric.Balancing;

/**
 * Turns floating proposals into summands that keep the budget. Structure is looked for at a loose
 * threshold, where grown noise cannot hide it, then polished and measured. What fails is coarsened,
 * or tried again at a tighter threshold. Exact arithmetic needs one rung and no test.
 */
public final class Ladder {
  /** From this size a first, clear proposal is left to the final verification. */
  private static final int LARGE = 400;

  /** A coupling this many times the loose threshold is no grown noise. */
  private static final double CLEAR = 10;

  /** Up to this size the Kronecker system is the last resort, so no basis is slow. */
  private static final int SMALL = 31;

  private Ladder() {}

  /** The indecomposable summands over the action's own field, by class. */
  public static List<Summand> summands(Action action, Context context) {
    if (!context.isFloating()) {
      return Summands.of(action, context);
    }
    Summand whole = Summand.whole(action, Certificate.OWN_FIELD);
    boolean seen = false;
    boolean tested = false;
    for (Attempt next : attempts(action, context)) {
      Context rung = next.rung();
      boolean loose = rung.threshold() >= context.looseThreshold();
      if (whole.certificate().margin() > 0 && !loose) {
        break;
      }
      List<Summand> proposal = attempt(next.propose());
      tested |= !proposal.isEmpty();
      if (proposal.size() == 1 && proposal.get(0).isWhole()) {
        // At a tighter threshold noise can hide a commuting matrix, so that verdict is not taken.
        whole = loose && (!seen || whole.certificate().margin() > 0) ? proposal.get(0) : whole;
        seen = true;
        if (isClear(whole, context)) {
          break;
        }
      } else if (!proposal.isEmpty()) {
        boolean trusted = trusts(action) && rung.effort() == 0;
        List<Summand> kept =
            trusted ? proposal : attempt(() -> Proposal.settled(action, proposal, context));
        if (!kept.isEmpty()) {
          return refined(kept, context);
        }
      }
    }
    return List.of(tested ? whole : Summand.whole(action, Certificate.NONE));
  }

  /** Whether a first proposal for this action is passed on unpolished. */
  public static boolean trusts(Action action) {
    return action.dimension() > LARGE;
  }

  private record Attempt(Context rung, Supplier<List<Summand>> propose) {}

  /** A balanced basis magnifies noise, so it comes first only where the given one would be slow. */
  private static List<Attempt> attempts(Action action, Context context) {
    List<Context> rungs = rungs(action, context);
    List<Attempt> attempts = new ArrayList<>();
    rungs.forEach(rung -> attempts.add(new Attempt(rung, () -> Summands.of(action, rung))));
    if (!action.isStar() && !trusts(action)) {
      Balancing.of(action, context)
          .ifPresent(
              balanced ->
                  attempts.addAll(
                      action.dimension() > SMALL ? 0 : attempts.size(),
                      rungs.subList(0, 2).stream()
                          .map(rung -> new Attempt(rung, () -> Summands.of(action, balanced, rung)))
                          .toList()));
    }
    return attempts;
  }

  /** The thresholds to try, from the square root of the tolerance to below the tolerance. */
  static List<Context> rungs(Action action, Context context) {
    double loose = context.looseThreshold();
    double middle = Math.pow(context.tolerance(), 0.75);
    double floor = 100 * context.numerics().epsilon();
    int effort = context.effort();
    return List.of(
        context.at(loose, effort),
        context.at(Math.max(loose, Math.min(0.1, 10 * loose)), 1),
        context.at(loose, 2),
        context.at(middle, 1),
        context.at(middle, 2),
        context.at(Math.max(floor, context.tolerance()), 2),
        context.at(Math.max(floor, context.tolerance() / (10 * action.dimension())), 1));
  }

  static List<Summand> attempt(Supplier<List<Summand>> work) {
    try {
      return work.get();
    } catch (Setback unlucky) {
      return List.of();
    }
  }

  /** Looks again, with fresh random elements, at each summand that is not clearly whole. */
  private static List<Summand> refined(List<Summand> summands, Context context) {
    List<Summand> finer =
        Summand.refined(
            summands,
            summand ->
                isClear(summand, context)
                    ? List.of(Summand.whole(summand.action(), summand.certificate()))
                    : summands(summand.action(), context));
    return Classes.confirmed(finer, context);
  }

  private static boolean isClear(Summand summand, Context context) {
    return summand.dimension() == 1
        || summand.certificate().margin() > CLEAR * context.looseThreshold();
  }
}
