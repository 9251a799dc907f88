package org.blockform.internal.linear;

import org.blockform.spi.Arithmetic;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Span;

/**
 * The action on a space modulo an invariant subspace: step 6 of Algorithm A.
 *
 * @param basis the columns of the whole space that stand for the quotient's coordinates
 */
public record Quotient(Action action, FieldMatrix basis) {
  /** The action in the basis of a flag, modulo nothing. */
  public static Quotient inBasis(Action action, FieldMatrix columns) {
    Span span = Spans.ofFlag(columns);
    return new Quotient(action.on(span), span.basis());
  }

  /** Modulo the other coordinates, which must span an invariant subspace. */
  public Quotient onCoordinates(int[] kept) {
    return new Quotient(action.onCoordinates(kept), Matrices.columns(basis, kept));
  }

  /**
   * Modulo an invariant subspace. A triangular action stays so if the subspace reaches no further
   * than the coordinates that it replaces.
   *
   * @param replaced rows in which the subspace's basis is regular
   * @param kept all other rows
   */
  public Quotient modulo(FieldMatrix subspace, int[] replaced, int[] kept) {
    Arithmetic arithmetic = action.arithmetic();
    if (arithmetic.numerics().isPresent()) {
      FieldMatrix units = Matrices.unitVectors(arithmetic, action.dimension(), kept);
      FieldMatrix all =
          arithmetic.numerics().get().orthonormalize(Matrices.beside(subspace, units));
      FieldMatrix rest = Matrices.columns(all, replaced.length, kept.length);
      return new Quotient(action.onOrthonormal(rest), basis.times(rest));
    }
    FieldMatrix multipliers =
        Matrices.rows(subspace, kept).times(Matrices.inverse(Matrices.rows(subspace, replaced)));
    return new Quotient(
        action.with(
            action.generators().stream()
                .map(t -> t.select(kept, kept).minus(multipliers.times(t.select(replaced, kept))))
                .toList()),
        Matrices.columns(basis, kept));
  }
}
