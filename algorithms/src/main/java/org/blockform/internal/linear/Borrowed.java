package org.blockform.internal.linear;

import java.util.List;
import java.util.Optional;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.Backend;
import org.blockform.spi.Backends;

/** Floating point for work on numbers that another backend gave. */
public final class Borrowed {
  private Borrowed() {}

  public static Optional<Backend> floatingBackend() {
    return floatingBackend(1);
  }

  /** The one that would be chosen for decimals of this size. */
  public static Optional<Backend> floatingBackend(int size) {
    Matrix.SparseBuilder half = Matrix.sparse(size, size);
    half.add(0, 0, 0.5, 0);
    MatrixSet decimal = MatrixSet.of(List.of(half.build()));
    return Backends.preferredFor(decimal).stream()
        .filter(backend -> Backends.problemOf(backend).isEmpty())
        .filter(backend -> backend.open(decimal).numerics().isPresent())
        .findFirst();
  }

  public static Optional<Arithmetic> floating(MatrixSet set) {
    return floatingBackend().map(backend -> backend.open(set));
  }
}
