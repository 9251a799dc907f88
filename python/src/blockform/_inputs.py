"""Writes the caller's matrices as files for the command line."""

from __future__ import annotations

import itertools
import json
import os
import re
import sys
import zipfile
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

import numpy as np

# In a .npz file, these names mark a sparse matrix or a saved result.
RESERVED = {"format", "sizes", "invertible_S"}


def is_path(value: object) -> bool:
    return isinstance(value, str | os.PathLike)


def path(value: Any) -> str:
    """Absolute, so that no name is taken for an option or for standard input."""
    return str(Path(value).absolute())


# An object of SciPy or SymPy exists only once its module is loaded, so neither is imported to ask.
def is_sparse(value: object) -> bool:
    return "scipy.sparse" in sys.modules and bool(sys.modules["scipy.sparse"].issparse(value))


def is_sympy(value: object) -> bool:
    return "sympy" in sys.modules and isinstance(value, sys.modules["sympy"].MatrixBase)


class Inputs:
    """The matrices of one call, in a scratch folder."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.given: list[Any] = []
        self.symbols: dict[Any, Any] = {}
        self._numbers = itertools.count(1)

    def files(self, matrices: Any) -> list[str]:
        """Adds a set, and returns its files in order."""
        if isinstance(matrices, Mapping):
            named = [(str(name), _matrix(str(name), matrix)) for name, matrix in matrices.items()]
        else:
            named = [(f"A{k}", _matrix(f"A{k}", item)) for k, item in enumerate(_members(matrices), 1)]
        if isinstance(matrices, Mapping) and any(map(is_path, matrices.values())):
            raise ValueError("a dict holds matrices; give paths in a list")
        if not named:
            raise ValueError("the set is empty: give at least one matrix")
        shapes = {matrix.shape: name for name, matrix in named if not is_path(matrix)}
        if len(shapes) > 1:
            raise ValueError("the sizes must be equal, but " + " and ".join(f"{v} is {k}" for k, v in shapes.items()))
        self.given += [matrix for _, matrix in named]
        files = []
        for write, run in itertools.groupby(named, lambda item: self._writer(item[1])):
            files += write(list(run))
        return files

    def file(self, matrices: Any) -> str:
        """Adds a set that the command line takes as one file."""
        first = len(self.given)
        files = self.files(matrices)
        if len(files) == 1:
            return files[0]
        members = self.given[first:]
        if any(map(is_path, members)):
            raise ValueError("give this set as one file, or as matrices")
        if any(map(is_sympy, members)):
            return self._write_exact([(f"A{k}", matrix) for k, matrix in enumerate(members, 1)])[0]
        from scipy.io import savemat

        file = self.new_file(".mat")
        savemat(file, {f"A{k}": matrix for k, matrix in enumerate(members, 1)})
        return file

    def new_file(self, ending: str) -> str:
        return str(self.folder / f"input{next(self._numbers)}{ending}")

    def json_file(self, content: object) -> str:
        file = self.new_file(".json")
        Path(file).write_text(json.dumps(content), encoding="ascii")
        return file

    def _writer(self, matrix: Any) -> Any:
        if is_path(matrix):
            return _name_paths
        if is_sparse(matrix):
            return self._write_sparse
        return self._write_exact if is_sympy(matrix) or matrix.dtype.kind in "OU" else self._write_dense

    def _write_dense(self, named: list[tuple[str, Any]]) -> list[str]:
        plain = all(re.fullmatch(r"\w[\w .+-]*", name) and name not in RESERVED for name, _ in named)
        file = self.new_file(".npz")
        # numpy.savez would take some names for its own parameters.
        with zipfile.ZipFile(file, "w") as archive:
            for k, (name, matrix) in enumerate(named, 1):
                with archive.open(f"{name}.npy" if plain else f"A{k}.npy", "w", force_zip64=True) as member:
                    np.save(member, matrix, allow_pickle=False)
        return [file]

    def _write_sparse(self, named: list[tuple[str, Any]]) -> list[str]:
        from scipy.sparse import save_npz

        files = [self.new_file(".npz") for _ in named]
        for file, (_, matrix) in zip(files, named, strict=True):
            save_npz(file, matrix.tocsc(), compressed=False)
        return files

    def _write_exact(self, named: list[tuple[str, Any]]) -> list[str]:
        rows = [[[self._spell(entry) for entry in row] for row in _rows(matrix)] for _, matrix in named]
        return [self.json_file({"names": [name for name, _ in named], "matrices": rows})]

    def _spell(self, entry: Any) -> str:
        if not hasattr(entry, "free_symbols"):
            return str(entry)
        from ._sympy import spell

        return spell(entry, self.symbols)


def _name_paths(named: list[tuple[str, Any]]) -> list[str]:
    return [path(file) for _, file in named]


def _rows(matrix: Any) -> Any:
    return (matrix.toarray() if is_sparse(matrix) else matrix).tolist()


def _depth(value: Any) -> int:
    """2 for a matrix, and 3 for a stack or a list of matrices."""
    if hasattr(value, "shape"):
        depth = len(value.shape)
        boxed = isinstance(value, np.ndarray) and value.dtype == object and value.size > 0
        return depth + (_depth(value.flat[0]) if boxed else 0)
    return 1 + _depth(value[0]) if isinstance(value, list | tuple) and value else 0


def _members(matrices: Any) -> list[Any]:
    if is_path(matrices) or _depth(matrices) == 2:
        return [matrices]
    if not isinstance(matrices, Iterable):
        raise ValueError(f"expected matrices or paths, not {type(matrices).__name__}")
    return [member for item in matrices for member in (list(item) if _depth(item) == 3 else [item])]


def _matrix(name: str, value: Any) -> Any:
    if is_path(value):
        return value
    matrix = value.as_immutable() if is_sympy(value) else value if is_sparse(value) else np.asarray(value)
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1] or matrix.shape[0] == 0:
        raise ValueError(f"{name} has the shape {matrix.shape}; give square matrices, or a stack of shape N×n×n")
    return matrix
