package org.blockform.exact.internal;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import org.blockform.core.Root;
import org.blockform.core.Value;
import org.blockform.exact.internal.field.Algebraic;
import org.blockform.exact.internal.field.Fields;
import org.blockform.exact.internal.field.Memo;
import org.blockform.exact.internal.field.NamedRoots;
import org.blockform.exact.internal.field.NumberField;
import org.blockform.exact.internal.field.NumberMatrix;
import org.blockform.exact.internal.field.Radicals;
import org.blockform.exact.internal.field.RootsOfUnity;
import org.blockform.exact.internal.field.Subfields;
import org.blockform.exact.internal.rational.Polynomial;
import org.blockform.exact.internal.rational.Surd;
import org.blockform.spi.Field;

/** A base field, whose operations go on into extensions where an expression needs them. */
final class AlgebraicNumbers implements Field<Algebraic> {
  private final NumberField base;
  private final Fields fields;
  private final NamedRoots roots;
  private final Memo<Integer, Algebraic> rootsOfUnity = new Memo<>();

  AlgebraicNumbers(NumberField base) {
    this.base = base;
    fields = base.fields();
    roots = new NamedRoots(fields);
  }

  /** Entries, column after column, over the least extension of the base field that holds them. */
  NumberMatrix matrix(int rows, int columns, List<Algebraic> entries) {
    NumberField common = base;
    for (Algebraic entry : entries) {
      common = entry.isRational() ? common : common.join(entry.field());
    }
    List<Polynomial> coordinates = new ArrayList<>(entries.size());
    for (Algebraic entry : entries) {
      coordinates.add(entry.over(common).coordinates());
    }
    return Subfields.least(NumberMatrix.of(common, rows, columns, coordinates), base);
  }

  @Override
  public String name() {
    if (base.degree() == 1) {
      return "Q";
    }
    return base.cyclotomicOrder() > 4
        ? "Q(E(" + base.cyclotomicOrder() + "))"
        : Radicals.of(base)
            .map(AlgebraicNumbers::name)
            .orElse("a number field of degree " + base.degree());
  }

  private static String name(Radicals radicals) {
    List<Surd> generated = new ArrayList<>(List.of(Surd.ONE));
    StringJoiner generators = new StringJoiner(", ", "Q(", ")");
    for (BigInteger radicand : radicals.radicands()) {
      if (generated.stream().noneMatch(surd -> surd.radicand().equals(radicand))) {
        Surd root = new Surd(Polynomial.ONE, radicand);
        generated.addAll(generated.stream().map(root::times).toList());
        generators.add(Expressions.of(root).toString());
      }
    }
    return generators.toString();
  }

  @Override
  public Algebraic integer(BigInteger integer) {
    return fields.rational(Polynomial.constant(integer));
  }

  @Override
  public Algebraic add(Algebraic a, Algebraic b) {
    return a.plus(b);
  }

  @Override
  public Algebraic multiply(Algebraic a, Algebraic b) {
    return a.times(b);
  }

  @Override
  public Algebraic divide(Algebraic a, Algebraic b) {
    return a.times(b.inverse());
  }

  @Override
  public Algebraic negate(Algebraic a) {
    return a.negate();
  }

  @Override
  public boolean isZero(Algebraic a) {
    return a.isZero();
  }

  @Override
  public Algebraic imaginaryUnit() {
    return rootOfUnity(4);
  }

  @Override
  public Algebraic sqrt(Algebraic radicand) {
    return roots.sqrt(radicand);
  }

  @Override
  public Algebraic rootOfUnity(int order) {
    return rootsOfUnity.get(order, () -> RootsOfUnity.of(fields, order));
  }

  @Override
  public Algebraic root(Root root) {
    return roots.of(root);
  }

  @Override
  public Value toValue(Algebraic a) {
    return Expressions.of(a.toMatrix()).get(0, 0);
  }

  @Override
  public Optional<UnaryOperator<Algebraic>> conjugation() {
    return Optional.of(Algebraic::conjugate);
  }
}
