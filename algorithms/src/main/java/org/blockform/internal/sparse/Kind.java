package org.blockform.internal.sparse;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.blockform.BlockType;
import org.jspecify.annotations.Nullable;

/**
 * Blocks that are known to be copies of each other. Two kinds may yet be one class, unless they
 * have the same family and different signatures.
 */
final class Kind<T> {
  final int size;
  final BlockType type;
  final boolean finest;

  /** The matrices on one block, digits included; only computed if another kind looks alike. */
  final Function<Products<T>, Action<T>> action;

  /** A shorter way to the first random combination of those matrices, if there is one. */
  final @Nullable Supplier<SparseMatrix<T>> combination;

  private final Object family;
  private final Object signature;

  /** What a kind is told apart by, without any arithmetic. */
  record Origin(Object family, Object signature) {}

  Kind(
      int size,
      BlockType type,
      boolean finest,
      Origin origin,
      Function<Products<T>, Action<T>> action,
      @Nullable Supplier<SparseMatrix<T>> combination) {
    this.size = size;
    this.type = type;
    this.finest = finest;
    this.action = action;
    this.combination = combination;
    family = origin.family();
    signature = origin.signature();
  }

  boolean surelyDiffersFrom(Kind<T> other) {
    return family.equals(other.family) && !signature.equals(other.signature);
  }

  /** Whether no two of some kinds need to be compared. */
  static <T> boolean surelyDiffer(List<Kind<T>> kinds) {
    return kinds.stream().allMatch(kind -> kind.family.equals(kinds.get(0).family))
        && kinds.stream().map(kind -> kind.signature).distinct().count() == kinds.size();
  }
}
