package org.blockform.internal.parts;

import java.util.List;
import java.util.function.Function;
import org.blockform.BlockType;
import org.blockform.core.internal.sparse.Products;
import org.blockform.internal.floating.EigenForm;
import org.blockform.internal.model.Certificate;
import org.jspecify.annotations.Nullable;

/** Blocks that are known to be copies of each other. Two kinds may yet be one class. */
final class Kind<T> {
  final int size;
  final BlockType type;
  final Certificate certificate;

  /** The matrices on one block, digits included; only computed if another kind looks alike. */
  final Function<Products<T>, Bundle<T>> bundle;

  /** The block in the eigenvectors of θ, if it was found there. */
  final @Nullable EigenForm eigenform;

  private final Origin origin;

  /** One search has told the kinds of a family apart, if their signatures differ. */
  record Origin(Object family, Object signature) {}

  Kind(
      int size,
      BlockType type,
      Certificate certificate,
      Origin origin,
      Function<Products<T>, Bundle<T>> bundle,
      @Nullable EigenForm eigenform) {
    this.size = size;
    this.type = type;
    this.certificate = certificate;
    this.origin = origin;
    this.bundle = bundle;
    this.eigenform = eigenform;
  }

  /** A part that is one block, of the real type unless it was not examined. */
  static <T> Kind<T> of(
      Part<T> part,
      Certificate certificate,
      Object family,
      Function<Products<T>, Bundle<T>> bundle) {
    return new Kind<>(
        part.size(), BlockType.REAL, certificate, new Origin(family, part), bundle, null);
  }

  boolean surelyDiffersFrom(Kind<T> other) {
    return origin.family().equals(other.origin.family()) && !origin.equals(other.origin);
  }

  /** Whether no two of some kinds need to be compared. */
  static <T> boolean surelyDiffer(List<Kind<T>> kinds) {
    Object family = kinds.get(0).origin.family();
    return kinds.stream().allMatch(kind -> kind.origin.family().equals(family))
        && kinds.stream().map(kind -> kind.origin.signature()).distinct().count() == kinds.size();
  }
}
