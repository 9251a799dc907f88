package org.blockform.spi;

import org.blockform.core.Matrix;

/** The matrices X with BₖX = XAₖ for all k, in exact arithmetic. It serves one thread. */
public interface Intertwiners {
  /** {@return a basis; each column holds the entries of one X, column after column} */
  Matrix basis();
}
