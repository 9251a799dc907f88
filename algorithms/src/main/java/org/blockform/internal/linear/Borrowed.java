package org.blockform.internal.linear;

import java.util.Optional;
import org.blockform.core.MatrixSet;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.Backend;
import org.blockform.spi.Backends;

/** Floating point for work on numbers that another backend gave. */
public final class Borrowed {
  private Borrowed() {}

  public static Optional<Backend> floatingBackend() {
    MatrixSet decimal = MatrixSet.of(new double[][] {{0.5}});
    return Backends.preferredFor(decimal).stream()
        .filter(backend -> Backends.problemOf(backend).isEmpty())
        .filter(backend -> backend.open(decimal).numerics().isPresent())
        .findFirst();
  }

  public static Optional<Arithmetic> floating(MatrixSet set) {
    return floatingBackend().map(backend -> backend.open(set));
  }
}
