package org.blockform.floating.internal;

import org.blockform.core.MatrixSet;
import org.blockform.floating.internal.kernel.JavaKernels;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.Backend;

/** The backend {@code double}, which runs wherever Java does. */
public final class DoubleBackend implements Backend {
  @Override
  public String name() {
    return "double";
  }

  @Override
  public String description() {
    return "real and complex double precision in pure Java, on EJML";
  }

  @Override
  public int preference(MatrixSet input) {
    return input.modulus().isPresent() ? 0 : 10;
  }

  @Override
  public Arithmetic open(MatrixSet input) {
    return FloatingArithmetic.open(input, new JavaKernels());
  }
}
