package org.blockform;

import java.util.List;
import org.blockform.core.Matrix;

/** The matrices that commute with a set. */
public interface Commutant extends Result {
  /** {@return whether only the Hermitian ones are meant, as a real vector space} */
  boolean isHermitian();

  /** {@return the dimension} */
  long dimension();

  /**
   * {@return a basis} Each matrix is computed and verified when it is read, so the list costs
   * nothing until then.
   */
  List<Matrix> basis();
}
