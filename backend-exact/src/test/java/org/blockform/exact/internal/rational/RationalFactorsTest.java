package org.blockform.exact.internal.rational;

import static org.junit.jupiter.api.Assertions.assertEquals;

import cc.redberry.rings.poly.univar.UnivariateFactorization;
import cc.redberry.rings.poly.univar.UnivariatePolynomial;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

class RationalFactorsTest {
  @Test
  void agreesWithRings() {
    Random random = new Random(3);
    for (int trial = 0; trial < 40; trial++) {
      Polynomial product = Polynomial.ONE;
      for (int k = random.nextInt(4); k >= 0; k--) {
        product =
            product.times(
                Polynomial.of(
                    random.longs(2 + random.nextInt(9), 1, 200).map(c -> 2 * c - 201).toArray()));
      }
      Polynomial monic = product.monic();
      Set<Polynomial> expected = new HashSet<>();
      var input =
          UnivariatePolynomial.create(
              cc.redberry.rings.Rings.Z,
              Arrays.stream(Hensel.numerators(monic))
                  .map(cc.redberry.rings.bigint.BigInteger::new)
                  .toArray(cc.redberry.rings.bigint.BigInteger[]::new));
      for (var factor : UnivariateFactorization.FactorInZ(input).factors) {
        expected.add(
            Polynomial.of(
                    factor.degree() + 1,
                    k -> new BigInteger(factor.get(k).toByteArray()),
                    BigInteger.ONE)
                .monic());
      }
      assertEquals(expected, Set.copyOf(RationalFactors.of(monic)));
    }
  }

  /** Modulo every prime it has 32 factors or more: far too many to try their subsets. */
  @Test
  void partsSwinnertonDyerPolynomials() {
    Polynomial first = swinnertonDyer(2, 3, 5, 7, 11);
    Polynomial second = swinnertonDyer(2, 3, 5, 7, 13);
    assertEquals(Set.of(first, second), Set.copyOf(RationalFactors.of(first.times(second))));
  }

  @Test
  void findsCyclotomicFactorsShiftedOrNot() {
    assertEquals(20, RationalFactors.of(Polynomial.ONE.shifted(240).minus(Polynomial.ONE)).size());
    assertEquals(
        12,
        RationalFactors.of(Polynomial.ONE.shifted(60).minus(Polynomial.ONE).at(Polynomial.of(3, 1)))
            .size());
    assertEquals(105, Cyclotomic.orderOf(Cyclotomic.polynomial(105)));
  }

  /** Π (x ± √p ± √q ± …), by f(x + √p) = a + b·√p and its norm a² − p·b². */
  private static Polynomial swinnertonDyer(int... primes) {
    Polynomial f = Polynomial.X;
    for (int prime : primes) {
      Polynomial a = Polynomial.ZERO;
      Polynomial b = Polynomial.ZERO;
      for (int k = f.degree(); k >= 0; k--) {
        Polynomial next = a.shifted(1).plus(b.times(prime)).plus(f.coefficient(k));
        b = b.shifted(1).plus(a);
        a = next;
      }
      f = a.times(a).minus(b.times(b).times(prime));
    }
    return f;
  }
}
