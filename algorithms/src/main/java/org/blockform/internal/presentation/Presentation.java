package org.blockform.internal.presentation;

import java.util.List;
import java.util.Optional;
import org.blockform.Claim;
import org.blockform.core.Matrix;

/** A verified form as matrices of values. The index k counts all input matrices. */
public interface Presentation {
  Matrix basis();

  List<Matrix> blocks(int k);

  Matrix transformed(int k);

  /** S·D·S⁻¹, where D is the given integer on each block. */
  Matrix withEigenvalues(long[] eigenvalues);

  double condition();

  Optional<Claim.Witness> witness();

  List<String> notes();
}
