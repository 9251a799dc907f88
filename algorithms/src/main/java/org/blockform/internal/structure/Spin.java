package org.blockform.internal.structure;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.blockform.core.internal.Interrupts;
import org.blockform.internal.linear.Context;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.Spans;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Span;
import org.jspecify.annotations.Nullable;

/**
 * Grows the smallest invariant subspace that contains some vectors, a round of images at a time. In
 * floating point each round takes only the strongest new directions, whose errors are smallest.
 */
final class Spin {
  private static final double STRONG = 0.2;

  private final List<FieldMatrix> generators;
  private final Context context;
  private final @Nullable Shadow shadow;
  private FieldMatrix basis;
  private FieldMatrix coordinates;

  /** What the images still have outside the subspace. */
  private FieldMatrix pending;

  /** Repeats each linear operation of a spin on other vectors. */
  interface Shadow {
    /** pending ← pending − basis·coefficients. */
    void reduce(FieldMatrix coefficients);

    /** Appends pending·combination to the basis, and its images to pending. */
    void extend(FieldMatrix combination);

    /** Keeps some columns of pending. */
    void keep(int[] columns);
  }

  Spin(List<FieldMatrix> generators, Context context, @Nullable Shadow shadow) {
    this.generators = generators;
    this.context = context;
    this.shadow = shadow;
    int n = generators.get(0).rows();
    basis = context.arithmetic().zero(n, 0);
    coordinates = context.arithmetic().zero(0, n);
    pending = basis;
  }

  Span span() {
    return new Span(basis, coordinates);
  }

  boolean isFull() {
    return basis.columns() == basis.rows();
  }

  /** What some vectors have outside the subspace. */
  FieldMatrix outside(FieldMatrix vectors) {
    return vectors.minus(basis.times(coordinates.times(vectors)));
  }

  void add(FieldMatrix vectors) {
    pending = Matrices.beside(pending, vectors);
    reduce();
  }

  /** How far the subspace is from invariant: in exact arithmetic 0 or 1. */
  double leak() {
    if (isFull() || pending.columns() == 0) {
      return 0;
    }
    return context.isFloating()
        ? Arrays.stream(Matrices.columnNorms(pending)).max().orElse(0)
        : pending.isZero() ? 0 : 1;
  }

  void close() {
    while (leak() > context.threshold()) {
      step();
    }
  }

  /** Adds new directions; there must be a leak. */
  void step() {
    Interrupts.check();
    Span fresh = pending.span(STRONG * leak());
    if (shadow != null) {
      fresh = replayable(fresh, shadow);
    }
    FieldMatrix dual = fresh.coordinates();
    if (!context.isFloating()) {
      dual = dual.minus(dual.times(basis).times(coordinates));
    }
    basis = Matrices.beside(basis, fresh.basis());
    coordinates = coordinates.above(List.of(dual));
    if (isFull()) {
      return;
    }
    int earlier = pending.columns();
    pending = pending.beside(times(generators, fresh.basis()));
    if (!context.isFloating()) {
      keep(IntStream.range(earlier, pending.columns()).toArray());
    }
    reduce();
  }

  static List<FieldMatrix> times(List<FieldMatrix> matrices, FieldMatrix vectors) {
    return matrices.stream().map(matrix -> matrix.times(vectors)).toList();
  }

  /** Writes the new vectors as combinations of pending ones, so that the shadow can follow. */
  private Span replayable(Span fresh, Shadow follower) {
    FieldMatrix identity = context.arithmetic().identity(fresh.dimension());
    FieldMatrix combination = Matrices.solve(fresh.coordinates().times(pending), identity);
    Span result = fresh;
    if (context.isFloating()) {
      FieldMatrix combined = pending.times(combination);
      result = Spans.of(combined);
      combination = combination.times(Matrices.inverse(result.coordinates().times(combined)));
    }
    follower.extend(combination);
    return result;
  }

  private void reduce() {
    // In floating point a second pass restores the orthogonality that cancellation costs.
    for (int pass = context.isFloating() ? 2 : 1; pass > 0; pass--) {
      FieldMatrix coefficients = coordinates.times(pending);
      pending = pending.minus(basis.times(coefficients));
      if (shadow != null) {
        shadow.reduce(coefficients);
      }
    }
    if (context.isFloating()) {
      double[] norms = Matrices.columnNorms(pending);
      double dust = Math.min(context.threshold(), context.tolerance()) / 100;
      keep(IntStream.range(0, norms.length).filter(k -> norms[k] > dust).toArray());
    }
  }

  private void keep(int[] columns) {
    pending = pending.select(Matrices.range(pending.rows()), columns);
    if (shadow != null) {
      shadow.keep(columns);
    }
  }
}
