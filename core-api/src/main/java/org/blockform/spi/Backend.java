package org.blockform.spi;

import java.util.Optional;
import java.util.ServiceLoader;
import org.blockform.core.InvalidInputException;
import org.blockform.core.MatrixSet;

/**
 * A kind of arithmetic, found by {@link ServiceLoader} and picked by name. Creating one must be
 * cheap and load no library. Backends, and all that they return, are safe for several threads.
 */
public interface Backend {
  /** {@return the name by which users pick it} */
  String name();

  /** {@return one line on what it computes with} */
  String description();

  /** {@return why it cannot run here, if it cannot} This may load its libraries. */
  default Optional<String> problem() {
    return Optional.empty();
  }

  /**
   * {@return how well it suits an input} The automatic choice is the backend that can run and has
   * the highest positive number. The built-in ones stay between 1 and 100.
   *
   * @param input the user's matrices
   */
  default int preference(MatrixSet input) {
    return 0;
  }

  /**
   * {@return arithmetic over the <em>base field</em>: the smallest it has that holds the input}
   *
   * @param input the user's matrices
   * @throws InvalidInputException if it cannot work on them, such as for a missing modulus
   */
  Arithmetic open(MatrixSet input);
}
