package org.blockform.internal.parts;

import org.blockform.core.internal.sparse.SparseMatrix;
import org.jspecify.annotations.Nullable;

/**
 * A diagonal block: its kind, and its columns of S.
 *
 * @param map a T with B·T = T·K, for the matrices B here and K of the kind; null if they are equal
 */
record Block<T>(Kind<T> kind, SparseMatrix<T> columns, @Nullable SparseMatrix<T> map) {
  Block(Kind<T> kind, SparseMatrix<T> columns) {
    this(kind, columns, null);
  }

  Block<T> in(SparseMatrix<T> otherColumns) {
    return new Block<>(kind, otherColumns, map);
  }
}
