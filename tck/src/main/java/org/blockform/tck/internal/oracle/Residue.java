package org.blockform.tck.internal.oracle;

import java.math.BigInteger;
import org.blockform.core.Value;

/** An integer modulo a prime below 2³¹. */
record Residue(long value, long prime) implements Scalar {
  @Override
  public Scalar plus(Scalar other) {
    return new Residue((value + ((Residue) other).value) % prime, prime);
  }

  @Override
  public Scalar negate() {
    return new Residue((prime - value) % prime, prime);
  }

  @Override
  public Scalar times(Scalar other) {
    return new Residue(value * ((Residue) other).value % prime, prime);
  }

  @Override
  public Scalar dividedBy(Scalar other) {
    BigInteger divisor = BigInteger.valueOf(((Residue) other).value);
    return times(new Residue(divisor.modInverse(BigInteger.valueOf(prime)).longValue(), prime));
  }

  @Override
  public Scalar conjugate() {
    return this;
  }

  @Override
  public boolean isZero() {
    return value == 0;
  }

  @Override
  public double magnitude() {
    return value == 0 ? 0 : 1;
  }

  @Override
  public Value toInteger() {
    return Value.of(2 * value > prime ? value - prime : value);
  }

  @Override
  public String toString() {
    return toInteger().toString();
  }
}
