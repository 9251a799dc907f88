package org.blockform.exact.internal.field;

import com.google.common.math.IntMath;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.blockform.exact.internal.numeric.Ball;
import org.blockform.exact.internal.numeric.Refinement;
import org.blockform.exact.internal.rational.Polynomial;

/** Finds the smallest field that contains two others, and takes note of the inclusions. */
final class Compositum {
  /** Past this, a general compositum has such long coordinates that nothing is prompt in it. */
  private static final int MAX_DEGREE = 48;

  private static final int MAX_QUADRATIC_STEP = 64;

  private Compositum() {}

  /** The first field itself, if it contains the second. */
  static NumberField of(NumberField first, NumberField second) {
    Fields fields = first.fields();
    if (fields.isKnownSubfield(second, first)) {
      return first;
    } else if (fields.isKnownSubfield(first, second)) {
      if (first.degree() < second.degree()) {
        return second;
      }
      fields.include(
          second, Subfields.restrict(second.generator().toMatrix(), first).orElseThrow().get(0, 0));
      return first;
    } else if (first.cyclotomicOrder() > 0 && second.cyclotomicOrder() > 0) {
      return RootsOfUnity.join(first, second);
    } else if (second.equals(first.conjugate()) && Conjugation.preserves(first)) {
      return first;
    }
    return second.degree() > first.degree() ? adjoin(second, first) : adjoin(first, second);
  }

  /** Follows the steps by which the smaller field arose. */
  private static NumberField adjoin(NumberField large, NumberField small) {
    Fields fields = large.fields();
    long least =
        (long) large.degree() / IntMath.gcd(large.degree(), small.degree()) * small.degree();
    if (least > large.degree()) {
      admit(least, least / large.degree());
    }
    Fields.Origin origin = small.fields().origin(small);
    NumberField base = origin.polynomial().field();
    Algebraic root = sameRoot(large.join(base), origin);
    Algebraic shifted = base.generator().over(root.field()).scaledBy(Polynomial.of(origin.shift()));
    fields.include(small, root.plus(shifted).over(root.field()));
    return root.field();
  }

  /** The root of an origin, in the given field or the least extension of it. */
  private static Algebraic sameRoot(NumberField field, Fields.Origin origin) {
    IntFunction<Ball> target = origin.root()::evaluate;
    NumberMatrix whole = origin.polynomial().over(field);
    // Conjugate fields share a polynomial, and one root of it is at hand.
    NumberMatrix known = Columns.monic(field, field.fields().origin(field).root().negate());
    Optional<NumberMatrix> others = Columns.exactQuotient(whole, known);
    NumberMatrix piece =
        others.isPresent() ? vanishing(List.of(known, others.get()), target) : whole;
    int least = Factors.leastDegree(piece);
    if (least > 1) {
      admit((long) least * field.degree(), least);
    }
    NumberMatrix factor = vanishing(Factors.ofSquarefree(piece), target);
    int degree = Columns.degree(factor);
    if (degree == 1) {
      return factor.get(0, 0).negate();
    }
    admit((long) degree * field.degree(), degree);
    List<Algebraic> roots = Extensions.conjugateRoots(factor);
    return roots.get(
        Refinement.indexOfZero(
            bits ->
                roots.stream()
                    .map(root -> root.evaluate(bits).minus(target.apply(bits)))
                    .toList()));
  }

  private static NumberMatrix vanishing(List<NumberMatrix> factors, IntFunction<Ball> point) {
    return factors.get(
        Refinement.indexOfZero(
            bits ->
                factors.stream().map(f -> Columns.evaluate(f, point.apply(bits), bits)).toList()));
  }

  private static void admit(long degree, long step) {
    int limit = step == 2 ? MAX_QUADRATIC_STEP : MAX_DEGREE;
    if (degree > limit) {
      throw Fields.tooLarge(
          "an exact answer needs a common number field of degree at least", degree, limit);
    }
  }
}
