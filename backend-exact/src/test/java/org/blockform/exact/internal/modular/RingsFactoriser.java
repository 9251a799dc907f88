package org.blockform.exact.internal.modular;

import cc.redberry.rings.poly.PolynomialFactorDecomposition;
import cc.redberry.rings.poly.univar.UnivariateFactorization;
import cc.redberry.rings.poly.univar.UnivariatePolynomialZp64;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.blockform.spi.Factoriser;

/** An independent factoriser over GF(p), as an oracle. */
record RingsFactoriser(int prime) implements Factoriser<Integer> {
  @Override
  public List<List<Integer>> factor(List<Integer> polynomial) {
    if (polynomial.subList(0, polynomial.size() - 1).stream().allMatch(c -> c == 0)) {
      // Rings leaves a power of x whole.
      return Collections.nCopies(polynomial.size() - 1, List.of(0, 1));
    }
    long[] coefficients = polynomial.stream().mapToLong(Integer::longValue).toArray();
    PolynomialFactorDecomposition<UnivariatePolynomialZp64> decomposition =
        UnivariateFactorization.FactorInGF(UnivariatePolynomialZp64.create(prime, coefficients));
    List<List<Integer>> factors = new ArrayList<>();
    for (int k = 0; k < decomposition.size(); k++) {
      UnivariatePolynomialZp64 factor = decomposition.get(k).clone().monic();
      List<Integer> residues =
          IntStream.rangeClosed(0, factor.degree()).mapToObj(i -> (int) factor.get(i)).toList();
      factors.addAll(Collections.nCopies(decomposition.getExponent(k), residues));
    }
    return factors;
  }
}
