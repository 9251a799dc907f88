"""Turns the caller's matrices into the operands of a command line."""

from __future__ import annotations

import itertools
import json
import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

import numpy as np

from ._names import Names
from ._objects import as_array, is_channel, is_graph, is_operator, is_path, is_sparse, is_sympy, kraus_operators
from ._wire import Attachment


def path(value: Any) -> str:
    """Absolute, so that no name is taken for an option, for standard input or for an attachment."""
    return str(Path(value).absolute())


class Inputs:
    """The matrices of one call. They are copied once, so that a result does not change with them."""

    def __init__(self) -> None:
        self.attachments: dict[str, Attachment] = {}
        self.given: list[Any] = []
        self.arrays: list[Any] = []
        """Those that cross as arrays, in that order."""
        self.count = 0
        """Of the first set, as are the keys and the nodes."""
        self.keys: tuple[str, ...] = ()
        self.nodes: dict[Any, int] = {}
        self.names = Names()
        self.rounded: str | None = None
        """What no double holds, but had to become one."""

    def files(self, matrices: Any) -> list[str]:
        """Adds a set, and returns its operands in order."""
        if isinstance(matrices, Mapping):
            if any(map(is_path, matrices.values())):
                raise ValueError("a dict holds matrices; give paths in a list")
            items = [item for name, value in matrices.items() for item in _named(str(name), value)]
            self.keys = self.keys if self.given else tuple(name for name, _ in items)
        else:
            items = [(f"A{k}", item) for k, item in enumerate(_members(matrices), 1)]
        if not items:
            raise ValueError("the set is empty: give at least one matrix")
        # Each set of graphs has its own rows, since those of two that are compared need not share their nodes.
        in_order = dict.fromkeys(node for _, item in items if is_graph(item) for node in item)
        nodes = {node: row for row, node in enumerate(in_order)}
        if not self.given:
            self.count, self.nodes = len(items), nodes
        named = [(name, item if is_path(item) else _snapshot(name, as_array(item, nodes))) for name, item in items]
        shapes = {matrix.shape: name for name, matrix in named if not is_path(matrix)}
        if len(shapes) > 1:
            raise ValueError("the sizes must be equal, but " + " and ".join(f"{v} is {k}" for k, v in shapes.items()))
        self.given += [matrix for _, matrix in named]
        self.names.reserve(name for name, _ in named)
        operands = []
        for add, run in itertools.groupby(named, lambda item: self._adder(item[1])):
            operands += add(list(run))
        return operands

    def file(self, matrices: Any) -> str:
        """Adds a set that the command line takes as one file."""
        files = self.files(matrices)
        return files[0] if len(files) == 1 else self.attach(tuple(files))

    def attach(self, content: Attachment, ending: str = "") -> str:
        name = f"input{len(self.attachments) + 1}{ending}"
        self.attachments[name] = content
        return name

    def json_file(self, content: object) -> str:
        return self.attach(json.dumps(content).encode(), ".json")

    def spell(self, entry: Any) -> str:
        if not hasattr(entry, "free_symbols"):
            return str(entry)
        from ._sympy import spell

        text, rounded = spell(entry, self.names)
        self.rounded = self.rounded or rounded
        return text

    def _adder(self, matrix: Any) -> Any:
        if is_path(matrix):
            return _name_paths
        return self._add_text if is_sympy(matrix) or matrix.dtype.kind in "OU" else self._add_arrays

    def _add_arrays(self, named: list[tuple[str, Any]]) -> list[str]:
        for name, matrix in named:
            values = matrix.data if is_sparse(matrix) else matrix
            if values.dtype.char in "gG" and (values != values.astype(complex)).any():
                self.rounded = f"the long doubles of {name}"
            self.arrays.append(matrix)
        return [self.attach(named)]

    def _add_text(self, named: list[tuple[str, Any]]) -> list[str]:
        rows = [[[self.spell(entry) for entry in row] for row in matrix.tolist()] for _, matrix in named]
        return [self.json_file({"names": [name for name, _ in named], "matrices": rows})]


def numbered_names(result: str, inputs: Inputs) -> Names | None:
    """The names x1, x2, … under which earlier releases saved the symbols, if this result has those."""
    if not inputs.names.meanings or not os.path.isfile(result):
        return None
    try:
        saved = set(json.loads(Path(result).read_bytes())["parameters"])
    except (OSError, ValueError, KeyError, TypeError):
        return None  # Java says what is wrong with the file.
    entries = (entry for matrix in inputs.given if is_sympy(matrix) for entry in matrix)
    symbols = dict.fromkeys(symbol for entry in entries for symbol in sorted(entry.free_symbols, key=str))
    names = Names()
    for k, symbol in enumerate(symbols, 1):
        names.assign(symbol, f"x{k}")
    return names if saved == names.meanings.keys() != inputs.names.meanings.keys() else None


def _name_paths(named: list[tuple[str, Any]]) -> list[str]:
    return [path(file) for _, file in named]


def _named(name: str, value: Any) -> list[tuple[str, Any]]:
    if is_channel(value):
        return [(f"{name}_{k}", operator) for k, operator in enumerate(kraus_operators(value), 1)]
    return [(name, value)]


def _depth(value: Any) -> int:
    """2 for a matrix, and 3 for a stack or a list of matrices."""
    if hasattr(value, "shape"):
        depth = len(value.shape)
        boxed = isinstance(value, np.ndarray) and value.dtype == object and value.size > 0
        return depth + (_depth(value.flat[0]) if boxed else 0)
    if isinstance(value, list | tuple):
        return 1 + _depth(value[0]) if value else 0
    return 3 if is_channel(value) else 2 if is_operator(value) else 0


def _members(matrices: Any) -> list[Any]:
    if is_path(matrices) or _depth(matrices) == 2:
        return [matrices]
    if is_channel(matrices):
        return kraus_operators(matrices)
    if not isinstance(matrices, Iterable):
        raise ValueError(f"expected matrices or paths, not {type(matrices).__name__}")
    return [member for item in matrices for member in (_members(item) if _depth(item) == 3 else [item])]


def _snapshot(name: str, matrix: Any) -> Any:
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1] or matrix.shape[0] == 0:
        raise ValueError(f"{name} has the shape {matrix.shape}; give square matrices, or a stack of shape N×n×n")
    if is_sympy(matrix):
        return matrix.as_immutable()
    if matrix.dtype.kind not in "biufcOU":
        raise ValueError(f"{name} has the type {matrix.dtype}, which is not a number; convert it with astype(float)")
    if is_sparse(matrix):
        from scipy.sparse import csc_array

        return csc_array(matrix, copy=True)
    return np.array(matrix, order="F" if matrix.flags.f_contiguous else "C")
