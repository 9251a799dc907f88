"""Computes with a form over a finite field, whose S is an array of residues."""

from __future__ import annotations

import functools
import math
from typing import Any

import numpy as np

from ._floating import FloatingForm
from ._objects import is_sparse


class ModularForm(FloatingForm):
    def transform(self, given: Any) -> tuple[Any, float]:
        whole = self._product(self._inverse, self._product(self._residues(given), self._residues(self.S)))
        places = np.arange(len(whole))
        inside = np.where(self.layout.kept(places[:, None], places), whole, 0)
        leak = float((inside != whole).any())
        return (inside if self.basis.dense else type(self.S)(inside)), leak

    def coordinates(self, vectors: Any) -> list[Any]:
        solved = self._product(self._inverse, self._residues(vectors))
        return [solved[a:b] for a, b in self.layout.ranges]

    def labels(self, given: Any) -> list[Any]:
        raise ValueError("over a finite field the eigenvalues may lie in a larger one; use blocks(T)")

    @functools.cached_property
    def _prime(self) -> int:
        order = int(self.report["modulus"])
        if any(order % divisor == 0 for divisor in range(2, math.isqrt(order) + 1)):
            raise ValueError(
                f"NumPy does not compute in GF({order}); add the matrix to the set, or save the form as .g"
            )
        return order

    def _residues(self, given: Any) -> Any:
        array = given.toarray() if is_sparse(given) else np.asarray(given)
        if array.dtype.kind not in "biufO" or (array % 1 != 0).any():
            raise ValueError("over a finite field the entries must be integers")
        return (array.astype(object) % self._prime).astype(np.int64)

    def _product(self, left: Any, right: Any) -> Any:
        """In halves of 16 bits, so that no sum passes 2⁶³."""
        high, low = np.divmod(left, 1 << 16)
        return ((high @ right % self._prime << 16) + low @ right % self._prime) % self._prime

    @functools.cached_property
    def _inverse(self) -> Any:
        """By Gauss and Jordan."""
        prime, n = self._prime, self.basis.n
        rows = np.hstack([self._residues(self.S), np.eye(n, dtype=np.int64)])
        for k in range(n):
            pivot = k + np.flatnonzero(rows[k:, k])[0]
            rows[[k, pivot]] = rows[[pivot, k]]
            rows[k] = rows[k] * pow(int(rows[k, k]), -1, prime) % prime
            others = np.setdiff1d(np.flatnonzero(rows[:, k]), [k])
            rows[others] = (rows[others] - np.outer(rows[others, k], rows[k])) % prime
        return rows[:, n:]
