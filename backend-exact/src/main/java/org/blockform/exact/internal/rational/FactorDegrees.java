package org.blockform.exact.internal.rational;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.blockform.exact.internal.modular.PrimeFactors;
import org.blockform.exact.internal.modular.ResidueField;

/**
 * The degrees that a factor of a squarefree polynomial can have, given its images modulo primes.
 */
public final class FactorDegrees {
  private final int degree;

  /** Bit k is set while a factor of degree k is possible. */
  private BigInteger possible;

  public FactorDegrees(int degree) {
    this.degree = degree;
    possible = BigInteger.ONE.shiftLeft(degree + 1).subtract(BigInteger.ONE);
  }

  /** Takes note of a monic image; gives its factors, or none if one of them is repeated. */
  public List<int[]> observe(ResidueField field, int[] image) {
    List<int[]> factors = new ArrayList<>();
    BigInteger sums = BigInteger.ONE;
    for (PrimeFactors.Factor factor : PrimeFactors.of(field, image)) {
      if (factor.multiplicity() > 1) {
        return List.of();
      }
      factors.add(factor.coefficients());
      sums = sums.or(sums.shiftLeft(factor.coefficients().length - 1));
    }
    possible = possible.and(sums);
    return factors;
  }

  /** No factor has a lower degree. */
  public int least() {
    return possible.clearBit(0).getLowestSetBit();
  }

  public boolean provesIrreducible() {
    return least() == degree;
  }
}
