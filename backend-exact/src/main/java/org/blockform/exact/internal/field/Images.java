package org.blockform.exact.internal.field;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.blockform.exact.internal.modular.PrimeArithmetic;
import org.blockform.exact.internal.modular.PrimeMatrix;
import org.blockform.exact.internal.modular.ResidueField;
import org.blockform.exact.internal.rational.Reduction;

/** The images of some matrices over one number field in prime fields, one prime after another. */
public final class Images {
  private final List<NumberMatrix> matrices;
  private final List<Reduction> reductions = new ArrayList<>();
  private final NumberField field;
  private int next;

  /** Rational entries need no roots, so any prime will do for them. */
  public Images(List<NumberMatrix> input) {
    field = NumberMatrix.commonField(input.stream().map(NumberMatrix::narrowed).toList());
    matrices = input.stream().map(matrix -> matrix.over(field)).toList();
    for (NumberMatrix matrix : matrices) {
      reductions.add(new Reduction(matrix.layers().numerators()));
    }
  }

  /** The field over which the images are taken. */
  NumberField field() {
    return field;
  }

  /** The images modulo the next prime, after skipping some. */
  public List<PrimeMatrix> next(int skipped) {
    for (int k = 0; k < skipped; k++) {
      nextIdeal(false);
    }
    return at(nextIdeal(false), 1).get(0);
  }

  /** The next prime that divides no denominator. */
  PrimeIdeals.Ideal nextIdeal(boolean split) {
    PrimeIdeals primes = field.modulus().primes;
    PrimeIdeals.Ideal ideal = primes.get(next++);
    while ((split && !primes.isSplit(ideal)) || dividesDenominator(ideal.arithmetic().field())) {
      ideal = primes.get(next++);
    }
    return ideal;
  }

  /** For each of the first roots, the images of all the matrices. */
  List<List<PrimeMatrix>> at(PrimeIdeals.Ideal ideal, int roots) {
    PrimeArithmetic arithmetic = ideal.arithmetic();
    List<List<PrimeMatrix>> images = new ArrayList<>();
    for (int root = 0; root < roots; root++) {
      images.add(new ArrayList<>());
    }
    for (int k = 0; k < matrices.size(); k++) {
      NumberMatrix matrix = matrices.get(k);
      int scale =
          arithmetic.field().inverse(arithmetic.field().reduce(matrix.layers().denominator()));
      PrimeMatrix layers = reductions.get(k).modulo(arithmetic);
      PrimeMatrix scalar = arithmetic.wrap(1, 1, new int[] {scale});
      PrimeMatrix values =
          matrix.isRational()
              ? (scale == 1 ? layers : layers.scaledBy(scalar))
              : layers.times(ideal.powers(layers.columns(), roots).scaledBy(scalar));
      int size = layers.rows();
      for (int root = 0; root < roots; root++) {
        int[] residues =
            values.columns() == 1
                ? values.residues()
                : Arrays.copyOfRange(values.residues(), root * size, (root + 1) * size);
        images.get(root).add(arithmetic.wrap(matrix.rows(), matrix.columns(), residues));
      }
    }
    return images;
  }

  private boolean dividesDenominator(ResidueField prime) {
    for (NumberMatrix matrix : matrices) {
      if (prime.reduce(matrix.layers().denominator()) == 0) {
        return true;
      }
    }
    return false;
  }
}
