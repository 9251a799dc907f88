"""Reads the matrices of a result from the file that the command line saved."""

from __future__ import annotations

import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np


class Arrays:
    """A .npz file, as NumPy arrays or sparse ones."""

    def __init__(self, file: Path, n: int) -> None:
        self._n = n
        with np.load(file) as saved:
            self._arrays = dict(saved)
        if "indptr" in self._arrays:
            from scipy.sparse import csc_array

            parts = tuple(self._arrays.pop(key) for key in ("data", "indices", "indptr"))
            self._arrays["S"] = csc_array(parts, shape=(n, n))

    def matrix(self, name: str, *_keys: str | int, columns: int | None = None) -> Any:
        """None if the file does not hold it."""
        table = self._arrays.get(f"{name}_entries")
        if table is None:
            return self._arrays.get(name)
        from scipy.sparse import csc_array

        shape = (self._n, self._n if columns is None else columns)
        return csc_array((table["value"], (table["row"], table["col"])), shape=shape)


class Exact:
    """A .json file, as SymPy matrices."""

    def __init__(self, file: Path, symbols: Mapping[Any, Any]) -> None:
        from ._sympy import Reader

        self.content = json.loads(file.read_text(encoding="utf-8"))
        self._reader = Reader(self.content, symbols)

    def matrix(self, _name: str, *keys: str | int, columns: int | None = None) -> Any:
        saved = self.content
        for key in keys:
            saved = saved[key]
        return self._reader.matrix(saved)


def as_json(matrix: Any) -> Any:
    """A NumPy or sparse matrix, as a saved JSON result holds it."""

    def spell(value: complex) -> complex | str:
        return f"{value.real!r}{value.imag:+}*i" if isinstance(value, complex) else value

    if isinstance(matrix, np.ndarray):
        return [list(map(spell, row)) for row in matrix.tolist()]
    table = matrix.tocoo()
    entries = zip(table.row.tolist(), table.col.tolist(), map(spell, table.data.tolist()), strict=True)
    return {"shape": list(map(int, matrix.shape)), "entries": list(entries)}
