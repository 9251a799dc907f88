package org.blockform.exact.internal.field;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.blockform.core.Root;
import org.blockform.exact.internal.numeric.Ball;
import org.blockform.exact.internal.numeric.IsolatedRoots;
import org.blockform.exact.internal.rational.Polynomial;

/**
 * The subfield Q(α) of the complex numbers, with the basis 1, α, α², …. One subfield has many such
 * descriptions; {@link Fields} finds the maps between them.
 *
 * @param modulus the minimal polynomial of α
 * @param index which of its {@link IsolatedRoots} α is
 */
public record NumberField(Modulus modulus, int index) {
  public Fields fields() {
    return modulus.fields;
  }

  public int degree() {
    return modulus.degree();
  }

  public boolean isReal() {
    return degree() == 1 || index < modulus.roots().realCount();
  }

  /** The n for which α is a primitive n-th root of unity, or 0. */
  public int cyclotomicOrder() {
    return modulus.cyclotomicOrder;
  }

  /** The field of the complex conjugates, in which they have the same coordinates. */
  public NumberField conjugate() {
    return isReal() ? this : new NumberField(modulus, modulus.roots().conjugate(index));
  }

  public Algebraic generator() {
    return new Algebraic(this, degree() == 1 ? Polynomial.ZERO : Polynomial.X);
  }

  public Root describe() {
    return modulus.roots().describe(index);
  }

  /** The smallest field with both; this one if it contains the other. */
  public NumberField join(NumberField other) {
    if (other.degree() == 1 || equals(other)) {
      return this;
    }
    return degree() == 1 ? other : fields().join(this, other);
  }

  /** An element at a working precision; cancellation may leave few correct bits. */
  Ball evaluate(Polynomial element, int bits) {
    if (element.isConstant()) {
      return Ball.of(element.numerator(0), element.denominator(), bits);
    }
    List<Ball> powers = fields().powers.get(List.of(this, bits), () -> powers(bits));
    Ball sum = Ball.of(element.numerator(0), bits);
    for (int k = 1; k <= element.degree(); k++) {
      if (element.numerator(k).signum() != 0) {
        sum = sum.plus(powers.get(k).times(Ball.of(element.numerator(k), bits)));
      }
    }
    BigInteger denominator = element.denominator();
    return denominator.equals(BigInteger.ONE) ? sum : sum.dividedBy(Ball.of(denominator, bits));
  }

  private List<Ball> powers(int bits) {
    Ball root = modulus.roots().get(index, bits);
    List<Ball> powers = new ArrayList<>(List.of(Ball.of(1, bits)));
    while (powers.size() < degree()) {
      powers.add(powers.get(powers.size() - 1).times(root));
    }
    return powers;
  }
}
