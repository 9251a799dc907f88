package org.blockform.internal.parts;

import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.blockform.BlockType;
import org.blockform.core.Value;
import org.blockform.core.internal.sparse.Products;
import org.blockform.core.internal.sparse.Scalars;
import org.blockform.core.internal.sparse.SparseMatrix;
import org.blockform.internal.floating.EigenBlocks;
import org.blockform.internal.floating.EigenForm;
import org.blockform.internal.model.Certificate;

/**
 * The unitary form of a floating part, by one eigendecomposition. The inputs are only ever applied
 * as sparse matrices, and a part that is whole keeps its basis, so that its blocks stay sparse.
 *
 * <p>This finds the blocks that are irreducible over the complex numbers and stand clear of the
 * rest, which is left to {@link DenseParts}.
 */
final class EigenParts<T> {
  private final SparseSet<T> set;
  private final Scalars<T> scalars;

  /** The blocks of a part, and what is left of it. */
  record Found<T>(List<Block<T>> blocks, Optional<DenseParts.Task<T>> rest) {}

  EigenParts(SparseSet<T> set) {
    this.set = set;
    scalars = set.scalars;
  }

  /** Any phase that is neither real nor imaginary: θ and G then show their skew parts too. */
  static <T> T phase(SparseSet<T> set) {
    return set.isReal() || set.scalars.isExact()
        ? set.scalars.integer(1)
        : set.scalars.of(Value.of(0.8, 0.6));
  }

  Found<T> solve(Part<T> part, Products<T> products) {
    Bundle<T> bundle = set.withDigits(part);
    EigenBlocks split = split(bundle, products);
    if (split.isWhole()) {
      EigenForm form = ofWhole(split, bundle);
      Kind<T> kind = kind(part.size(), new Kind.Origin(part, part), own -> bundle, form);
      return new Found<>(List.of(new Block<>(kind, part.basis())), Optional.empty());
    }
    List<Block<T>> blocks = new ArrayList<>();
    for (EigenBlocks.Copies found : split.found()) {
      EigenForm.Held matrices = new EigenForm.Held(found.coupling(), null);
      List<SparseMatrix<T>> copies =
          found.columns().stream()
              .map(columns -> part.withinItsCells(SparseMatrix.of(scalars, columns)))
              .toList();
      SparseMatrix<T> first = copies.get(0);
      Kind<T> kind =
          kind(
              first.width(),
              new Kind.Origin(part, blocks.size()),
              own -> bundle.restricted(first, own),
              new EigenForm(found.tree(), () -> matrices));
      copies.forEach(columns -> blocks.add(new Block<>(kind, part.placed(columns, products))));
    }
    SparseMatrix<T> rest = SparseMatrix.of(scalars, split.rest());
    return new Found<>(
        blocks,
        rest.width() == 0
            ? Optional.empty()
            : Optional.of(
                new DenseParts.Task<>(
                    bundle.restricted(rest, products),
                    (columns, own) ->
                        part.placed(part.withinItsCells(own.times(rest, columns)), own))));
  }

  /** A block that was found in another way, if θ shows it to be irreducible too. */
  Optional<EigenForm> formOf(Bundle<T> bundle) {
    EigenBlocks split = split(bundle, set.arithmetic.products());
    return split.isWhole() ? Optional.of(ofWhole(split, bundle)) : Optional.empty();
  }

  private Kind<T> kind(
      int size, Kind.Origin origin, Function<Products<T>, Bundle<T>> bundle, EigenForm form) {
    return new Kind<>(size, BlockType.REAL, Certificate.IRREDUCIBLE, origin, bundle, form);
  }

  /** θ is the Hermitian part of G₁ + G₂·(G₃ − G₄*); no linear element is generic for all sets. */
  private EigenBlocks split(Bundle<T> bundle, Products<T> products) {
    IntFunction<SparseMatrix<T>> random =
        which -> bundle.combination(set.weights(which), products.sum);
    T phase = phase(set);
    SparseMatrix<T> square =
        products.times(random.apply(2), random.apply(3).minus(random.apply(4).adjoint()));
    SparseMatrix<T> theta =
        random.apply(1).minus(square.times(scalars.of(1 / Math.sqrt(set.tagCount()))));
    return new EigenBlocks(
        set.arithmetic.held(theta.times(phase)),
        set.arithmetic.held(random.apply(0).times(phase)),
        set.limits);
  }

  /** Few whole parts have a twin, so their eigenvectors give way when memory is short. */
  private EigenForm ofWhole(EigenBlocks split, Bundle<T> bundle) {
    SoftReference<EigenForm.Held> kept = new SoftReference<>(matrices(split));
    return new EigenForm(
        split.found().get(0).tree(),
        () -> {
          EigenForm.Held known = kept.get();
          return known != null ? known : matrices(split(bundle, set.arithmetic.products()));
        });
  }

  private EigenForm.Held matrices(EigenBlocks whole) {
    EigenBlocks.Copies only = whole.found().get(0);
    return new EigenForm.Held(only.coupling(), only.columns().get(0));
  }
}
