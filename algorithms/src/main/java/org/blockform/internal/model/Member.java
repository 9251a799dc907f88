package org.blockform.internal.model;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.blockform.core.internal.Interrupts;
import org.blockform.internal.linear.Action;
import org.blockform.spi.FieldMatrix;
import org.jspecify.annotations.Nullable;

/**
 * Where an action belongs among some others.
 *
 * @param first the index of the first action of its class
 * @param basis in which it is that action; null if it is so already
 */
public record Member(int first, @Nullable FieldMatrix basis) {
  /**
   * Sorts actions into classes, by finding the bases.
   *
   * @param isomorphism from the first of a class to a candidate
   */
  public static List<Member> sort(
      List<Action> actions,
      Function<Action, Fingerprint> fingerprint,
      BiFunction<Action, Action, Optional<FieldMatrix>> isomorphism) {
    List<Supplier<Fingerprint>> prints = new ArrayList<>();
    actions.forEach(action -> prints.add(Suppliers.memoize(() -> fingerprint.apply(action))));
    Map<Integer, List<Integer>> firstsByDimension = new HashMap<>();
    Map<Action, Member> seen = new HashMap<>();
    List<Member> members = new ArrayList<>();
    for (Action action : actions) {
      Interrupts.check();
      int j = members.size();
      List<Integer> firsts =
          firstsByDimension.computeIfAbsent(action.dimension(), size -> new ArrayList<>());
      Member member = seen.get(action);
      for (int k = 0; k < firsts.size() && member == null; k++) {
        int first = firsts.get(k);
        if (prints.get(first).get().mayEqual(prints.get(j).get())) {
          member =
              isomorphism
                  .apply(actions.get(first), action)
                  .map(t -> new Member(first, t))
                  .orElse(null);
        }
      }
      if (member == null) {
        member = new Member(j, null);
        firsts.add(j);
      }
      seen.put(action, member);
      members.add(member);
    }
    return members;
  }

  public static long classes(List<Member> members) {
    return members.stream().mapToInt(Member::first).distinct().count();
  }

  /** Columns in which this action is the first of its class, given those in which it is itself. */
  public FieldMatrix aligned(FieldMatrix columns) {
    return basis == null ? columns : columns.times(basis);
  }
}
