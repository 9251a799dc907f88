package org.blockform.internal.linear;

import java.util.List;
import java.util.function.Supplier;
import org.blockform.core.internal.Interrupts;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Span;
import org.jspecify.annotations.Nullable;

/**
 * Grows the smallest invariant subspace that contains some vectors, a round of images at a time
 * (Parker, "The computer calculation of modular characters"). Each arithmetic chooses the new
 * directions in its own way.
 */
public abstract class Spin {
  private final List<FieldMatrix> generators;
  private final @Nullable SpunImages follower;
  private Span span;

  /** What the images still have outside the subspace. */
  private FieldMatrix pending;

  /** Starts from nothing; the follower repeats each linear operation on other vectors. */
  protected Spin(List<FieldMatrix> generators, @Nullable SpunImages follower) {
    this.generators = generators;
    this.follower = follower;
    Arithmetic arithmetic = generators.get(0).arithmetic();
    int n = generators.get(0).rows();
    pending = arithmetic.zero(n, 0);
    span = new Span(pending, arithmetic.zero(0, n));
  }

  /** Whether no image leaves the subspace. */
  protected abstract boolean isClosed();

  /** Adds new directions; the subspace must not be closed. */
  public abstract void step();

  /** Takes the subspace off the pending vectors. */
  protected abstract void reduce();

  public final Span span() {
    return span;
  }

  public final boolean isFull() {
    return span.dimension() == pending.rows();
  }

  public final void add(FieldMatrix vectors) {
    pending = Matrices.beside(pending, vectors);
    reduce();
  }

  public final void close() {
    while (!isFull() && !isClosed()) {
      step();
    }
  }

  protected final FieldMatrix pending() {
    return pending;
  }

  protected final boolean isFollowed() {
    return follower != null;
  }

  /**
   * Appends directions to the subspace, and their images to the pending vectors.
   *
   * @param fresh its coordinates vanish on the subspace
   * @param combination gives the weights of the pending vectors in the fresh ones
   */
  protected final void extend(Span fresh, Supplier<FieldMatrix> combination) {
    Interrupts.check();
    if (span.dimension() + fresh.dimension() > pending.rows()) {
      throw new FailedAttempt("rounding errors swamped a spin");
    } else if (follower != null) {
      follower.extend(combination.get());
    }
    span =
        new Span(
            Matrices.beside(span.basis(), fresh.basis()),
            span.coordinates().above(List.of(fresh.coordinates())));
    if (!isFull()) {
      pending = pending.beside(Matrices.images(generators, fresh.basis()));
    }
  }

  protected final void project() {
    FieldMatrix coefficients = span.coordinates().times(pending);
    pending = pending.minus(span.basis().times(coefficients));
    if (follower != null) {
      follower.reduce(coefficients);
    }
  }

  protected final void keep(int[] columns) {
    pending = Matrices.columns(pending, columns);
    if (follower != null) {
      follower.keep(columns);
    }
  }
}
