package org.blockform.internal.search;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.blockform.Form;
import org.blockform.core.NoAnswerException;
import org.blockform.core.Over;
import org.blockform.internal.check.Refuted;
import org.blockform.internal.check.Verified;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.FailedAttempt;
import org.blockform.internal.model.Certificate;
import org.blockform.internal.model.Frame;
import org.blockform.internal.model.Input;
import org.blockform.internal.model.Piece;
import org.blockform.internal.model.Splitter;

/**
 * Finds a form on a few generators and verifies it on all inputs, with a bounded number of tries.
 */
final class Decomposer {
  private static final int ATTEMPTS = 6;
  private static final int MAX_COMBINATIONS = 32;
  private static final int MAX_MISSED = 40;

  private Decomposer() {}

  /** No try gave a form that holds. */
  static final class Exhausted extends NoAnswerException {
    private static final long serialVersionUID = 1;

    private Exhausted(Form form, String reason) {
      super(
          "no "
              + form.name().toLowerCase(Locale.ROOT)
              + " form could be verified ("
              + reason
              + "); try another --seed");
    }
  }

  static Verified decompose(Form form, Problem problem) {
    Set<Input> missed = new LinkedHashSet<>();
    int combinations = problem.firstCombinations(form);
    String reason = "";
    for (int attempt = 0; attempt < ATTEMPTS; ) {
      boolean first = attempt == 0 && missed.isEmpty();
      Splitter splitter = problem.splitter(problem.random, first ? 0 : attempt + 1);
      Start start =
          first ? problem.start(combinations) : problem.start(combinations, missed, problem.random);
      try {
        Frame frame =
            start.frame(form, problem, splitter, first ? problem::sharedSplitter : () -> splitter);
        return withTypes(problem.finished(frame, start.action), problem);
      } catch (FailedAttempt unlucky) {
        reason = String.valueOf(unlucky.getMessage());
        attempt++;
      } catch (Refuted refuted) {
        reason = String.valueOf(refuted.getMessage());
        if (start.action.isSample()
            && missed.size() < MAX_MISSED
            && refuted.witness().filter(missed::add).isPresent()) {
          combinations += combinations < MAX_COMBINATIONS ? Problem.FIRST_COMBINATIONS : 0;
        } else {
          attempt++;
        }
      }
    }
    throw new Exhausted(form, reason);
  }

  /** Finds each type that rests on a sample again, on all matrices. */
  private static Verified withTypes(Verified form, Problem problem) throws Refuted {
    Frame frame = form.frame();
    List<Frame.Block> blocks = new ArrayList<>(frame.blocks());
    for (List<Integer> members : frame.classes()) {
      Frame.Block block = blocks.get(members.get(0));
      if (problem.over() == Over.REAL && !block.certificate().settlesType()) {
        Piece piece = piece(form, members.get(0), problem);
        members.forEach(
            j -> blocks.set(j, blocks.get(j).known(piece.summand().certificate(), piece.type())));
      }
    }
    boolean same =
        IntStream.range(0, blocks.size())
            .allMatch(j -> blocks.get(j).type() == frame.blocks().get(j).type());
    return same ? form : problem.verified(new Frame(frame.form(), frame.sections(), blocks));
  }

  /** A block that is whole over the reals, with its type for all matrices. */
  static Piece piece(Verified form, int block, Problem problem) throws Refuted {
    Action action = form.action(block);
    List<Piece> pieces = problem.splitter().extend(action, Certificate.overOwnField(action));
    if (pieces.size() > 1 || !pieces.get(0).summand().isWhole()) {
      throw new Refuted("block " + (block + 1) + " splits further");
    }
    return pieces.get(0);
  }
}
