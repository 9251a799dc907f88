package org.blockform.internal.structure;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.blockform.core.internal.Interrupts;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.Context;
import org.blockform.spi.FieldMatrix;
import org.jspecify.annotations.Nullable;

/** Sorts indecomposable actions into classes of equivalent ones, by finding the intertwiners. */
public final class Classes {
  private static final int OVERLAP_TRIES = 4;

  private Classes() {}

  /**
   * Where an action belongs.
   *
   * @param first the index of the first action of its class
   * @param basis in which it is that action; null for that action itself
   */
  record Member(int first, @Nullable FieldMatrix basis) {}

  private interface Finder {
    Optional<FieldMatrix> find(Action from, Action to, Context context);
  }

  /** Joins equivalent summands; in floating point as a proposal. */
  static List<Summand> merged(List<Summand> summands, Context context) {
    return merged(summands, context, Isomorphisms::propose);
  }

  /** Joins the summands that are equivalent within the budget. */
  public static List<Summand> confirmed(List<Summand> summands, Context context) {
    return merged(summands, context.at(context.looseThreshold(), 0), Isomorphisms::confirm);
  }

  static List<Member> members(List<Action> actions, Context context) {
    return members(actions, context.at(context.looseThreshold(), 0), Isomorphisms::confirm);
  }

  /** The classes that floating actions fall into at the threshold, unconfirmed. */
  static List<Member> proposed(List<Action> actions, Context context) {
    return members(actions, context, Isomorphisms::propose);
  }

  /**
   * A summand without a certificate may be several copies of a smaller one. If that occurs
   * elsewhere, the maps through it split the summand; so different classes never share a block.
   */
  static Cut overlap(Summand summand, List<Summand> others, Context context) {
    Cut cut = Cut.none(Certificate.NONE);
    for (Summand other : others) {
      if (!context.isFloating()
          && !summand.certificate().isProof()
          && other.dimension() < summand.dimension()) {
        cut = cut.or(() -> through(summand.action(), other.action(), context));
      }
    }
    return cut;
  }

  /** Splits an action by a map through a smaller one and back. */
  static Cut through(Action action, Action smaller, Context context) {
    List<FieldMatrix> there = Intertwiners.between(action, smaller, context);
    List<FieldMatrix> back =
        there.isEmpty() ? there : Intertwiners.between(smaller, action, context);
    Cut cut = Cut.none(Certificate.NONE);
    for (int attempt = 0;
        attempt < OVERLAP_TRIES && !back.isEmpty() && !cut.isDecided();
        attempt++) {
      int height = 1 + attempt * attempt * attempt;
      FieldMatrix x =
          context.randomCombination(back, height).times(context.randomCombination(there, height));
      cut = CommutingCut.by(x, action, context.resolution());
    }
    return cut;
  }

  private static List<Summand> merged(List<Summand> summands, Context context, Finder finder) {
    List<Member> members =
        members(summands.stream().map(Summand::action).toList(), context, finder);
    Map<Integer, List<FieldMatrix>> copies = new LinkedHashMap<>();
    for (int j = 0; j < summands.size(); j++) {
      FieldMatrix basis = members.get(j).basis();
      List<FieldMatrix> known =
          copies.computeIfAbsent(members.get(j).first(), first -> new ArrayList<>());
      summands.get(j).copies().forEach(copy -> known.add(basis == null ? copy : copy.times(basis)));
    }
    List<Summand> classes = new ArrayList<>();
    copies.forEach(
        (j, bases) ->
            classes.add(
                new Summand(summands.get(j).action(), bases, summands.get(j).certificate())));
    for (int j = 0; j < classes.size(); j++) {
      Summand summand = classes.get(j);
      Cut cut =
          summand.certificate().isProof()
              ? Cut.none(Certificate.NONE)
              : overlap(summand, classes, context);
      if (cut.isDecided()) {
        classes.remove(j);
        classes.addAll(
            Summand.refined(List.of(summand), each -> Summands.byCut(each.action(), cut, context)));
        return merged(classes, context, finder);
      }
    }
    return classes;
  }

  private static List<Member> members(List<Action> actions, Context context, Finder finder) {
    List<Supplier<Fingerprint>> prints = new ArrayList<>();
    actions.forEach(
        action -> prints.add(Suppliers.memoize(() -> new Fingerprint(action, context))));
    Map<Integer, List<Integer>> firstsByDimension = new HashMap<>();
    List<Member> members = new ArrayList<>();
    for (int j = 0; j < actions.size(); j++) {
      Interrupts.check();
      Action action = actions.get(j);
      List<Integer> firsts =
          firstsByDimension.computeIfAbsent(action.dimension(), size -> new ArrayList<>());
      Member member = new Member(j, null);
      for (int k = 0; k < firsts.size() && member.first() == j; k++) {
        int first = firsts.get(k);
        if (prints.get(first).get().mayEqual(prints.get(j).get())) {
          member =
              finder
                  .find(actions.get(first), action, context)
                  .map(t -> new Member(first, t))
                  .orElse(member);
        }
      }
      members.add(member);
      if (member.first() == j) {
        firsts.add(j);
      }
    }
    return members;
  }
}
