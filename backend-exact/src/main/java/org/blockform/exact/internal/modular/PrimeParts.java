package org.blockform.exact.internal.modular;

import com.google.common.collect.Iterables;
import java.util.Arrays;
import org.blockform.core.internal.ExactPrimaryParts;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.PrimaryPart;

/**
 * The primary decomposition over a finite field; a factor is sought only when the iteration reaches
 * it.
 */
final class PrimeParts {
  private PrimeParts() {}

  static Iterable<PrimaryPart> of(FieldMatrix matrix, ResidueField field, int[] characteristic) {
    Arithmetic arithmetic = matrix.arithmetic();
    ExactPrimaryParts parts = new ExactPrimaryParts(matrix);
    return Iterables.transform(
        PrimeFactors.of(field, characteristic),
        factor ->
            parts.part(
                column(arithmetic, factor.coefficients()),
                factor.multiplicity(),
                () -> column(arithmetic, cofactor(field, characteristic, factor))));
  }

  private static int[] cofactor(ResidueField field, int[] polynomial, PrimeFactors.Factor factor) {
    Polynomials polynomials = Polynomials.over(field);
    int[] cofactor = polynomial;
    for (int k = 0; k < factor.multiplicity(); k++) {
      cofactor = polynomials.quotient(cofactor, factor.coefficients());
    }
    return cofactor;
  }

  private static FieldMatrix column(Arithmetic arithmetic, int[] coefficients) {
    if (arithmetic instanceof PrimeArithmetic residues) {
      return residues.wrap(coefficients.length, 1, coefficients);
    }
    return arithmetic.integers(
        coefficients.length, 1, Arrays.stream(coefficients).asLongStream().toArray());
  }
}
