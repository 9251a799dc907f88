package org.blockform.internal.exact;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.ModularImages;

/** Runs a computation modulo primes where the backend can, and directly where it cannot. */
final class Lifting {
  private Lifting() {}

  /**
   * Computes a canonical matrix.
   *
   * @param computation the same code for the field itself and for its images
   * @param accept checks a lifted candidate exactly
   * @param bound the answer if one image has as many columns, which a prime can only prove from one
   *     side
   */
  static FieldMatrix compute(
      List<FieldMatrix> matrices,
      Draws draws,
      BiFunction<List<FieldMatrix>, Draws, FieldMatrix> computation,
      Predicate<FieldMatrix> accept,
      FieldMatrix bound) {
    Optional<ModularImages> images = draws.arithmetic().modularImages();
    if (images.isEmpty()) {
      return computation.apply(matrices, draws);
    }
    List<FieldMatrix> first = images.get().reduce(matrices, 0);
    FieldMatrix firstResult = computation.apply(first, draws.in(first));
    if (firstResult.columns() == bound.columns()) {
      return bound;
    }
    return images
        .get()
        .lift(
            matrices,
            remembering(first, firstResult, image -> computation.apply(image, draws.in(image))),
            accept)
        .orElseGet(() -> computation.apply(matrices, draws));
  }

  /** A computation that does not repeat its work on an image that it has seen. */
  static Function<List<FieldMatrix>, FieldMatrix> remembering(
      List<FieldMatrix> seen,
      FieldMatrix result,
      Function<List<FieldMatrix>, FieldMatrix> compute) {
    long prime = result.arithmetic().field().characteristic();
    return image ->
        image.get(0).arithmetic().field().characteristic() == prime
                && IntStream.range(0, seen.size())
                    .allMatch(k -> seen.get(k).minus(image.get(k)).isZero())
            ? result
            : compute.apply(image);
  }
}
