package org.blockform.lapack.internal;

import java.util.Optional;
import org.blockform.core.InvalidInputException;
import org.blockform.core.MatrixSet;
import org.blockform.floating.internal.FloatingArithmetic;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.Backend;

/** The backend {@code lapack}: the logic of {@code double} on native kernels. */
public final class LapackBackend implements Backend {
  /** Below this size, pure Java has finished before the native library has loaded. */
  private static final int WORTH_LOADING = 100;

  @Override
  public String name() {
    return "lapack";
  }

  @Override
  public String description() {
    return "real and complex double precision on OpenBLAS, for large matrices";
  }

  @Override
  public Optional<String> problem() {
    return NativeLibrary.problem();
  }

  @Override
  public int preference(MatrixSet input) {
    if (input.modulus().isPresent()) {
      return 0;
    }
    return input.dimension() >= WORTH_LOADING ? 20 : 5;
  }

  @Override
  public Arithmetic open(MatrixSet input) {
    Optional<String> problem = problem();
    if (problem.isPresent()) {
      throw new InvalidInputException("the backend lapack cannot run here: " + problem.get());
    }
    return FloatingArithmetic.open(input, new LapackKernels());
  }
}
