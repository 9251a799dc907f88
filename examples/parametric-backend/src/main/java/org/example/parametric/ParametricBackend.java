package org.example.parametric;

import java.util.Optional;
import org.blockform.core.InvalidInputException;
import org.blockform.core.MatrixSet;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.Backend;
import org.blockform.spi.GenericArithmetic;

/** Matrices over Q(t). An answer holds for all but finitely many values of t, within that field. */
public final class ParametricBackend implements Backend {
  @Override
  public String name() {
    return "parametric";
  }

  @Override
  public String description() {
    return "exact, over the rational functions Q(t)";
  }

  @Override
  public Optional<String> problem() {
    return getClass().getResource("/cc/redberry/rings/Rings.class") == null
        ? Optional.of("Rings is missing; keep the folder lib beside the backend's jar")
        : Optional.empty();
  }

  @Override
  public Arithmetic open(MatrixSet input) {
    if (input.modulus().isPresent()) {
      throw new InvalidInputException("the backend parametric takes no modulus; use modular");
    }
    return new GenericArithmetic<>(new RationalFunctions(), new RationalFunctionFactoriser());
  }
}
