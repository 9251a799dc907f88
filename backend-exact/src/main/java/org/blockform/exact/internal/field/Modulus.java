package org.blockform.exact.internal.field;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.blockform.exact.internal.numeric.IsolatedRoots;
import org.blockform.exact.internal.rational.Cyclotomic;
import org.blockform.exact.internal.rational.Polynomial;
import org.blockform.exact.internal.rational.RationalMatrix;
import org.jspecify.annotations.Nullable;

/** The abstract field Q[x]/f for a monic irreducible f: all that its embeddings share. */
public final class Modulus {
  final Fields fields;
  final PrimeIdeals primes;

  /** The n for which f is Φₙ, or 0. */
  final int cyclotomicOrder;

  private final Polynomial polynomial;
  private final Supplier<IsolatedRoots> roots;
  private final Supplier<RationalMatrix> reduction;
  private final Memo<List<Object>, RationalMatrix> substitutions = new Memo<>();

  Modulus(Fields fields, Polynomial polynomial) {
    this.fields = fields;
    this.polynomial = polynomial;
    cyclotomicOrder = Cyclotomic.orderOf(polynomial);
    primes = new PrimeIdeals(polynomial, cyclotomicOrder);
    roots = Suppliers.memoize(() -> new IsolatedRoots(polynomial, cyclotomicOrder));
    reduction = Suppliers.memoize(() -> powers(Polynomial.X, 2 * degree() - 1));
  }

  Polynomial polynomial() {
    return polynomial;
  }

  int degree() {
    return polynomial.degree();
  }

  IsolatedRoots roots() {
    return roots.get();
  }

  /** The coordinates of some of x⁰ … x^(2d−2), as rows. */
  RationalMatrix monomials(int first, int count) {
    return count == 2 * degree() - 1 ? reduction.get() : reduction.get().rows(first, count);
  }

  /** As {@link #powers}, kept for the next time. */
  RationalMatrix substitution(Polynomial image, int count) {
    return substitutions.get(List.of(image, count), () -> powers(image, count));
  }

  /** The coordinates of the first powers of an element, as rows. */
  private RationalMatrix powers(Polynomial element, int count) {
    List<Polynomial> powers = new ArrayList<>(List.of(Polynomial.ONE));
    while (powers.size() < count) {
      powers.add(element.times(powers.get(powers.size() - 1)).modulo(polynomial));
    }
    return RationalMatrix.ofRows(powers, degree());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other || (other instanceof Modulus that && polynomial.equals(that.polynomial));
  }

  @Override
  public int hashCode() {
    return polynomial.hashCode();
  }
}
