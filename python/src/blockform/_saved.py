"""The matrices of a result, in the kind that the caller gave."""

from __future__ import annotations

import json
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from ._names import Names
from ._wire import Compressed

LARGEST_DENSE = 16_383
"""A dense S of this size takes 2 GB."""


class Arrays:
    """What Java sent, as NumPy arrays or sparse ones."""

    def __init__(self, frames: Mapping[str, Any], given: Sequence[Any], *, sparse: bool, residues: bool) -> None:
        self._frames = frames
        self._given = given
        self.sparse = sparse
        self._residues = residues

    def matrix(self, name: str, *_keys: str | int) -> Any:
        """None if it was not sent."""
        sent = self._frames.get(name)
        if sent is None:
            return None
        if not np.isfinite(sent.values if isinstance(sent, Compressed) else sent).all():
            raise ValueError("an entry of the result has no floating-point value; give the matrices in SymPy")
        matrix = _sparse(sent) if self.sparse else _dense(sent)
        return matrix.astype(np.int64) if self._residues else matrix

    def numbered(self, prefix: str) -> list[Any]:
        matrices: list[Any] = []
        while (matrix := self.matrix(f"{prefix}{len(matrices) + 1}")) is not None:
            matrices.append(matrix)
        return matrices

    def inputs(self) -> list[tuple[str, Any]]:
        """The set as Java took it, with None for what no array holds. Arrays that it left alone are not sent back."""
        named = []
        for k, line in enumerate(self._frames["inputs"].split("\n"), 1):
            place, name = line.split(" ", 1)
            sent = self._frames.get(f"A{k}")
            if isinstance(sent, Compressed):
                sent = _sparse(sent) if self.sparse else _dense(sent)
            named.append((name, self._given[int(place)] if int(place) >= 0 else sent))
        return named


def _sparse(sent: Any) -> Any:
    from scipy.sparse import csc_array

    if isinstance(sent, Compressed):
        return csc_array((sent.values, sent.rows, sent.starts), shape=sent.shape)
    return csc_array(sent)


def _dense(sent: Any) -> Any:
    if not isinstance(sent, Compressed):
        return sent
    matrix = np.zeros(sent.shape, sent.values.dtype, order="F")
    matrix[sent.rows, np.repeat(np.arange(sent.shape[1]), np.diff(sent.starts))] = sent.values
    return matrix


class Exact:
    """A saved JSON result, as SymPy matrices."""

    def __init__(self, text: str, names: Names) -> None:
        from ._sympy import Reader

        self.content = json.loads(text)
        self.names = names
        self._reader = Reader(self.content, names)

    def matrix(self, _name: str, *keys: str | int) -> Any:
        saved = self.content
        for key in keys:
            saved = saved[key]
        return self._reader.matrix(saved)
