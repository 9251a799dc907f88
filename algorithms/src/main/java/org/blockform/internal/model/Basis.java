package org.blockform.internal.model;

import com.google.common.collect.Lists;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.blockform.internal.linear.Matrices;
import org.blockform.spi.FieldMatrix;

/** A matrix as a product of factors, applied one after another. Without any, the identity. */
public record Basis(List<FieldMatrix> factors) {
  public static final Basis IDENTITY = new Basis(List.of());

  public Basis then(FieldMatrix last) {
    return new Basis(Stream.concat(factors.stream(), Stream.of(last)).toList());
  }

  public FieldMatrix times(FieldMatrix vectors) {
    return applied(Lists.reverse(factors), FieldMatrix::times, vectors);
  }

  public FieldMatrix last() {
    return factors.get(factors.size() - 1);
  }

  public Basis withoutLast() {
    return new Basis(factors.subList(0, factors.size() - 1));
  }

  /** The factors multiplied out; there must be one. */
  public FieldMatrix product() {
    return withoutLast().times(last());
  }

  public FieldMatrix adjointTimes(FieldMatrix vectors) {
    return applied(factors, FieldMatrix::adjointTimes, vectors);
  }

  /** The inverse times some vectors, where all factors but the last are unitary. */
  public FieldMatrix solve(FieldMatrix vectors) {
    return Matrices.solve(last(), withoutLast().adjointTimes(vectors));
  }

  private static FieldMatrix applied(
      List<FieldMatrix> factors, BinaryOperator<FieldMatrix> product, FieldMatrix vectors) {
    FieldMatrix image = vectors;
    for (FieldMatrix factor : factors) {
      image = product.apply(factor, image);
    }
    return image;
  }
}
