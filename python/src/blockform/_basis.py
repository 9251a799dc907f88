"""S as a product of factors: one dense matrix, or sparse ones. SciPy is needed only for the latter."""

from __future__ import annotations

import functools
import itertools
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

MOST_ENTRIES = 1 << 27
"""Of an S that is multiplied out: 1.6 GB if they are real."""
DENSE_SHARE = 1 / 16
"""Past this share of entries, BLAS on the whole matrix beats a sparse product."""
PANEL = 256
BATCH_ENTRIES = 1 << 22
LARGEST_INVERTED_DENSE = 8192


class Basis:
    def __init__(self, factors: Sequence[Any], *, unitary: bool) -> None:
        self.factors = tuple(factors)
        self.unitary = unitary
        self.n: int = factors[0].shape[0]
        self.dense = isinstance(factors[0], np.ndarray)

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in self.__dict__.items() if name not in ("whole", "_duals")}

    @functools.cached_property
    def whole(self) -> Any:
        """S, or an operator for it where it may have too many entries."""
        if len(self.factors) == 1:
            return self.factors[0]
        if self.fits():
            return self.columns(0, self.n)
        from scipy.sparse.linalg import LinearOperator

        dtype = np.result_type(*(factor.dtype for factor in self.factors))
        forward, backward = self.times, self.adjoint_times
        return LinearOperator((self.n, self.n), forward, backward, matmat=forward, rmatmat=backward, dtype=dtype)

    def times(self, vectors: Any) -> Any:
        for factor in reversed(self.factors):
            vectors = factor @ vectors
        return vectors

    def adjoint_times(self, vectors: Any) -> Any:
        for factor in self.factors:
            vectors = (factor.T @ vectors.conj()).conj()
        return vectors

    def solve(self, vectors: Any) -> Any:
        """S⁻¹ times dense vectors."""
        if self.unitary:
            return self.adjoint_times(vectors)
        for dual in self._duals:
            vectors = dual.T @ vectors
        return vectors

    def columns(self, start: int, stop: int) -> Any:
        if self.dense:
            return self.factors[0][:, start:stop].copy()
        from scipy.sparse import csc_array

        rows, parts = _restricted(self.factors, np.arange(start, stop))
        product = csc_array(functools.reduce(lambda right, left: multiply(left, right), reversed(parts)))
        product.sort_indices()
        return csc_array((product.data, rows[product.indices], product.indptr), shape=(self.n, stop - start))

    def transformed(self, matrix: Any) -> Any:
        """All of S⁻¹XS."""
        for k, factor in enumerate(self.factors):
            left = factor.conj() if self.unitary else self._duals[k]
            matrix = multiply(left.T, multiply(matrix, factor))
        return matrix

    def diagonal(self, matrix: Any, groups: Any, *, adjoint: bool = False) -> Any:
        """The diagonal blocks of S⁻¹XS, or of S*XS, as one matrix.

        `groups` numbers the columns by their block, in runs, with −1 for those that are not wanted.
        """
        adjoint = adjoint or self.unitary
        if not self.dense:
            return self._sparse_diagonal(matrix, groups, adjoint)
        (basis,) = self.factors
        result = np.zeros((self.n, self.n), np.result_type(basis.dtype, matrix.dtype), order="F")
        for columns in _panels(groups, PANEL):
            right = basis[:, columns]
            left = right.conj() if adjoint else self._duals[0][:, columns]
            inside = groups[columns, None] == groups[columns]
            result[np.ix_(columns, columns)] = np.where(inside, left.T @ (matrix @ right), 0)
        return result

    def _sparse_diagonal(self, matrix: Any, groups: Any, adjoint: bool) -> Any:
        """From the first factor to the last, on those rows alone that a panel of columns meets."""
        from scipy.sparse import coo_array, csc_array

        matrix = csc_array(matrix)
        found = []
        for columns in _panels(groups, max(PANEL, self.n // PANEL)):
            inner, rights = _restricted(self.factors, columns)
            outer, lefts = (inner, [part.conj() for part in rights]) if adjoint else _restricted(self._duals, columns)
            panel = matrix[:, inner][outer, :]
            for left, right in zip(lefts, rights, strict=True):
                panel = multiply(left.T, multiply(panel, right))
            entries = coo_array(panel)
            row, column = columns[entries.row], columns[entries.col]
            inside = groups[row] == groups[column]
            found.append((entries.data[inside], row[inside], column[inside]))
        values, rows, columns = map(np.concatenate, zip(*found, strict=True))
        return csc_array((values, (rows, columns)), shape=(self.n, self.n))

    @functools.cached_property
    def _duals(self) -> list[Any]:
        """The transposed inverse of each factor, whose columns are rows of the inverse."""
        return [inverse(factor.T) for factor in self.factors]

    def fits(self) -> bool:
        """Whether S may be multiplied out. A column of a product has no more entries than those that it combines."""
        if len(self.factors) == 1:
            return True
        counts = np.ones(self.n)
        for factor in self.factors:
            sums = np.concatenate([[0], np.cumsum(counts[factor.indices])])
            counts = np.minimum(np.diff(sums[factor.indptr]), self.n)
        return bool(counts.sum() <= MOST_ENTRIES)


def multiply(left: Any, right: Any) -> Any:
    """The product, dense or sparse as suits the factors."""
    return _handy(left) @ _handy(right)


def _handy(matrix: Any) -> Any:
    full = not isinstance(matrix, np.ndarray) and matrix.nnz > DENSE_SHARE * matrix.shape[0] * matrix.shape[1]
    return matrix.toarray() if full else matrix


def _panels(groups: Any, width: int) -> Iterator[Any]:
    """The wanted columns, in pieces of about this width that part no group."""
    columns = np.flatnonzero(groups >= 0)
    starts = np.flatnonzero(np.diff(groups[columns], prepend=-1))
    cuts = starts[np.unique(starts // width, return_index=True)[1]]
    return (columns[a:b] for a, b in itertools.pairwise([*cuts, len(columns)]))


def _restricted(factors: Sequence[Any], columns: Any) -> tuple[Any, list[Any]]:
    """The rows that some columns of a product meet, and the part of each factor that gives those entries."""
    from scipy.sparse import csc_array

    parts = []
    for factor in reversed(factors):
        part = factor[:, columns]
        met = np.zeros(factor.shape[0], bool)
        met[part.indices] = True
        columns = np.flatnonzero(met)
        places = np.cumsum(met, dtype=part.indices.dtype) - 1
        parts.append(csc_array((part.data, places[part.indices], part.indptr), shape=(len(columns), part.shape[1])))
    return columns, parts[::-1]


def inverse(matrix: Any) -> Any:
    """A sparse matrix is inverted in the square pieces into which it falls; those of one size together."""
    if isinstance(matrix, np.ndarray):
        return np.linalg.inv(matrix)
    from scipy.sparse import coo_array, csc_array, csgraph, linalg

    n, entries = matrix.shape[0], coo_array(matrix)
    links = coo_array((np.ones(entries.nnz), (entries.row, entries.col + n)), shape=(2 * n, 2 * n))
    piece = csgraph.connected_components(links, directed=False)[1]
    size = np.bincount(piece[:n])[piece]
    rows, columns = (np.lexsort((piece[side], size[side])) for side in (slice(n), slice(n, None)))
    ordered = csc_array(matrix)[:, columns][rows, :]
    found, start = [], 0
    while start < n:
        side = int(size[rows[start]])
        count = min(int(np.count_nonzero(size[rows[start:]] == side)) // side, max(1, BATCH_ENTRIES // side**2))
        batch = coo_array(ordered[start : start + count * side, start : start + count * side])
        if side > LARGEST_INVERTED_DENSE:
            inverted = coo_array(linalg.inv(csc_array(batch)))
            values, row, column = inverted.data, inverted.row, inverted.col
        else:
            stack = np.zeros((count, side, side), batch.dtype)
            stack[batch.row // side, batch.row % side, batch.col % side] = batch.data
            stack = np.linalg.inv(stack)
            k, row, column = np.nonzero(stack)
            values, row, column = stack[k, row, column], k * side + row, k * side + column
        found.append((values, columns[start + row], rows[start + column]))
        start += count * side
    values, row, column = map(np.concatenate, zip(*found, strict=True))
    return csc_array((values, (row, column)), shape=(n, n))
