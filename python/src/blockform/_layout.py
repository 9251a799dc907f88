"""Where the blocks of a form lie."""

from __future__ import annotations

import functools
import itertools
from collections.abc import Mapping
from typing import Any

import numpy as np


class Layout:
    def __init__(self, report: Mapping[str, Any]) -> None:
        self.sizes: list[int] = report["sizes"]
        self.classes: list[int] = report["classes"]
        self.triangular: bool = report["form"] == "triangular"

    @functools.cached_property
    def ranges(self) -> list[tuple[int, int]]:
        return list(itertools.pairwise([0, *itertools.accumulate(self.sizes)]))

    @functools.cached_property
    def block_of(self) -> Any:
        """The block of each column."""
        return np.repeat(np.arange(len(self.sizes)), self.sizes)

    @functools.cached_property
    def first_copy_of(self) -> Any:
        """For each column, the same column of the first block of its class."""
        starts = np.cumsum([0, *self.sizes[:-1]])
        first = np.unique(self.classes, return_index=True)[1][self.classes]
        return np.arange(len(self.block_of)) + (starts[first] - starts)[self.block_of]

    @functools.cached_property
    def copies(self) -> list[list[int]]:
        """The blocks of each class."""
        members: list[list[int]] = [[] for _ in range(max(self.classes) + 1)]
        for block, label in enumerate(self.classes):
            members[label].append(block)
        return members

    def kept(self, rows: Any, columns: Any) -> Any:
        """Whether the form may have entries at these places."""
        above, beside = self.block_of[rows], self.block_of[columns]
        return above <= beside if self.triangular else above == beside

    def split(self, matrix: Any, *, dense: bool = False) -> list[Any]:
        """The diagonal blocks, each with memory of its own."""
        if isinstance(matrix, np.ndarray):
            return [matrix[a:b, a:b].copy() for a, b in self.ranges]
        blocks = (matrix[a:b, a:b] for a, b in self.ranges)
        return [block.toarray() if dense else block for block in blocks]
