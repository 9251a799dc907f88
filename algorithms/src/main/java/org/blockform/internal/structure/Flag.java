package org.blockform.internal.structure;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.blockform.Form;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.Context;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.Spans;
import org.blockform.internal.numeric.Layout;
import org.blockform.internal.numeric.Polish;
import org.blockform.spi.FieldMatrix;

/** A composition series: for each factor, the columns that it adds and its action in them. */
public record Flag(List<Factor> factors) {
  /** One diagonal block of a triangular form over the input's field. */
  public record Factor(FieldMatrix columns, Action action, Certificate certificate) {
    Summand asSummand() {
      return new Summand(action, List.of(columns), certificate);
    }
  }

  /**
   * The factors of an action in a basis that makes it triangular; a floating one is orthonormal.
   */
  static Flag of(
      Action action, FieldMatrix basis, List<Integer> sizes, List<Certificate> certificates) {
    Action transformed = action.on(Spans.withBasis(basis));
    int[] starts = Matrices.starts(sizes);
    return new Flag(
        IntStream.range(0, sizes.size())
            .mapToObj(
                j ->
                    new Factor(
                        Matrices.columns(basis, starts[j], sizes.get(j)),
                        transformed.onCoordinates(
                            IntStream.range(starts[j], starts[j + 1]).toArray()),
                        certificates.get(j)))
            .toList());
  }

  /** The flags of successive parts of one space, in its coordinates. */
  public static Flag joined(List<FieldMatrix> bases, List<Flag> flags) {
    List<Factor> factors = new ArrayList<>();
    for (int k = 0; k < bases.size(); k++) {
      Flag flag = flags.get(k);
      List<FieldMatrix> columns = Matrices.cut(bases.get(k).times(flag.basis()), flag.sizes());
      for (int j = 0; j < columns.size(); j++) {
        factors.add(
            new Factor(
                columns.get(j), flag.factors.get(j).action(), flag.factors.get(j).certificate()));
      }
    }
    return new Flag(factors);
  }

  FieldMatrix basis() {
    return Matrices.beside(factors.stream().map(Factor::columns).toList());
  }

  List<Integer> sizes() {
    return factors.stream().map(factor -> factor.action().dimension()).toList();
  }

  List<Summand> asSummands() {
    return factors.stream().map(Factor::asSummand).toList();
  }

  List<Action> actions() {
    return factors.stream().map(Factor::action).toList();
  }

  /** In floating point, polishes the whole flag at once. */
  Flag polished(Action action, Context context) {
    if (!context.isFloating() || factors.size() == 1) {
      return this;
    }
    Layout layout = Layout.unlabelled(Form.TRIANGULAR, basis(), sizes()).withBasis(basis());
    return in(Polish.of(layout, action.generators(), context).layout(), action);
  }

  /**
   * Polishes a floating flag so that nearly equivalent factors become equivalent, if the budget
   * allows. Along a Jordan chain of k equal factors, an error ε moves them apart by ε^(1/k).
   */
  Optional<Flag> tied(Action action, List<Classes.Member> members, Context context) {
    List<FieldMatrix> columns = new ArrayList<>();
    for (int j = 0; j < factors.size(); j++) {
      FieldMatrix change = members.get(j).basis();
      columns.add(
          change == null ? factors.get(j).columns() : factors.get(j).columns().times(change));
    }
    Layout layout =
        new Layout(
            Form.TRIANGULAR,
            Matrices.beside(columns),
            sizes(),
            members.stream().map(Classes.Member::first).toList());
    Polish.Outcome outcome = Polish.of(layout, action.generators(), context);
    return outcome.deviation() <= context.budget() / 2
        ? Optional.of(in(outcome.layout(), action))
        : Optional.empty();
  }

  private Flag in(Layout layout, Action action) {
    return of(
        action,
        Spans.of(layout.basis()).basis(),
        sizes(),
        factors.stream().map(Factor::certificate).toList());
  }
}
