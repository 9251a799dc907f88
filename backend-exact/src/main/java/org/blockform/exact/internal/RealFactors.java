package org.blockform.exact.internal;

import com.google.common.base.VerifyException;
import java.util.ArrayList;
import java.util.List;
import org.blockform.exact.internal.field.Algebraic;
import org.blockform.exact.internal.field.Columns;
import org.blockform.exact.internal.field.Conjugation;
import org.blockform.exact.internal.field.Extensions;
import org.blockform.exact.internal.field.Fields;
import org.blockform.exact.internal.field.NumberField;
import org.blockform.exact.internal.field.NumberMatrix;
import org.blockform.exact.internal.field.Subfields;
import org.blockform.exact.internal.rational.Polynomial;
import org.blockform.spi.PrimaryPart;

/**
 * The real factors of a polynomial that is irreducible over a real field, each in its own field.
 */
final class RealFactors {
  /** As for a compositum, which the field of a pair of roots nearly is. */
  private static final int MAX_PAIR_DEGREE = 48;

  private RealFactors() {}

  static List<Algebraic> roots(NumberMatrix irreducible) {
    if (irreducible.rows() == 3 && hasComplexRoots(irreducible)) {
      return List.of();
    }
    return Extensions.roots(irreducible).stream().filter(root -> root.field().isReal()).toList();
  }

  /** One for each pair of complex roots. */
  static List<NumberMatrix> quadratics(ExactArithmetic arithmetic, NumberMatrix irreducible) {
    if (irreducible.rows() <= 3) {
      return irreducible.rows() == 3 && hasComplexRoots(irreducible)
          ? List.of(irreducible)
          : List.of();
    }
    List<Algebraic> upper =
        Extensions.roots(irreducible).stream()
            .filter(root -> root.field().index() < root.field().conjugate().index())
            .toList();
    if (!upper.stream().allMatch(root -> Conjugation.preserves(root.field()))) {
      return fromPairs(arithmetic, irreducible);
    }
    List<NumberMatrix> quadratics = new ArrayList<>();
    for (Algebraic root : upper) {
      Algebraic mirror = root.conjugate();
      NumberMatrix quadratic =
          Columns.monic(root.field(), root.times(mirror), root.plus(mirror).negate());
      quadratics.add(Subfields.least(quadratic, irreducible.field()));
    }
    return quadratics;
  }

  private static boolean hasComplexRoots(NumberMatrix quadratic) {
    Algebraic middle = quadratic.get(1, 0);
    return middle.times(middle).minus(quadratic.get(0, 0).scaledBy(Polynomial.of(4))).signum() < 0;
  }

  /**
   * With u(y) = (1, y, y², …), the exterior square of a companion matrix has the eigenvectors
   * u(y)∧u(z), whose first entries are in the ratio 1 : y + z : y·z. No field needs to hold y and
   * z.
   */
  private static List<NumberMatrix> fromPairs(
      ExactArithmetic arithmetic, NumberMatrix irreducible) {
    NumberField field = irreducible.field();
    int degree = Columns.degree(irreducible);
    int pairs = degree * (degree - 1) / 2;
    if (pairs * field.degree() > MAX_PAIR_DEGREE) {
      throw Fields.tooLarge(
          "a real answer needs a number field of degree up to",
          (long) pairs * field.degree(),
          MAX_PAIR_DEGREE);
    }
    NumberMatrix companion = Columns.companion(irreducible).transpose();
    // Two products (y + k)·(z + k) agree for one shift k at most.
    for (int shift = 0; shift <= pairs * pairs; shift++) {
      NumberMatrix shifted =
          companion.plus(NumberMatrix.identity(field, degree).scaledBy(Polynomial.of(shift)));
      Spectrum spectrum = new Spectrum(arithmetic, exteriorSquare(shifted));
      if (spectrum.isSimple()) {
        List<NumberMatrix> quadratics = new ArrayList<>();
        for (PrimaryPart part : spectrum.realEigenvalues()) {
          NumberMatrix plane = ExactMatrix.unwrap(part.vector());
          Algebraic scale = plane.get(0, 0).inverse();
          quadratics.add(
              Columns.monic(
                  plane.field(),
                  plane.get(2, 0).times(scale),
                  plane.get(1, 0).times(scale).negate()));
        }
        return quadratics.stream().filter(RealFactors::hasComplexRoots).toList();
      }
    }
    throw new VerifyException("no shift separates the pairs of roots");
  }

  /** In the order (0, 1), (0, 2), (1, 2), (0, 3), …. */
  private static NumberMatrix exteriorSquare(NumberMatrix a) {
    List<int[]> pairs = new ArrayList<>();
    for (int second = 1; second < a.rows(); second++) {
      for (int first = 0; first < second; first++) {
        pairs.add(new int[] {first, second});
      }
    }
    List<Polynomial> minors = new ArrayList<>();
    for (int[] column : pairs) {
      for (int[] row : pairs) {
        Algebraic straight = a.get(row[0], column[0]).times(a.get(row[1], column[1]));
        minors.add(
            straight.minus(a.get(row[0], column[1]).times(a.get(row[1], column[0]))).coordinates());
      }
    }
    return NumberMatrix.of(a.field(), pairs.size(), pairs.size(), minors);
  }
}
