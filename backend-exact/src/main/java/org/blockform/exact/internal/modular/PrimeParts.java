package org.blockform.exact.internal.modular;

import com.google.common.collect.Iterables;
import org.blockform.core.internal.ExactPrimaryParts;
import org.blockform.spi.PrimaryPart;

/** The primary decomposition over GF(p); a factor is sought only when the iteration reaches it. */
final class PrimeParts {
  private PrimeParts() {}

  static Iterable<PrimaryPart> of(PrimeMatrix matrix) {
    PrimeArithmetic arithmetic = matrix.arithmetic();
    int[] characteristic = matrix.characteristicPolynomial();
    ExactPrimaryParts parts = new ExactPrimaryParts(matrix);
    return Iterables.transform(
        PrimeFactors.of(arithmetic.field(), characteristic),
        factor ->
            parts.part(
                column(arithmetic, factor.coefficients()),
                factor.multiplicity(),
                () -> column(arithmetic, cofactor(arithmetic.field(), characteristic, factor))));
  }

  private static int[] cofactor(PrimeField field, int[] polynomial, PrimeFactors.Factor factor) {
    Polynomials polynomials = new Polynomials(field);
    int[] cofactor = polynomial;
    for (int k = 0; k < factor.multiplicity(); k++) {
      cofactor = polynomials.quotient(cofactor, factor.coefficients());
    }
    return cofactor;
  }

  private static PrimeMatrix column(PrimeArithmetic arithmetic, int[] coefficients) {
    return arithmetic.wrap(coefficients.length, 1, coefficients);
  }
}
