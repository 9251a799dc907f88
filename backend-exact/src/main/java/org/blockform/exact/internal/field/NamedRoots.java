package org.blockform.exact.internal.field;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Root;
import org.blockform.exact.internal.numeric.Ball;
import org.blockform.exact.internal.numeric.Refinement;
import org.blockform.exact.internal.rational.Polynomial;

/** Finds the numbers that the input grammar names: square roots and {@link Root}s. */
public final class NamedRoots {
  /** Past this many bits beyond those of the decimal, two distances count as equal. */
  private static final int TIE_BITS = 1024;

  private final Fields fields;
  private final Memo<Algebraic, Algebraic> squareRoots = new Memo<>();
  private final Memo<Root, Algebraic> roots = new Memo<>();

  public NamedRoots(Fields fields) {
    this.fields = fields;
  }

  /** The principal root. */
  public Algebraic sqrt(Algebraic radicand) {
    return squareRoots.get(
        radicand,
        () ->
            radicand.isRational()
                ? Extensions.sqrt(fields, radicand.coordinates())
                : nested(radicand));
  }

  public Algebraic of(Root root) {
    return roots.get(root, () -> nearest(root));
  }

  /** In its own field a radicand is visibly real or not, so the branch cut is no obstacle. */
  private Algebraic nested(Algebraic number) {
    Algebraic radicand = Subfields.least(number.toMatrix(), fields.rationals()).get(0, 0);
    NumberField field = radicand.field();
    List<Algebraic> both = new ArrayList<>();
    NumberMatrix polynomial =
        Columns.monic(field, radicand.negate(), fields.rational(Polynomial.ZERO));
    for (NumberMatrix factor : Factors.ofSquarefree(polynomial)) {
      both.addAll(Extensions.roots(factor));
    }
    Algebraic root = both.get(0);
    boolean imaginary = field.isReal() && radicand.signum() < 0;
    int sign =
        Refinement.until(
            bits -> {
              Ball value = root.evaluate(bits);
              int found = imaginary ? value.imaginarySign() : value.realSign();
              return found == 0 ? null : Integer.valueOf(found);
            });
    return sign > 0 ? root : root.negate();
  }

  private Algebraic nearest(Root root) {
    List<BigInteger> coefficients = root.polynomial();
    fields.admit(coefficients.size() - 1L);
    Polynomial monic =
        Polynomial.of(coefficients.size(), coefficients::get, BigInteger.ONE).monic();
    NumberMatrix column = Columns.of(fields.rationals(), monic);
    List<Algebraic> candidates = new ArrayList<>();
    if (fields.isMinimalPolynomial(monic)) {
      candidates.addAll(Extensions.roots(column));
    } else {
      Factors.of(column)
          .forEach(factor -> candidates.addAll(Extensions.roots(factor.polynomial())));
    }
    int limit = TIE_BITS + 4 * Math.max(root.real().precision(), root.imaginary().precision());
    return Refinement.until(
        bits -> {
          if (bits > 2 * limit) {
            throw new InvalidInputException(
                "the decimal of a root lies equally near to two roots; give more digits");
          }
          Ball point =
              ball(root.real(), bits)
                  .plus(ball(root.imaginary(), bits).times(Ball.imaginaryUnit(bits)));
          List<Ball> squares = new ArrayList<>();
          for (Algebraic candidate : candidates) {
            Ball gap = candidate.evaluate(bits).minus(point);
            squares.add(gap.times(gap.conjugate()));
          }
          int best = 0;
          for (int k = 1; k < squares.size(); k++) {
            best = squares.get(k).minus(squares.get(best)).realSign() < 0 ? k : best;
          }
          Ball least = squares.remove(best);
          return squares.stream().allMatch(other -> other.minus(least).realSign() > 0)
              ? candidates.get(best)
              : null;
        });
  }

  private static Ball ball(BigDecimal decimal, int bits) {
    Ball scale = Ball.of(BigInteger.TEN.pow(Math.abs(decimal.scale())), bits);
    Ball digits = Ball.of(decimal.unscaledValue(), bits);
    return decimal.scale() > 0 ? digits.dividedBy(scale) : digits.times(scale);
  }
}
