package org.example.parametric;

import cc.redberry.rings.Rational;
import cc.redberry.rings.bigint.BigInteger;
import cc.redberry.rings.poly.univar.UnivariateFactorization;
import cc.redberry.rings.poly.univar.UnivariatePolynomial;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.blockform.spi.Factoriser;

/** Factors polynomials over Q(t), with Rings. */
final class RationalFunctionFactoriser
    implements Factoriser<Rational<UnivariatePolynomial<BigInteger>>> {
  @Override
  public List<List<Rational<UnivariatePolynomial<BigInteger>>>> factor(
      List<Rational<UnivariatePolynomial<BigInteger>>> polynomial) {
    var ring = RationalFunctions.RING;
    var whole = UnivariatePolynomial.zero(ring);
    for (int power = 0; power < polynomial.size(); power++) {
      whole.set(power, polynomial.get(power));
    }
    // Rings can return a power of x as one factor, so that is taken out first.
    int zeros = whole.firstNonZeroCoefficientPosition();
    var factors =
        new ArrayList<>(Collections.nCopies(zeros, List.of(ring.getZero(), ring.getOne())));
    var found = UnivariateFactorization.Factor(whole.shiftLeft(zeros));
    for (int k = 0; k < found.size(); k++) {
      var factor = found.get(k).clone().monic();
      if (factor.degree() > 0) {
        factors.addAll(Collections.nCopies(found.getExponent(k), factor.stream().toList()));
      }
    }
    // Rings makes random choices; a fixed order keeps the answers repeatable.
    factors.sort(Comparator.comparing(Object::toString));
    return factors;
  }
}
