package org.blockform.internal.paper;

import com.google.common.collect.Lists;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.ZeroPattern;
import org.blockform.internal.model.Certificate;
import org.blockform.internal.model.Doubt;
import org.blockform.internal.model.Member;
import org.blockform.internal.model.Outcome;
import org.blockform.internal.model.Progress;
import org.blockform.internal.model.Splitter;
import org.blockform.internal.model.Summand;

/** Sorts blocks into classes of equivalent ones, so that different classes share no summand. */
public final class Classes {
  private Classes() {}

  public static List<Member> members(List<Action> blocks, Splitter splitter) {
    return Member.sort(
        blocks, splitter::fingerprint, (first, other) -> splitter.compare(first, other).basis());
  }

  /** Gathers the copies of each class. */
  public static List<Summand> merged(List<Summand> summands, Splitter splitter) {
    return Summand.merged(summands, members(Summand.actions(summands), splitter));
  }

  /**
   * Splits summands until none splits, and gathers the copies of each class. By the Krull–Schmidt
   * theorem, the result does not depend on the splits that were chosen.
   */
  public static List<Summand> finest(List<Summand> start, Splitter splitter, Progress progress) {
    List<Summand> blocks = new ArrayList<>();
    Deque<Summand> open = new ArrayDeque<>(start);
    int total = extent(start);
    int done = 0;
    while (!open.isEmpty()) {
      progress.report("splitting", done, total);
      Summand summand = open.pop();
      Outcome<Summand> outcome =
          summand.certificate().doubt() == Doubt.UNEXAMINED
              ? splitter.summands(summand.action())
              : Outcome.unsplit(summand.certificate());
      Lists.reverse(outcome.parts())
          .forEach(part -> open.push(splitter.rebased(part.within(summand))));
      if (!outcome.isSplit()) {
        blocks.add(summand.with(outcome.certificate()));
        done += extent(List.of(summand));
      }
    }
    List<Summand> classes = merged(blocks, splitter);
    for (Summand summand : classes) {
      List<Summand> parts = overlap(summand, classes, splitter);
      if (!parts.isEmpty()) {
        return finest(
            Summand.refined(classes, each -> each.equals(summand) ? parts : asItIs(each)),
            splitter,
            progress);
      }
    }
    return classes;
  }

  /**
   * An undecided block may be several copies of a smaller one. If that occurs elsewhere too, the
   * maps through the other block split it.
   */
  static List<Summand> overlap(Summand block, List<Summand> all, Splitter splitter) {
    if (block.certificate().isProof() || block.certificate().isLeftToFloating()) {
      return List.of();
    }
    return all.stream()
        .map(Summand::action)
        .distinct()
        .filter(other -> !other.equals(block.action()) && other.dimension() <= block.dimension())
        .map(other -> splitter.splitThrough(block.action(), other))
        .filter(parts -> !parts.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  /** The groups of coordinates that no generator couples. */
  static List<Summand> components(Action action, ZeroPattern zeros) {
    List<int[]> components = zeros.components();
    if (components.size() == 1) {
      return List.of(Summand.whole(action, Certificate.UNEXAMINED));
    }
    return components.stream()
        .map(
            indices ->
                new Summand(
                    action.onCoordinates(indices),
                    List.of(Matrices.unitVectors(action.arithmetic(), action.dimension(), indices)),
                    Certificate.UNEXAMINED))
        .toList();
  }

  private static List<Summand> asItIs(Summand summand) {
    return List.of(Summand.whole(summand.action(), summand.certificate()));
  }

  private static int extent(List<Summand> summands) {
    return summands.stream().mapToInt(each -> each.dimension() * each.copies().size()).sum();
  }
}
