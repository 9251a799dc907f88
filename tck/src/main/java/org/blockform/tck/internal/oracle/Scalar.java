package org.blockform.tck.internal.oracle;

import org.blockform.core.Value;

/** A number of the suite's own arithmetic. */
public sealed interface Scalar permits Complex, Residue, PolynomialResidue {
  Scalar plus(Scalar other);

  Scalar negate();

  Scalar times(Scalar other);

  Scalar dividedBy(Scalar other);

  Scalar conjugate();

  boolean isZero();

  /** The modulus; 0 or 1 for a residue. */
  double magnitude();

  /** This number as an entry; it must be a Gaussian integer or a residue. */
  Value toInteger();

  default Scalar minus(Scalar other) {
    return plus(other.negate());
  }
}
