package org.blockform.spi;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;

/** Runs generic code modulo word-size primes, where entries cannot grow. */
public interface ModularImages {
  /**
   * {@return the images of the matrices under one homomorphism to a prime field} A rank can only
   * drop under it, so full rank of an image is a proof.
   *
   * @param matrices held over one field, or over subfields of one
   * @param choice picks the prime; different choices give different primes
   */
  List<FieldMatrix> reduce(List<FieldMatrix> matrices, int choice);

  /**
   * {@return the matrix whose images {@code compute} gives, or nothing if this field or a bounded
   * number of primes does not allow it} The caller then computes directly.
   *
   * @param matrices the input, held over one field or over subfields of one
   * @param compute from images of the input to the image of the answer; it must be canonical, and
   *     may be wrong, in shape too, for finitely many primes
   * @param accept checks a candidate exactly
   */
  Optional<FieldMatrix> lift(
      List<FieldMatrix> matrices,
      Function<List<FieldMatrix>, FieldMatrix> compute,
      Predicate<FieldMatrix> accept);
}
