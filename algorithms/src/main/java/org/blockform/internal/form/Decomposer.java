package org.blockform.internal.form;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.blockform.Form;
import org.blockform.core.NoAnswerException;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.Context;
import org.blockform.internal.linear.Setback;
import org.blockform.internal.numeric.Layout;
import org.blockform.internal.numeric.Polish;
import org.blockform.internal.structure.Ladder;
import org.blockform.spi.FieldMatrix;

/**
 * Finds a form on a few generators and verifies it on all inputs, with a bounded number of tries.
 */
public final class Decomposer {
  /** The share of the tolerance that one cut may use, try by try: cuts add up. */
  private static final double[] SHARES = {1, 1, 0.5, 0.2, 0.03, 1e-3};

  /** The first try at a flag may cut more, since polishing the whole flag wins much of it back. */
  private static final double FIRST_FLAG_SHARE = 10;

  /** A flag is sought again if a split was refused within this factor of the tolerance. */
  private static final double DOUBT = 1e3;

  private static final int OPINIONS = 2;

  private static final Comparator<Frame> FINER =
      Comparator.<Frame>comparingInt(frame -> frame.blocks().size())
          .thenComparingInt(frame -> -frame.classes().size());

  private static final int FIRST_COMBINATIONS = 4;
  private static final int MAX_COMBINATIONS = 32;
  private static final int MAX_MISSED = 40;

  private Decomposer() {}

  public static Verified decompose(Form form, Inputs inputs, Context context) {
    boolean flag = form == Form.TRIANGULAR;
    Verified best = decompose(form, flag ? FIRST_FLAG_SHARE : SHARES[0], inputs, context);
    // Each cut of a flag passes its error on, so a later one can miss where the whole would hold.
    double miss = context.observer().nearestMiss();
    boolean doubtful = flag && miss < DOUBT * context.tolerance();
    for (int opinion = 0; doubtful && opinion < OPINIONS && !isSettled(best); opinion++) {
      try {
        Context trial = context.withObserver(context.observer().forgetful());
        double share =
            opinion == 0
                ? Math.max(FIRST_FLAG_SHARE, 3 * miss / context.tolerance())
                : FIRST_FLAG_SHARE;
        Verified other = decompose(form, share, inputs, trial);
        best = FINER.compare(other.frame(), best.frame()) > 0 ? other : best;
      } catch (NoAnswerException noBetter) {
        break;
      }
    }
    return best;
  }

  private static boolean isSettled(Verified flag) {
    return flag.frame().classes().size() == 1 && flag.frame().blocks().get(0).size() == 1;
  }

  private static Verified decompose(Form form, double firstShare, Inputs inputs, Context context) {
    Set<Input> missed = new LinkedHashSet<>();
    int combinations = FIRST_COMBINATIONS;
    String reason = "";
    for (int attempt = 0; attempt < SHARES.length; ) {
      boolean first = attempt == 0 && missed.isEmpty();
      double share = first ? firstShare : SHARES[attempt];
      Context now = context.at(context.threshold(), first ? 0 : 1).withBudgetTimes(share);
      try {
        Action action = inputs.sample(combinations, missed, now);
        return verified(
            new Frames(action, inputs.sparsity(), now).find(form), action, inputs, context);
      } catch (Setback unlucky) {
        reason = String.valueOf(unlucky.getMessage());
        attempt++;
      } catch (Refuted refuted) {
        reason = String.valueOf(refuted.getMessage());
        boolean widened =
            !inputs.isCoveredBy(combinations)
                && missed.size() < MAX_MISSED
                && refuted.witness().filter(missed::add).isPresent();
        if (widened) {
          combinations = Math.min(MAX_COMBINATIONS, combinations + FIRST_COMBINATIONS);
        } else {
          attempt++;
        }
      }
    }
    throw new NoAnswerException(
        "no "
            + form.name().toLowerCase(Locale.ROOT)
            + " form could be verified ("
            + reason
            + "); try another --seed"
            + (context.isFloating() ? " or --tolerance" : ""));
  }

  /**
   * Large floating proposals arrive unpolished; they are polished only if that can gain something.
   */
  private static Verified verified(Frame frame, Action action, Inputs inputs, Context context)
      throws Refuted {
    if (!context.isFloating() || frame.form() == Form.TRIANGULAR) {
      return Verified.of(frame, inputs, context);
    }
    Optional<Verified> rough = roughly(frame, action, inputs, context);
    double rounding = 4 * Polish.roundingLevel(inputs.dimension(), context);
    if (rough.isPresent() && (rough.get().residual() <= rounding || !Ladder.trusts(action))) {
      return rough.get();
    }
    Layout layout = FloatingForm.layoutOf(frame);
    Layout polished =
        Polish.of(layout.withBasis(layout.basis()), action.generators(), context).layout();
    List<FieldMatrix> sections = polished.blocks();
    List<Frame.Block> blocks = new ArrayList<>();
    for (Frame.Block block : frame.blocks()) {
      FieldMatrix identity = context.arithmetic().identity(block.size());
      blocks.add(
          new Frame.Block(blocks.size(), identity, block.label(), block.finest(), block.type()));
    }
    return Verified.of(new Frame(frame.form(), sections, blocks), inputs, context);
  }

  private static Optional<Verified> roughly(
      Frame frame, Action action, Inputs inputs, Context context) throws Refuted {
    try {
      return Optional.of(
          Verified.of(frame, inputs, context.withObserver(context.observer().forgetful())));
    } catch (Refuted refuted) {
      if (refuted.witness().isPresent()
          && !inputs.isCoveredBy(FIRST_COMBINATIONS)
          && !Ladder.trusts(action)) {
        throw refuted;
      }
      return Optional.empty();
    }
  }
}
