package org.blockform.internal.presentation;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.blockform.By;
import org.blockform.Claim;
import org.blockform.core.Matrix;
import org.blockform.internal.check.Refuted;
import org.blockform.internal.check.Verified;
import org.blockform.internal.model.Basis;
import org.blockform.internal.model.Inputs;
import org.blockform.internal.model.Progress;

/** A verified form as matrices of values. The index k counts all input matrices. */
public interface Presentation {
  /**
   * The basis that users get.
   *
   * @throws Refuted if it is to be unitary and cannot be
   */
  static Presentation of(Verified form, By by, OptionalInt digits, Progress progress)
      throws Refuted {
    Inputs inputs = form.inputs();
    Decimals decimals = new Decimals(inputs.arithmetic(), digits);
    if (!inputs.isExact() || inputs.isSparse()) {
      return new PlainPresentation(form, by, decimals);
    }
    ExactForm exact = new ExactForm(form, progress);
    return by == By.UNITARY && OrthogonalFlag.suits(exact)
        ? new OrthogonalFlag(exact, decimals)
        : new ExactPresentation(exact, by, decimals);
  }

  Matrix basis();

  default List<Matrix> factors() {
    return List.of(basis());
  }

  /** S, to compute with. */
  Basis held();

  /** The columns of S for one block. */
  Matrix columns(int block);

  List<Matrix> blocks(int k);

  Matrix transformed(int k);

  /** The same for a use that rounds the entries to doubles. */
  default Matrix transformedInDoubles(int k) {
    return transformed(k);
  }

  /** S·D·S⁻¹, where D is the given integer on each block. */
  Matrix withEigenvalues(long[] eigenvalues);

  double condition();

  Optional<Claim.Witness> witness();

  List<String> notes();
}
