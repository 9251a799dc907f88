package org.blockform.exact.internal.modular;

import org.blockform.core.InvalidInputException;
import org.blockform.core.MatrixSet;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.Backend;

/** Exact arithmetic over GF(p), with p taken from the input. */
public final class ModularBackend implements Backend {
  @Override
  public String name() {
    return "modular";
  }

  @Override
  public String description() {
    return "exact, over a prime field GF(p) with p below 2^31";
  }

  @Override
  public int preference(MatrixSet input) {
    return input.modulus().isPresent() ? 40 : 0;
  }

  @Override
  public Arithmetic open(MatrixSet input) {
    if (input.modulus().isEmpty()) {
      throw new InvalidInputException(
          "the backend modular needs a prime: give --modulus P, or MatrixSet.modulo(p) in Java");
    }
    long prime = input.modulus().getAsLong();
    return prime == 2 ? BinaryArithmetic.INSTANCE : PrimeArithmetic.of(prime);
  }
}
