package org.blockform.internal.linear;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.ModularImages;

/** Runs a computation modulo primes where the backend can, and directly where it cannot. */
public final class Lifting {
  private Lifting() {}

  /** The same generic code for the field itself and for its images. */
  @FunctionalInterface
  public interface Computation {
    FieldMatrix apply(List<FieldMatrix> matrices, Context context);
  }

  /**
   * Computes a canonical matrix.
   *
   * @param accept checks a lifted candidate exactly
   * @param shortcut the answer, where one image already proves it
   */
  public static FieldMatrix compute(
      List<FieldMatrix> matrices,
      Context context,
      Computation computation,
      Predicate<FieldMatrix> accept,
      Function<FieldMatrix, Optional<FieldMatrix>> shortcut) {
    Optional<ModularImages> images = context.arithmetic().modularImages();
    if (images.isEmpty()) {
      return computation.apply(matrices, context);
    }
    Function<List<FieldMatrix>, FieldMatrix> inImage =
        image -> computation.apply(image, contextOf(image, context));
    return shortcut
        .apply(inImage.apply(images.get().reduce(matrices, 0)))
        .or(() -> images.get().lift(matrices, inImage, accept))
        .orElseGet(() -> computation.apply(matrices, context));
  }

  public static Context contextOf(List<FieldMatrix> image, Context context) {
    return Context.exact(image.get(0).arithmetic(), context.random());
  }
}
