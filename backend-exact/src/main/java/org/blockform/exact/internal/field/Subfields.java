package org.blockform.exact.internal.field;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.blockform.core.NoAnswerException;
import org.blockform.exact.internal.numeric.Ball;
import org.blockform.exact.internal.numeric.Refinement;
import org.blockform.exact.internal.rational.IntegerMatrix;
import org.blockform.exact.internal.rational.Polynomial;
import org.blockform.exact.internal.rational.RationalMatrix;

/** Moves matrices down to the field that their entries generate. */
public final class Subfields {
  private static final int SINGLE_ELEMENTS = 2;
  private static final int MAX_ATTEMPTS = 100;

  private Subfields() {}

  /** The matrix over a subfield of its own, if that holds its entries. */
  static Optional<NumberMatrix> restrict(NumberMatrix matrix, NumberField small) {
    if (matrix.isRational() || small.degree() == 1) {
      return matrix.isRational() ? Optional.of(matrix.relabelled(small)) : Optional.empty();
    }
    NumberField large = matrix.field();
    NumberField rationals = large.fields().rationals();
    return Echelon.solve(
            NumberMatrix.of(rationals, large.fields().inclusion(small, large).transpose()),
            NumberMatrix.of(rationals, matrix.layers().widened(large.degree()).transpose()))
        .map(x -> new NumberMatrix(small, matrix.rows(), matrix.columns(), x.wide().transpose()));
  }

  /** The matrix over the least field that holds its entries and a subfield of its own field. */
  public static NumberMatrix least(NumberMatrix matrix, NumberField base) {
    NumberField large = matrix.field();
    Optional<NumberMatrix> inBase =
        large.equals(base) ? Optional.of(matrix) : restrict(matrix, base);
    if (inBase.isPresent()) {
      return inBase.get();
    }
    NumberMatrix alpha = base.generator().over(large).toMatrix();
    NumberMatrix elements =
        NumberMatrix.beside(List.of(matrix.reshape(1, matrix.rows() * matrix.columns()), alpha));
    Random random = new Random(0);
    if (degreeAtLeast(combination(elements, random, 1 << 16)) == large.degree()) {
      return matrix;
    }
    // Single entries and small combinations give generators with short minimal polynomials.
    for (int attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
      Algebraic generator =
          attempt < Math.min(SINGLE_ELEMENTS, elements.columns())
              ? elements.get(0, attempt)
              : combination(elements, random, attempt);
      NumberField small = generatedBy(generator);
      Optional<NumberMatrix> image = restrict(alpha, small);
      Optional<NumberMatrix> restricted = image.flatMap(found -> restrict(matrix, small));
      if (restricted.isPresent()) {
        large.fields().include(base, image.orElseThrow().get(0, 0));
        return restricted.get();
      }
    }
    throw new NoAnswerException("no generator was found for the field of the entries");
  }

  private static Algebraic combination(NumberMatrix row, Random random, int range) {
    IntegerMatrix weights =
        IntegerMatrix.of(row.columns(), 1, random.longs(row.columns(), 0, range).toArray());
    return row.times(NumberMatrix.of(row.field(), RationalMatrix.of(weights))).get(0, 0);
  }

  private static int degreeAtLeast(Algebraic element) {
    NumberMatrix multiplication = multiplication(element);
    return Krylov.degreeAtLeast(
        multiplication, Columns.one(multiplication.field(), multiplication.rows()));
  }

  private static NumberMatrix multiplication(Algebraic element) {
    return NumberMatrix.of(
        element.field().fields().rationals(), element.toMatrix().overRationals());
  }

  /** Q(θ), with its inclusion noted. */
  private static NumberField generatedBy(Algebraic element) {
    Fields fields = element.field().fields();
    if (element.isRational()) {
      return fields.rationals();
    }
    NumberMatrix multiplication = multiplication(element);
    NumberMatrix minimal =
        Krylov.minimalPolynomial(
            multiplication, Columns.one(fields.rationals(), multiplication.rows()));
    List<Algebraic> roots = Extensions.roots(minimal);
    Algebraic same =
        roots.get(
            Refinement.indexOfZero(
                bits -> {
                  Ball target = element.evaluate(bits);
                  return roots.stream().map(root -> root.evaluate(bits).minus(target)).toList();
                }));
    // θ = a + b·α for the generator α of its field.
    Polynomial line = same.coordinates();
    Polynomial generator =
        element.coordinates().minus(line.coefficient(0)).over(line.coefficient(1));
    fields.include(same.field(), new Algebraic(element.field(), generator));
    return same.field();
  }
}
