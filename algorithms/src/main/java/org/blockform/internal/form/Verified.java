package org.blockform.internal.form;

import java.util.OptionalInt;
import org.blockform.By;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.Context;
import org.blockform.spi.FieldMatrix;

/** A form that holds for every input matrix. */
public interface Verified {
  Frame frame();

  double residual();

  /** The columns of one block; those of one class give identical blocks. */
  FieldMatrix columns(int block);

  /** One diagonal block, with the generators of {@link Inputs#action}. */
  Action action(int block);

  /**
   * The basis that users get.
   *
   * @throws Refuted if it is to be unitary and cannot be
   */
  Presentation present(By by, OptionalInt digits) throws Refuted;

  /** Checks a frame, with the check that suits the arithmetic. */
  static Verified of(Frame frame, Inputs inputs, Context context) throws Refuted {
    return context.isFloating()
        ? new FloatingForm(frame, inputs, context)
        : new ExactForm(frame, inputs, context);
  }
}
