package org.blockform;

import java.util.Optional;
import org.blockform.core.Matrix;

/** Whether two sets are simultaneously similar. */
public interface Equivalence extends Result {
  /** {@return which kind of S was looked for} */
  By by();

  /** {@return whether there is an S with S⁻¹AₖS = Bₖ for every k} */
  default boolean isEquivalent() {
    return basis().isPresent();
  }

  /** {@return such an S, verified} */
  Optional<Matrix> basis();

  /** {@return what was confirmed, or why there is no S} */
  String reason();

  /** {@return the largest relative norm of AₖS − SBₖ; 0 in exact arithmetic or without an S} */
  double residual();
}
