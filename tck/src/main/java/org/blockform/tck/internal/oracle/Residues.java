package org.blockform.tck.internal.oracle;

import java.math.BigInteger;

/** A prime field. */
record Residues(long characteristic) implements Numbers {
  @Override
  public Scalar integer(BigInteger integer) {
    return new Residue(integer.mod(BigInteger.valueOf(characteristic)).longValue(), characteristic);
  }
}
