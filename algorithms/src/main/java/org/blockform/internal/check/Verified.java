package org.blockform.internal.check;

import java.util.OptionalInt;
import org.blockform.By;
import org.blockform.internal.linear.Action;
import org.blockform.internal.model.Frame;
import org.blockform.internal.presentation.Presentation;

/** A form that holds for every input matrix. */
public interface Verified {
  Frame frame();

  double residual();

  /** One diagonal block of every constraining input; in the unitary form, with the adjoints. */
  Action action(int block);

  /** What some generators of the set become on one block. */
  Action onBlock(Action generators, int block);

  /** What they become on one section. */
  Action onSection(Action generators, int section);

  /**
   * The basis that users get.
   *
   * @throws Refuted if it is to be unitary and cannot be
   */
  Presentation present(By by, OptionalInt digits) throws Refuted;
}
