package org.blockform.tck.internal.oracle;

import java.math.BigInteger;
import org.blockform.core.Evaluator;
import org.blockform.core.internal.FiniteField;

/** Makes the suite's own scalars, from integers or from a backend's expressions. */
public interface Numbers extends Evaluator<Scalar> {
  static Numbers ofCharacteristic(long prime) {
    if (prime > Integer.MAX_VALUE) {
      throw new IllegalArgumentException("the suite works modulo primes below 2^31, not " + prime);
    }
    return prime == 0 ? new ComplexNumbers() : new Residues(prime);
  }

  /** For the modulus of a set. */
  static Numbers ofOrder(long order) {
    FiniteField field = FiniteField.of(order);
    return field.degree() == 1 ? ofCharacteristic(order) : new PolynomialResidues(field);
  }

  long characteristic();

  /** How many numbers there are; 0 for infinitely many. */
  default long order() {
    return characteristic();
  }

  /** Runs through a finite field, with the period of its order. */
  default Scalar element(long number) {
    return of(number);
  }

  default Scalar of(long integer) {
    return integer(BigInteger.valueOf(integer));
  }

  @Override
  default Scalar add(Scalar a, Scalar b) {
    return a.plus(b);
  }

  @Override
  default Scalar multiply(Scalar a, Scalar b) {
    return a.times(b);
  }

  @Override
  default Scalar divide(Scalar a, Scalar b) {
    return a.dividedBy(b);
  }
}
