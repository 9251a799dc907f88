package org.blockform.exact.internal.modular;

import org.blockform.core.InvalidInputException;
import org.blockform.core.MatrixSet;
import org.blockform.core.internal.FiniteField;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.Backend;

/** Exact arithmetic over GF(q), with q taken from the input. */
public final class ModularBackend implements Backend {
  @Override
  public String name() {
    return "modular";
  }

  @Override
  public String description() {
    return "exact, over GF(q): q a prime below 2^31, or a prime power up to 2^16";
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
    FiniteField field = FiniteField.of(input.modulus().getAsLong());
    if (field.degree() > 1) {
      return new PrimeArithmetic(ConwayField.of(field));
    }
    return field.prime() == 2 ? BinaryArithmetic.INSTANCE : PrimeArithmetic.of(field.prime());
  }
}
