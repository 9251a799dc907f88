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

  /** Any phase that is neither real nor imaginary: θ then sees the skew-Hermitian parts too. */
  private final T phase;

  /** The blocks of a part, and what is left of it. */
  record Found<T>(List<Block<T>> blocks, Optional<DenseParts.Task<T>> rest) {}

  EigenParts(SparseSet<T> set) {
    this.set = set;
    scalars = set.scalars;
    phase = set.isReal() ? scalars.integer(1) : scalars.of(Value.of(0.8, 0.6));
  }

  Found<T> solve(Part<T> part, Products<T> products) {
    Bundle<T> bundle = set.withDigits(part);
    EigenBlocks<T> split = split(bundle, products);
    if (split.isWhole()) {
      EigenForm<T> form = ofWhole(split, bundle);
      Kind<T> kind = kind(part.size(), new Kind.Origin(part, part), own -> bundle, form);
      return new Found<>(List.of(new Block<>(kind, part.basis())), Optional.empty());
    }
    List<Block<T>> blocks = new ArrayList<>();
    for (EigenBlocks<T>.Isotypic found : split.found()) {
      EigenForm.Held<T> matrices = new EigenForm.Held<>(found.coupling(), null);
      SparseMatrix<T> first = part.withinItsCells(found.columns(0).sparse());
      Kind<T> kind =
          kind(
              found.size(),
              new Kind.Origin(part, blocks.size()),
              own -> bundle.restricted(first, own),
              new EigenForm<>(found.tree(), () -> matrices, set.margins));
      for (int copy = 0; copy < found.copies(); copy++) {
        SparseMatrix<T> columns =
            copy == 0 ? first : part.withinItsCells(found.columns(copy).sparse());
        blocks.add(new Block<>(kind, part.placed(columns, products)));
      }
    }
    SparseMatrix<T> rest = split.rest();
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
  Optional<EigenForm<T>> formOf(Bundle<T> bundle) {
    EigenBlocks<T> split = split(bundle, set.arithmetic.products());
    return split.isWhole() ? Optional.of(ofWhole(split, bundle)) : Optional.empty();
  }

  private Kind<T> kind(
      int size, Kind.Origin origin, Function<Products<T>, Bundle<T>> bundle, EigenForm<T> form) {
    return new Kind<>(size, BlockType.REAL, Certificate.IRREDUCIBLE, origin, bundle, form);
  }

  /** θ is the Hermitian part of G₁ + G₂·(G₃ − G₄*); no linear element is generic for all sets. */
  private EigenBlocks<T> split(Bundle<T> bundle, Products<T> products) {
    IntFunction<SparseMatrix<T>> random =
        which -> bundle.combination(set.weights(which), products.sum);
    SparseMatrix<T> square =
        products.times(random.apply(2), random.apply(3).minus(random.apply(4).adjoint()));
    SparseMatrix<T> theta =
        random.apply(1).minus(square.times(scalars.of(1 / Math.sqrt(set.tagCount()))));
    return new EigenBlocks<>(new Levels<>(theta, random.apply(0), phase, set.margins), set.margins);
  }

  /** Few whole parts have a twin, so their eigenvectors give way when memory is short. */
  private EigenForm<T> ofWhole(EigenBlocks<T> split, Bundle<T> bundle) {
    SoftReference<EigenForm.Held<T>> kept = new SoftReference<>(matrices(split));
    return new EigenForm<>(
        split.found().get(0).tree(),
        () -> {
          EigenForm.Held<T> known = kept.get();
          return known != null ? known : matrices(split(bundle, set.arithmetic.products()));
        },
        set.margins);
  }

  private EigenForm.Held<T> matrices(EigenBlocks<T> whole) {
    EigenBlocks<T>.Isotypic only = whole.found().get(0);
    return new EigenForm.Held<>(only.coupling(), only.columns(0));
  }
}
