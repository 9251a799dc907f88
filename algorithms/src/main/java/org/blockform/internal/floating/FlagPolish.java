package org.blockform.internal.floating;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.blockform.Form;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.model.Flag;
import org.blockform.internal.model.Member;
import org.blockform.spi.FieldMatrix;

/** Polishes a whole flag at once, and so that nearly equivalent factors become equivalent. */
final class FlagPolish {
  /** The longest Jordan chain whose scatter is allowed for in full. */
  private static final int LONGEST_CHAIN = 5;

  private FlagPolish() {}

  static Flag of(Action action, Flag rough, Trial trial) {
    if (rough.factors().size() == 1) {
      return rough;
    }
    Layout layout =
        Layout.unlabelled(Form.TRIANGULAR, rough.basis(), rough.sizes()).withBasis(rough.basis());
    Flag flag =
        Flag.of(
            action,
            Polish.of(layout, action.generators(), trial).layout().blocks(),
            rough.certificates());
    Supplier<Long> classes =
        Suppliers.memoize(() -> Member.classes(Isomorphisms.classes(flag.actions(), trial)));
    long refused = flag.factors().size();
    for (int length = LONGEST_CHAIN; length >= 2; length--) {
      List<Member> proposed = scattered(flag, trial.at(trial.limits().scatter(length), 0));
      long count = Member.classes(proposed);
      if (count == flag.factors().size() || count >= classes.get()) {
        break;
      } else if (count != refused) {
        Polish.Result tied = Polish.of(tied(flag, proposed), action.generators(), trial);
        if (tied.deviation() <= trial.budget() / 2) {
          return Flag.of(action, tied.layout().blocks(), flag.certificates());
        }
        refused = count;
      }
    }
    return flag;
  }

  /**
   * The traces of large factors are too coarse to tell at such a threshold, so theirs stays loose.
   */
  private static List<Member> scattered(Flag flag, Trial trial) {
    return Member.sort(
        flag.actions(),
        factor ->
            new Traces(
                factor,
                FloatingMaps.affordsKronecker(factor, factor)
                    ? trial.threshold()
                    : trial.limits().loose()),
        (a, b) -> Isomorphisms.propose(a, b, trial));
  }

  private static Layout tied(Flag flag, List<Member> members) {
    List<FieldMatrix> columns =
        IntStream.range(0, members.size())
            .mapToObj(j -> members.get(j).aligned(flag.factors().get(j).columns()))
            .toList();
    return new Layout(
        Form.TRIANGULAR,
        Matrices.beside(columns),
        flag.sizes(),
        members.stream().map(Member::first).toList());
  }
}
