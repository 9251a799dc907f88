package org.blockform.internal.structure;

import java.util.List;
import java.util.function.Function;
import org.blockform.internal.linear.Action;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Span;

/**
 * A class of direct summands: bases in each of which the generators are exactly {@code action}. In
 * floating point the first basis is orthonormal.
 */
public record Summand(Action action, List<FieldMatrix> copies, Certificate certificate) {
  /** An action that does not split, in its own basis. */
  public static Summand whole(Action action, Certificate certificate) {
    return new Summand(action, List.of(action.identity()), certificate);
  }

  public int dimension() {
    return action.dimension();
  }

  /** Whether this is all of its space; its basis is then the identity. */
  public boolean isWhole() {
    return copies.get(0).rows() == dimension();
  }

  /** This summand of an action that has the given bases in a larger one. */
  public Summand within(List<FieldMatrix> outer) {
    List<FieldMatrix> bases =
        isWhole()
            ? outer
            : outer.stream().flatMap(basis -> copies.stream().map(basis::times)).toList();
    return new Summand(action, bases, certificate);
  }

  /** Replaces each summand by its own summands. */
  public static List<Summand> refined(
      List<Summand> summands, Function<Summand, List<Summand>> split) {
    return summands.stream()
        .flatMap(outer -> split.apply(outer).stream().map(inner -> inner.within(outer.copies())))
        .toList();
  }

  static List<Summand> of(Action action, List<Span> spans) {
    return spans.stream()
        .map(span -> new Summand(action.on(span), List.of(span.basis()), Certificate.NONE))
        .toList();
  }
}
