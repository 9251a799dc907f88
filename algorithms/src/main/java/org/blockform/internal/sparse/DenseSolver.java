package org.blockform.internal.sparse;

import java.util.Optional;
import org.blockform.BlockForm;
import org.blockform.By;
import org.blockform.Form;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;

/** The dense work that the sparse route hands on. Calls come from several threads. */
public interface DenseSolver {
  /** The finest form of a small set. */
  BlockForm decompose(MatrixSet set, Form form, By by);

  /** An S with S⁻¹AₖS = Bₖ for every k, if there is one. */
  Optional<Matrix> intertwiner(MatrixSet first, MatrixSet second, By by);
}
