"""The eigenvalues of a commuting matrix on the copies of one class."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

SMALL = 128
"""Up to this size, making sparse matrices costs more than dense work."""
LARGEST_DENSE = 8192


def eigenvalues_on_copies(part: Any, copies: int, noise: float, *, local: bool) -> Any:
    """By Schur's lemma the part is M ⊗ I, and M is its partial trace.

    With `local`, the blocks are indecomposable over the complex numbers, so that holds up to a nilpotent part.
    """
    size = part.shape[0] // copies
    if not isinstance(part, np.ndarray) and part.shape[0] <= SMALL:
        part = part.toarray()
    if isinstance(part, np.ndarray):
        small = np.einsum("aibi->ab", part.reshape(copies, size, copies, size)) / size
        rest = part - np.kron(small, np.eye(size))
    else:
        from scipy import sparse

        entries = part.tocoo()
        on = entries.row % size == entries.col % size
        places = (entries.row[on] // size, entries.col[on] // size)
        small = sparse.csr_array((entries.data[on] / size, places), shape=(copies, copies))
        rest = sparse.csr_array(part - sparse.kron(small, sparse.identity(size)))
    if local or abs(rest).max() <= noise:
        return _eigenvalues(small, noise)
    # A block that splits further, or over a larger field, has several eigenvalues.
    values = _eigenvalues(part, noise)
    groups: list[list[Any]] = []
    for value in values:
        near = next((group for group in reversed(groups) if abs(group[0] - value) <= size * noise), None)
        if near is None:
            groups.append([value])
        else:
            near.append(value)
    common = math.gcd(size, *map(len, groups))
    return np.array([np.mean(group) for group in groups for _ in range(len(group) // common)])


def _eigenvalues(matrix: Any, noise: float) -> Any:
    """Real for a Hermitian matrix, and ascending by the real and then the imaginary part."""
    solve: Any = np.linalg.eigvalsh if abs(matrix - matrix.conj().T).max() <= noise else np.linalg.eigvals
    values = np.concatenate([solve(piece) for piece in _pieces(matrix)])
    return values[np.lexsort((values.imag, np.round(values.real / (noise or 1))))]


def _pieces(matrix: Any) -> list[Any]:
    """Dense matrices with the same eigenvalues in all."""
    if isinstance(matrix, np.ndarray):
        return [matrix]
    from scipy.sparse import csgraph, csr_array

    piece = csgraph.connected_components(csr_array(matrix != 0), connection="strong")[1]
    ends = np.cumsum(np.bincount(piece))
    if np.diff(ends, prepend=0).max() > LARGEST_DENSE:
        raise ValueError(f"a class needs the eigenvalues of a dense matrix larger than {LARGEST_DENSE}")
    order = np.argsort(piece, kind="stable")
    ordered = csr_array(matrix)[order, :][:, order]
    return [ordered[a:b, a:b].toarray() for a, b in zip([0, *ends[:-1]], ends, strict=True)]
