package org.blockform.exact.internal.field;

import com.google.common.math.IntMath;
import java.math.BigInteger;
import java.util.List;
import org.blockform.exact.internal.rational.Cyclotomic;
import org.blockform.exact.internal.rational.Polynomial;

/** The cyclotomic fields, in which inclusions and conjugation are powers of the generator. */
public final class RootsOfUnity {
  private RootsOfUnity() {}

  /** exp(2πi/order). */
  public static Algebraic of(Fields fields, int order) {
    return order <= 2
        ? fields.rational(Polynomial.of(order == 1 ? 1 : -1))
        : power(field(fields, order), order, 1);
  }

  /** Q(exp(2πi/n)) with that generator, for n ≥ 3; n = 2m with an odd m gives the field of m. */
  public static NumberField field(Fields fields, int order) {
    int least = order % 4 == 2 ? order / 2 : order;
    fields.admit(Cyclotomic.totient(least));
    // It has the largest real part, and lies above the axis.
    return new NumberField(fields.modulus(Cyclotomic.polynomial(least)), 0);
  }

  static NumberField join(NumberField first, NumberField second) {
    Fields fields = first.fields();
    int a = first.cyclotomicOrder();
    int b = second.cyclotomicOrder();
    int order = a / IntMath.gcd(a, b) * b;
    int degree = Cyclotomic.totient(order);
    NumberField common =
        degree == first.degree()
            ? first
            : degree == second.degree() ? second : field(fields, order);
    for (NumberField part : List.of(first, second)) {
      fields.include(part, power(common, part.cyclotomicOrder(), exponent(part)));
    }
    return common;
  }

  /** exp(2πi·k/order) in a cyclotomic field that holds it. */
  private static Algebraic power(NumberField field, int order, int k) {
    int own = field.cyclotomicOrder();
    int steps = (own % 2 == 0 ? own : 2 * own) / order * k;
    // For an odd m, exp(2πi/2m) = −exp(2πi/m)^((m + 1)/2).
    long power = own % 2 == 0 ? steps : (long) steps * (own + 1) / 2;
    long inverse =
        BigInteger.valueOf(exponent(field)).modInverse(BigInteger.valueOf(own)).longValue();
    Polynomial monomial =
        Polynomial.of(own % 2 == 1 && steps % 2 == 1 ? -1 : 1)
            .shifted((int) (power * inverse % own));
    return new Algebraic(field, monomial.modulo(field.modulus().polynomial()));
  }

  /** The k for which the generator is exp(2πi·k/n). */
  private static int exponent(NumberField field) {
    double[] parts = field.modulus().roots().get(field.index(), Long.SIZE).parts();
    int order = field.cyclotomicOrder();
    return Math.floorMod(Math.round(Math.atan2(parts[1], parts[0]) * order / (2 * Math.PI)), order);
  }
}
