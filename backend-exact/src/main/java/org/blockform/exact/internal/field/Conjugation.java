package org.blockform.exact.internal.field;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.blockform.exact.internal.numeric.Ball;
import org.blockform.exact.internal.numeric.Refinement;
import org.blockform.exact.internal.rational.Polynomial;
import org.jspecify.annotations.Nullable;

/** Recognises complex conjugation as an automorphism: guessed numerically, and checked exactly. */
public final class Conjugation {
  private Conjugation() {}

  /** Whether the field was found to contain its conjugate; false is no proof. */
  public static boolean preserves(NumberField field) {
    return field.isReal() || field.fields().conjugations.get(field, () -> search(field));
  }

  private static boolean search(NumberField field) {
    Fields fields = field.fields();
    if (field.cyclotomicOrder() > 0) {
      return field.join(field.conjugate()).equals(field);
    } else if (fields.isKnownSubfield(field.conjugate(), field) || followsOrigin(field)) {
      return true;
    }
    Modulus modulus = field.modulus();
    return modulus.roots().realCount() == 0
        && fields
            .centralConjugations
            .get(modulus, () -> interpolated(modulus))
            .filter(image -> accept(new Algebraic(field, image)))
            .isPresent();
  }

  /** Tries ȳ = y, c − y and c/y for the adjoined root y, with c from the coefficients. */
  private static boolean followsOrigin(NumberField field) {
    Fields.Origin origin = field.fields().origin(field);
    NumberMatrix g = origin.polynomial();
    if (!preserves(g.field())) {
      return false;
    }
    int degree = Columns.degree(g);
    Algebraic y = origin.root();
    Algebraic shift = g.field().generator().conjugate().scaledBy(Polynomial.of(origin.shift()));
    Algebraic second = g.get(degree - 1, 0);
    Algebraic sum =
        second.plus(second.conjugate()).scaledBy(Polynomial.ONE.over(Polynomial.of(-degree)));
    for (Algebraic candidate : List.of(y, sum.minus(y))) {
      if (accept(candidate.plus(shift))) {
        return true;
      }
    }
    Algebraic product =
        g.get(1, 0).isZero()
            ? field.fields().rational(Polynomial.ONE)
            : second.conjugate().times(g.get(0, 0)).times(g.get(1, 0).inverse());
    Ball root = y.evaluate(Refinement.FIRST_BITS);
    return root.times(root.conjugate()).minus(product.evaluate(Refinement.FIRST_BITS)).mayBeZero()
        && accept(product.times(y.inverse()).plus(shift));
  }

  /** Takes note of an element if it is the conjugate of the generator of its field. */
  private static boolean accept(Algebraic candidate) {
    NumberField field = candidate.field();
    NumberField conjugate = field.conjugate();
    Ball target = conjugate.generator().evaluate(Refinement.FIRST_BITS);
    boolean equal =
        !candidate.isRational()
            && candidate.approximate(Long.SIZE).minus(target).mayBeZero()
            && candidate.substitutedInto(field.modulus().polynomial()).isZero()
            && field.modulus().roots().indexOf(candidate::evaluate) == conjugate.index();
    if (equal) {
      field.fields().include(conjugate, candidate);
    }
    return equal;
  }

  /**
   * If one automorphism is conjugation in every embedding, as for the eigenvalues of normal
   * matrices, then f′(α)·ᾱ = P(α) for the rational P = Σ ᾱⱼ·f/(x − αⱼ).
   */
  private static Optional<Polynomial> interpolated(Modulus modulus) {
    Polynomial f = modulus.polynomial();
    NumberField field = new NumberField(modulus, 0);
    return Refinement.until(bits -> rounded(modulus, bits))
        .map(
            p ->
                new Algebraic(field, p)
                    .times(new Algebraic(field, f.derivative()).inverse())
                    .coordinates());
  }

  /** P, whose coefficients times the squared denominator of f are whole; null if undecided. */
  @SuppressWarnings("NullableOptional")
  private static @Nullable Optional<Polynomial> rounded(Modulus modulus, int bits) {
    Polynomial f = modulus.polynomial();
    int degree = f.degree();
    Ball[] quotients = new Ball[degree];
    Arrays.fill(quotients, Ball.of(0, bits));
    BigInteger[] numerators = new BigInteger[degree];
    for (int k = degree - 1; k >= 0; k--) {
      Ball sum = Ball.of(0, bits);
      for (int j = 0; j < degree; j++) {
        Ball root = modulus.roots().get(j, bits);
        quotients[j] = quotients[j].times(root).plus(Ball.of(f.numerator(k + 1), bits));
        sum = sum.plus(quotients[j].times(root.conjugate()));
      }
      sum = sum.times(Ball.of(f.denominator(), bits));
      if (sum.logRadius() > -8) {
        return null;
      }
      numerators[k] = sum.centre().nearestInteger().real();
      if (!sum.minus(Ball.of(numerators[k], bits)).mayBeZero()) {
        return Optional.empty();
      }
    }
    return Optional.of(Polynomial.of(degree, k -> numerators[k], f.denominator().pow(2)));
  }
}
