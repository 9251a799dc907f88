package org.blockform.internal.parts;

import java.util.List;
import org.blockform.BlockForm;
import org.blockform.By;
import org.blockform.Form;
import org.blockform.core.MatrixSet;
import org.blockform.internal.linear.Action;
import org.blockform.internal.model.Certificate;
import org.blockform.internal.model.Comparison;

/** The dense work that is handed on. Calls come from several threads. */
public interface DenseSolver {
  /**
   * The finest form of a small set.
   *
   * @param certificates one for each block
   */
  record Solution(BlockForm form, List<Certificate> certificates) {}

  Solution decompose(MatrixSet set, Form form, By by);

  /** Compares two blocks of the prepared matrices. */
  Comparison compare(Action first, Action second);

  /** The same over the narrowest field that holds a set, so that S brings in no new numbers. */
  DenseSolver overFieldOf(MatrixSet set);
}
