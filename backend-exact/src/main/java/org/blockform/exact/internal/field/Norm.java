package org.blockform.exact.internal.field;

import org.blockform.core.NoAnswerException;
import org.blockform.exact.internal.rational.Polynomial;

/**
 * A generator γ = y + shift·α of the algebra Q(α)[y]/g over the rationals, for a squarefree g.
 *
 * @param shift a small integer
 * @param multiplication the map z ↦ γ·z, over Q(α)
 * @param polynomial the minimal polynomial of γ over the rationals
 */
record Norm(int shift, NumberMatrix multiplication, Polynomial polynomial) {
  static Norm of(NumberMatrix monic) {
    NumberField field = monic.field();
    NumberField rationals = field.fields().rationals();
    NumberMatrix companion = Columns.companion(monic);
    NumberMatrix generator =
        NumberMatrix.identity(field, companion.rows()).scaledBy(field.generator().toMatrix());
    int degree = companion.rows() * field.degree();
    // Each pair of conjugates of γ coincides for one shift at most.
    for (int attempt = monic.isRational() ? 1 : 0; attempt <= degree * degree; attempt++) {
      int shift = attempt % 2 == 1 ? (attempt + 1) / 2 : -attempt / 2;
      NumberMatrix multiplication = companion.plus(generator.scaledBy(Polynomial.of(shift)));
      NumberMatrix rational = NumberMatrix.of(rationals, multiplication.overRationals());
      // A generator of an algebra without nilpotents has a squarefree minimal polynomial.
      if (Krylov.degreeAtLeast(rational, Columns.one(rationals, degree)) == degree) {
        return new Norm(shift, multiplication, Columns.toRational(Characteristic.of(rational)));
      }
    }
    throw new NoAnswerException("no generator was found for a number field of degree " + degree);
  }
}
