package org.blockform.internal.sparse;

/** A diagonal block: its kind, and its columns of S. */
record Block<T>(Kind<T> kind, SparseMatrix<T> columns) {}
