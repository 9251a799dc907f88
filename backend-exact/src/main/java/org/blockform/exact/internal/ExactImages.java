package org.blockform.exact.internal;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.blockform.exact.internal.field.Images;
import org.blockform.exact.internal.field.Lifting;
import org.blockform.exact.internal.modular.PrimeMatrix;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.ModularImages;

/** Reduction modulo primes of degree one, and lifting from totally split primes. */
record ExactImages(ExactArithmetic arithmetic) implements ModularImages {
  /** Choices this far apart give the same prime. */
  private static final int CHOICES = 4096;

  @Override
  public List<FieldMatrix> reduce(List<FieldMatrix> matrices, int choice) {
    return matrices.isEmpty()
        ? List.of()
        : List.copyOf(
            new Images(ExactMatrix.unwrap(matrices)).next(Math.floorMod(choice, CHOICES)));
  }

  @Override
  public Optional<FieldMatrix> lift(
      List<FieldMatrix> matrices,
      Function<List<FieldMatrix>, FieldMatrix> compute,
      Predicate<FieldMatrix> accept) {
    if (matrices.isEmpty()) {
      return Optional.empty();
    }
    return Lifting.lift(
            ExactMatrix.unwrap(matrices),
            images -> (PrimeMatrix) compute.apply(List.copyOf(images)),
            candidate -> accept.test(arithmetic.wrap(candidate)))
        .map(arithmetic::wrap);
  }
}
