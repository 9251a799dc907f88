package org.blockform.exact.internal.rational;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/** The cyclotomic polynomials Φₙ. */
public final class Cyclotomic {
  private Cyclotomic() {}

  /** The degree of Φₙ. */
  public static int totient(int order) {
    int totient = order;
    for (int prime : primeDivisors(order)) {
      totient = totient / prime * (prime - 1);
    }
    return totient;
  }

  /** By Φₘₚ(x) = Φₘ(xᵖ)/Φₘ(x) for a prime p that does not divide m. */
  public static Polynomial polynomial(int order) {
    Polynomial polynomial = Polynomial.of(-1, 1);
    int rest = order;
    for (int prime : primeDivisors(order)) {
      polynomial = inflate(polynomial, prime).exactQuotient(polynomial).orElseThrow();
      rest /= prime;
    }
    return inflate(polynomial, rest);
  }

  /** The n for which a polynomial is Φₙ, or 0. */
  public static int orderOf(Polynomial monic) {
    if (monic.denominator().equals(BigInteger.ONE) && monic.numerator(0).abs().bitLength() == 1) {
      for (int order = 1; order <= maxOrder(monic.degree()); order++) {
        if (totient(order) == monic.degree() && polynomial(order).equals(monic)) {
          return order;
        }
      }
    }
    return 0;
  }

  /** The cyclotomic polynomials that divide f. Φₙ(2) must divide f(2), which few n pass. */
  static List<Polynomial> divisors(Polynomial f) {
    BigInteger value = BigInteger.ZERO;
    for (int k = f.degree(); k >= 0; k--) {
      value = value.shiftLeft(1).add(f.numerator(k));
    }
    List<Polynomial> divisors = new ArrayList<>();
    for (int order = 1; order <= maxOrder(f.degree()); order++) {
      if (totient(order) <= f.degree() && value.mod(atTwo(order)).signum() == 0) {
        Polynomial candidate = polynomial(order);
        if (f.exactQuotient(candidate).isPresent()) {
          divisors.add(candidate);
        }
      }
    }
    return divisors;
  }

  /** Φₙ(2) = Π (2^(n/d) − 1)^μ(d). */
  private static BigInteger atTwo(int order) {
    List<Integer> primes = primeDivisors(order);
    BigInteger[] products = {BigInteger.ONE, BigInteger.ONE};
    for (int subset = 0; subset < 1 << primes.size(); subset++) {
      int exponent = order;
      for (int k = 0; k < primes.size(); k++) {
        exponent /= (subset >> k & 1) == 1 ? primes.get(k) : 1;
      }
      int side = Integer.bitCount(subset) & 1;
      products[side] = products[side].shiftLeft(exponent).subtract(products[side]);
    }
    return products[0].divide(products[1]);
  }

  /** n ≤ 5·φ(n) for n below 30,030. */
  private static int maxOrder(int degree) {
    return 5 * degree;
  }

  private static Polynomial inflate(Polynomial f, int power) {
    return Polynomial.of(
        f.degree() * power + 1,
        k -> k % power == 0 ? f.numerator(k / power) : BigInteger.ZERO,
        BigInteger.ONE);
  }

  private static List<Integer> primeDivisors(int number) {
    List<Integer> primes = new ArrayList<>();
    int rest = number;
    for (int prime = 2; prime <= rest / prime; prime++) {
      if (rest % prime == 0) {
        primes.add(prime);
      }
      while (rest % prime == 0) {
        rest /= prime;
      }
    }
    if (rest > 1) {
      primes.add(rest);
    }
    return primes;
  }
}
