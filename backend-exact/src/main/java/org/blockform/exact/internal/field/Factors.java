package org.blockform.exact.internal.field;

import com.google.common.math.IntMath;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.blockform.exact.internal.modular.PrimeMatrix;
import org.blockform.exact.internal.rational.FactorDegrees;
import org.blockform.exact.internal.rational.Polynomial;
import org.blockform.exact.internal.rational.RationalFactors;

/** Factors monic polynomials over the number field that holds them. */
public final class Factors {
  private static final int PRIMES_COMPARED = 6;

  /** Bounds the degree of the norm; over a quadratic field its coefficients stay short. */
  private static final int MAX_NORM = 144;

  private static final int MAX_QUADRATIC_NORM = 512;

  static final Comparator<Factor> ORDER =
      Comparator.<Factor>comparingInt(factor -> factor.polynomial.rows())
          .thenComparingInt(Factor::multiplicity);

  private Factors() {}

  /** A monic irreducible factor, and its power. */
  public record Factor(NumberMatrix polynomial, int multiplicity) {}

  /** Ascending in degree, then in multiplicity. */
  public static List<Factor> of(NumberMatrix monic) {
    List<Factor> factors = new ArrayList<>();
    if (Columns.degree(monic) == 0) {
      return factors;
    }
    // Musser: after k rounds, "present" is the product of the factors of multiplicity above k.
    NumberMatrix repeated = Columns.gcd(monic, Columns.derivative(monic));
    NumberMatrix present = Columns.quotient(monic, repeated);
    for (int multiplicity = 1; Columns.degree(present) > 0; multiplicity++) {
      Optional<NumberMatrix> lowered = Columns.exactQuotient(repeated, present);
      if (lowered.isPresent()) {
        repeated = lowered.get();
        continue;
      }
      NumberMatrix higher = Columns.gcd(present, repeated);
      for (NumberMatrix factor : ofSquarefree(Columns.quotient(present, higher))) {
        factors.add(new Factor(factor, multiplicity));
      }
      repeated = Columns.quotient(repeated, higher);
      present = higher;
    }
    factors.sort(ORDER);
    return factors;
  }

  static List<NumberMatrix> ofSquarefree(NumberMatrix monic) {
    if (!monic.isRational() || Columns.degree(monic) == 1) {
      return overExtension(monic);
    }
    List<NumberMatrix> factors = new ArrayList<>();
    for (Polynomial factor : RationalFactors.of(Columns.toRational(monic))) {
      NumberMatrix column = Columns.of(monic.field(), factor);
      boolean stays = IntMath.gcd(factor.degree(), monic.field().degree()) == 1;
      factors.addAll(stays ? List.of(column) : overExtension(column));
    }
    return factors;
  }

  /** No factor of a squarefree polynomial has a lower degree. */
  static int leastDegree(NumberMatrix monic) {
    FactorDegrees degrees = new FactorDegrees(Columns.degree(monic));
    // The generator keeps the primes to those of the field, even for rational coefficients.
    Images images = new Images(List.of(monic, monic.field().generator().toMatrix()));
    for (int k = 0; k < PRIMES_COMPARED && !degrees.provesIrreducible(); k++) {
      PrimeMatrix image = images.next(0).get(0);
      degrees.observe(image.arithmetic().field(), image.residues());
    }
    return degrees.least();
  }

  /** Trager's method: the factors match those of a squarefree norm. */
  private static List<NumberMatrix> overExtension(NumberMatrix monic) {
    NumberField field = monic.field();
    int degree = Columns.degree(monic);
    if (degree == 1 || leastDegree(monic) == degree) {
      return List.of(monic);
    }
    int limit = field.degree() == 2 ? MAX_QUADRATIC_NORM : MAX_NORM;
    if (degree * field.degree() > limit) {
      throw Fields.tooLarge(
          "factoring over a number field of degree "
              + field.degree()
              + " needs a polynomial of degree",
          (long) degree * field.degree(),
          limit);
    }
    Norm norm = Norm.of(monic);
    List<Polynomial> parts = new ArrayList<>(RationalFactors.of(norm.polynomial()));
    parts.sort(Comparator.comparingInt(Polynomial::degree));
    List<NumberMatrix> factors = new ArrayList<>();
    NumberMatrix rest = monic;
    for (Polynomial part : parts.subList(0, parts.size() - 1)) {
      NumberMatrix vanishing =
          Krylov.apply(Columns.of(field, part), norm.multiplication(), Columns.one(field, degree));
      NumberMatrix factor = Columns.gcd(rest, Columns.trimmed(vanishing));
      factors.add(factor);
      rest = Columns.quotient(rest, factor);
    }
    factors.add(rest);
    return factors;
  }
}
