package org.blockform.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.Spans;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Span;

/** A chain of invariant subspaces: for each factor, the columns that it adds and its action. */
public record Flag(List<Factor> factors) {
  /** One diagonal block of a triangular form over the input's field. */
  public record Factor(FieldMatrix columns, Action action, Certificate certificate) {
    /** The same factor in other columns. */
    public Factor in(FieldMatrix others) {
      return new Factor(others, action, certificate);
    }

    /** The factor as a summand of the direct sum of all factors. */
    public Summand asSummand() {
      return new Summand(action, List.of(columns), certificate);
    }
  }

  /** The factors of an action in columns that make it triangular; floating ones are normalised. */
  public static Flag of(Action action, List<FieldMatrix> columns, List<Certificate> certificates) {
    Span span = Spans.ofFlag(Matrices.beside(columns));
    Action transformed = action.on(span);
    int[] starts = Matrices.starts(columns.stream().map(FieldMatrix::columns).toList());
    return new Flag(
        IntStream.range(0, columns.size())
            .mapToObj(
                j ->
                    new Factor(
                        Matrices.columns(span.basis(), starts[j], starts[j + 1] - starts[j]),
                        transformed.onCoordinates(
                            IntStream.range(starts[j], starts[j + 1]).toArray()),
                        certificates.get(j)))
            .toList());
  }

  /** An action as the only factor of its chain. */
  public static Flag whole(Action action, Certificate certificate) {
    return new Flag(List.of(new Factor(action.identity(), action, certificate)));
  }

  /** An invariant subspace and the quotient by it. */
  public static List<Factor> through(Action action, Span subspace) {
    return direct(Summand.on(action, List.of(subspace, Spans.complement(subspace))));
  }

  /** Direct summands are a chain in any order. */
  public static List<Factor> direct(List<Summand> summands) {
    List<Factor> factors = new ArrayList<>();
    for (Summand summand : summands) {
      Action action = summand.action().withStar(false);
      summand
          .copies()
          .forEach(copy -> factors.add(new Factor(copy, action, summand.certificate())));
    }
    return factors;
  }

  /** Replaces each factor by a flag of its own. */
  public Flag refined(Function<Factor, Flag> split) {
    List<Factor> finer = new ArrayList<>();
    for (Factor outer : factors) {
      Flag flag = split.apply(outer);
      List<FieldMatrix> columns =
          flag.factors.size() == 1
              ? List.of(outer.columns())
              : Matrices.cut(outer.columns().times(flag.basis()), flag.sizes());
      for (int j = 0; j < columns.size(); j++) {
        Factor inner = flag.factors.get(j);
        finer.add(new Factor(columns.get(j), inner.action(), inner.certificate()));
      }
    }
    return new Flag(finer);
  }

  public FieldMatrix basis() {
    return Matrices.beside(factors.stream().map(Factor::columns).toList());
  }

  public List<Integer> sizes() {
    return factors.stream().map(factor -> factor.action().dimension()).toList();
  }

  public List<Action> actions() {
    return factors.stream().map(Factor::action).toList();
  }

  public List<Certificate> certificates() {
    return factors.stream().map(Factor::certificate).toList();
  }
}
