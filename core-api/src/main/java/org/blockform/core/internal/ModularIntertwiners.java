package org.blockform.core.internal;

import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.blockform.core.Matrix;
import org.blockform.spi.Intertwiners;
import org.blockform.spi.Span;

/**
 * Intertwiners that are known modulo a prime before they are known exactly, so that a few short
 * ones cost far less than a basis. All but {@link #rounded} is for the matrices that commute with
 * one set, and only guides a search.
 */
public interface ModularIntertwiners extends Intertwiners {
  /** Whether a generic solution has several eigenvalues. */
  boolean maySplit();

  /** A few solutions that tend to have several eigenvalues; each is found when it is reached. */
  Iterable<Matrix> likelySplitters();

  /**
   * Offers probable solutions with short entries, the shortest and sparsest first, that have a
   * trace on what is not yet taken. They are not checked.
   *
   * @param take gives a summand that it takes, with coordinates that vanish on all the others
   */
  void offerShort(Function<Matrix, Optional<Span>> take);

  /** The solutions in floating point; empty if the equations are not of short integers. */
  Optional<Supplier<AccurateMaps>> rounded();
}
