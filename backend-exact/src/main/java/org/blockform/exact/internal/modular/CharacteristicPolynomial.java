package org.blockform.exact.internal.modular;

import java.util.Arrays;
import org.blockform.core.internal.Interrupts;

/**
 * The characteristic polynomial from Krylov chains, in about n³ multiplications. A chain starts at
 * a new vector v and applies A until the image lies in the span of all chains so far. That relation
 * is the characteristic polynomial of A on the chain, modulo the earlier ones.
 */
final class CharacteristicPolynomial {
  private final ResidueField field;
  private final int size;
  private final SemiEchelon basis;
  private final Combination image;
  private final Combination remainder;

  private CharacteristicPolynomial(PrimeMatrix matrix) {
    field = matrix.arithmetic().field();
    size = matrix.rows();
    basis = new SemiEchelon(field, size, size);
    image = matrix.columnVectors(/* keep= */ false).combination();
    remainder = basis.combination();
  }

  static int[] of(PrimeMatrix matrix) {
    return new CharacteristicPolynomial(matrix).productOfChains();
  }

  private int[] productOfChains() {
    Polynomials polynomials = Polynomials.over(field);
    int[] product = {1};
    boolean[] isPivot = new boolean[size];
    for (int row = 0; row < size; row++) {
      if (!isPivot[row]) {
        int first = basis.rank();
        product = polynomials.times(product, chainFrom(row));
        for (int index = first; index < basis.rank(); index++) {
          isPivot[basis.pivot(index)] = true;
        }
      }
    }
    return product;
  }

  /** Each vector of the chain is q(A)·v; the polynomials q undergo the same operations. */
  private int[] chainFrom(int row) {
    int first = basis.rank();
    int room = size - first;
    Vectors polynomials = Vectors.of(field, room + 1, room);
    Combination relation = polynomials.combination();
    int[] vector = new int[size];
    int[] polynomial = new int[room + 1];
    vector[row] = 1;
    polynomial[0] = 1;
    for (int factor = basis.append(vector); factor != 0; factor = basis.append(vector)) {
      Interrupts.check();
      int[] scaled = field.scaled(polynomial, factor);
      polynomials.append(scaled, 0);
      polynomial[0] = 0;
      System.arraycopy(scaled, 0, polynomial, 1, room);
      relation.load(polynomial, 0);

      int[] newest = basis.vector(basis.rank() - 1);
      for (int k = 0; k < size; k++) {
        image.add(newest[k], k);
      }
      image.drainTo(vector, 0);
      remainder.load(vector, 0);
      for (int index = 0; index < basis.rank(); index++) {
        int multiplier = basis.clear(remainder, index);
        if (index >= first) {
          relation.add(multiplier, index - first);
        }
      }
      remainder.drainTo(vector, 0);
      relation.drainTo(polynomial, 0);
    }
    int degree = basis.rank() - first;
    return field.scaled(Arrays.copyOf(polynomial, degree + 1), field.inverse(polynomial[degree]));
  }
}
