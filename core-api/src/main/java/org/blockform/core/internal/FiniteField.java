package org.blockform.core.internal;

import com.google.common.math.IntMath;
import com.google.common.math.LongMath;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.blockform.core.InvalidInputException;
import org.blockform.core.MatrixSet;
import org.blockform.core.Value;

/**
 * The order of a finite field, and its Conway polynomial. GAP, Magma, Sage and the MeatAxe all take
 * a root of that polynomial as the generator, so their elements mean the same.
 *
 * @param prime p
 * @param degree k, for GF(pᵏ)
 */
public record FiniteField(long prime, int degree) {
  /** The largest order that is not a prime. */
  public static final int MAX_POWER = 1 << 16;

  /** The field of an order; {@link InvalidInputException} if there is none within the limit. */
  public static FiniteField of(long order) {
    if (order >= 2 && LongMath.isPrime(order)) {
      return new FiniteField(order, 1);
    }
    for (int prime = 2; order <= MAX_POWER && prime <= order / prime; prime++) {
      if (order % prime == 0) {
        int degree = (int) Math.round(Math.log((double) order) / Math.log(prime));
        if (LongMath.pow(prime, degree) == order) {
          return new FiniteField(prime, degree);
        }
        break;
      }
    }
    throw new InvalidInputException(
        "the modulus " + order + " is not a prime, nor a prime power up to " + MAX_POWER);
  }

  /** The field of the order base^exponent. */
  public static FiniteField of(long base, long exponent) {
    if (exponent != 1 && (exponent < 1 || Math.pow((double) base, (double) exponent) > MAX_POWER)) {
      throw new InvalidInputException(
          "GF(" + base + "^" + exponent + ") is past the limit of " + MAX_POWER + " elements");
    }
    return of(LongMath.pow(base, (int) exponent));
  }

  /** The set over the least field that holds its own and another, if there is one. */
  public static MatrixSet widened(MatrixSet set, OptionalLong order) {
    if (order.isEmpty()) {
      return set;
    }
    return set.modulo(
        of(set.modulus().orElse(order.getAsLong())).join(of(order.getAsLong())).order());
  }

  public long order() {
    return LongMath.pow(prime, degree);
  }

  public boolean contains(FiniteField other) {
    return prime == other.prime && degree % other.degree == 0;
  }

  /** The smallest field that contains both, which must have one characteristic. */
  public FiniteField join(FiniteField other) {
    if (prime != other.prime) {
      throw new InvalidInputException(
          "the field " + other + " differs from " + this + " before it; use one field");
    }
    return of(prime, degree / IntMath.gcd(degree, other.degree) * (long) other.degree);
  }

  /** The coefficients of the Conway polynomial, constant term first; for orders up to the limit. */
  public int[] conwayPolynomial() {
    return Conway.polynomial(Math.toIntExact(prime), degree);
  }

  /** The element Σ aᵢ·Z(q)ⁱ whose number Σ aᵢ·pⁱ is given, as in MeatAxe text. */
  public Value element(long number) {
    List<Value> terms = new ArrayList<>();
    for (long rest = number; rest > 0; rest /= prime) {
      Value power = terms.isEmpty() ? Value.ONE : Value.fieldElement((int) order(), terms.size());
      terms.add(Value.of(rest % prime).times(power));
    }
    return Value.sum(terms);
  }

  @Override
  public String toString() {
    return "GF(" + order() + ")";
  }
}
