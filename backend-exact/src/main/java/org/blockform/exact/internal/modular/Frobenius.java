package org.blockform.exact.internal.modular;

import java.util.Arrays;
import org.blockform.core.internal.Interrupts;
import org.jspecify.annotations.Nullable;

/**
 * The map a ↦ a^q modulo a monic polynomial over GF(q). It is linear, so its matrix applies it in
 * n².
 */
final class Frobenius {
  private final ResidueField field;
  private final int[] modulus;
  private final int degree;
  private final int[] powerOfX;
  private @Nullable Combination images;

  Frobenius(ResidueField field, int[] modulus) {
    this.field = field;
    this.modulus = modulus;
    this.degree = Polynomials.degree(modulus);
    this.powerOfX = Polynomials.over(field).power(new int[] {0, 1}, field.order(), modulus);
  }

  /** x^q, for which the matrix is not built. */
  int[] ofX() {
    return powerOfX;
  }

  /** a^q, for an a of lower degree than the modulus. */
  int[] of(int[] polynomial) {
    if (field.order() == 2) {
      return Polynomials.over(field).power(polynomial, 2, modulus); // on words, and so in n²/64
    } else if (images == null) {
      images = powers().combination();
    }
    return Polynomials.trimmed(combine(images, polynomial));
  }

  /** 1, x^q, x^2q, … */
  private Vectors powers() {
    Combination timesPowerOfX = shifts().combination();
    Vectors powers = Vectors.of(field, degree, degree);
    int[] power = new int[degree];
    power[0] = 1;
    for (int k = 0; k < degree; k++) {
      Interrupts.check();
      powers.append(power, 0);
      power = combine(timesPowerOfX, power);
    }
    return powers;
  }

  /** x^q, x^(q+1), x^(q+2), … */
  private Vectors shifts() {
    Vectors shifts = Vectors.of(field, degree, degree);
    int[] shift = Arrays.copyOf(powerOfX, degree);
    for (int k = 0; k < degree; k++) {
      shifts.append(shift, 0);
      int[] overflow = field.scaled(modulus, shift[degree - 1]);
      for (int i = degree - 1; i >= 0; i--) {
        shift[i] = field.difference(i == 0 ? 0 : shift[i - 1], overflow[i]);
      }
    }
    return shifts;
  }

  private int[] combine(Combination sum, int[] coefficients) {
    for (int k = 0; k < coefficients.length; k++) {
      sum.add(coefficients[k], k);
    }
    int[] result = new int[degree];
    sum.drainTo(result, 0);
    return result;
  }
}
