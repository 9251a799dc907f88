package org.blockform.internal.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.blockform.internal.linear.Action;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Span;

/**
 * A class of direct summands: bases in each of which the generators are exactly {@code action}. In
 * floating point the first basis is orthonormal.
 */
public record Summand(Action action, List<FieldMatrix> copies, Certificate certificate) {
  /** An action that is not split, in its own basis. */
  public static Summand whole(Action action, Certificate certificate) {
    return new Summand(action, List.of(action.identity()), certificate);
  }

  /** An action of multiples of the identity, as copies of a line. */
  public static Summand lines(Action scalars) {
    Action line = scalars.onCoordinates(new int[] {0});
    return new Summand(line, scalars.lines(), Certificate.absolute(line));
  }

  /** The action on each of some invariant subspaces. */
  public static List<Summand> on(Action action, List<Span> spans) {
    return spans.stream()
        .map(span -> new Summand(action.on(span), List.of(span.basis()), Certificate.UNEXAMINED))
        .toList();
  }

  /** Replaces each summand by its own summands. */
  public static List<Summand> refined(
      List<Summand> summands, Function<Summand, List<Summand>> split) {
    return summands.stream()
        .flatMap(outer -> split.apply(outer).stream().map(inner -> inner.within(outer)))
        .toList();
  }

  /** Gathers the copies of each class. */
  public static List<Summand> merged(List<Summand> summands, List<Member> members) {
    Map<Integer, List<FieldMatrix>> copies = new LinkedHashMap<>();
    for (int j = 0; j < summands.size(); j++) {
      Member member = members.get(j);
      List<FieldMatrix> known = copies.computeIfAbsent(member.first(), first -> new ArrayList<>());
      summands.get(j).copies().forEach(copy -> known.add(member.aligned(copy)));
    }
    List<Summand> classes = new ArrayList<>();
    copies.forEach((j, bases) -> classes.add(summands.get(j).withCopies(bases)));
    return classes;
  }

  public static List<Action> actions(List<Summand> summands) {
    return summands.stream().map(Summand::action).toList();
  }

  public int dimension() {
    return action.dimension();
  }

  /** Whether this is all of its space; its basis is then the identity. */
  public boolean isWhole() {
    return copies.get(0).rows() == dimension();
  }

  public Summand withCopies(List<FieldMatrix> bases) {
    return new Summand(action, bases, certificate);
  }

  public Summand with(Certificate other) {
    return new Summand(action, copies, other);
  }

  /** This summand of another. */
  public Summand within(Summand outer) {
    return outer.isWhole() ? this : within(outer.copies);
  }

  /** This summand of an action that has the given bases in a larger one. */
  public Summand within(List<FieldMatrix> outer) {
    return withCopies(
        isWhole()
            ? outer
            : outer.stream().flatMap(basis -> copies.stream().map(basis::times)).toList());
  }
}
