package org.blockform.internal.sparse;

/**
 * An input matrix A as (A − shift·I)·scale, which has the same blocks. In floating point its
 * columns then have norms of about 1, on average.
 *
 * @param spread the norm to which residuals are relative; 0 if the matrix constrains nothing
 * @param noise entries up to this magnitude are left out of the search, but not of the check
 * @param rounded whether nearly equal entries may be meant to be equal
 */
record Input<T>(
    SparseMatrix<T> matrix, T shift, T scale, double spread, double noise, boolean rounded) {}
