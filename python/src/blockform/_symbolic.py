"""Computes with a form whose S is a SymPy matrix. What must vanish is judged in floating point, at a random point."""

from __future__ import annotations

import functools
import math
import random
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import sympy

from ._floating import FloatingForm
from ._layout import Layout
from ._objects import is_path, is_sparse, is_sympy
from ._saved import Exact


class SymbolicForm:
    """`section` is the key of this form in an analysis."""

    def __init__(self, report: Mapping[str, Any], saved: Exact, section: Sequence[str], given: Sequence[Any]) -> None:
        self.report = report
        self.layout = Layout(report)
        self.saved = saved
        self._section = section
        self._given = given
        self.S = saved.matrix("", *section, "S")
        self.factors = (self.S,)

    def columns(self, block: int) -> Any:
        return self.S[:, slice(*self.layout.ranges[block])]

    def split(self, matrix: Any, *, dense: bool) -> list[Any]:
        return [matrix[a:b, a:b] for a, b in self.layout.ranges]

    def blocks(self, k: int, *, dense: bool) -> list[Any]:
        blocks = [self.saved.matrix("", *self._section, "blocks", k, j) for j in range(len(self.layout.sizes))]
        return list(map(sympy.Matrix, blocks)) if dense else blocks

    def transformed(self, k: int) -> Any:
        if not self.layout.triangular:
            return sympy.diag(*self.blocks(k, dense=False))
        # A saved result holds only the diagonal blocks.
        if k >= len(self._given) or any(map(is_path, self._given)) or not is_sympy(self._given[k]):
            raise ValueError("this needs all matrices in SymPy, and no option that changes them; use blocks(k)")
        return self._masked(self._conjugated(self._given[k]))

    def transform(self, given: Any) -> tuple[Any, float]:
        matrix = _symbolic(given)
        whole = self._conjugated(matrix)
        inside = self._masked(whole)
        if "modulus" in self.report:
            return inside, float(inside != whole)
        return inside, self._rounded.transform(_at_a_point(matrix))[1]

    def coordinates(self, vectors: Any) -> list[Any]:
        solved = self._tidy(self._inverse * _symbolic(vectors))
        return [solved[a:b, :] for a, b in self.layout.ranges]

    def labels(self, given: Any) -> list[Any]:
        if "modulus" in self.report:
            raise ValueError("over a finite field the eigenvalues may lie in a larger one; use blocks(T)")
        matrix = _symbolic(given)
        rounded = self._rounded.labels(_at_a_point(matrix))
        if not self.report["exact"] and not matrix.free_symbols:
            return [list(map(sympy.sympify, values)) for values in rounded]
        whole = self._conjugated(matrix)
        return [
            self._eigenvalues(whole, blocks, scalar=len(values) == len(blocks))
            for blocks, values in zip(self.layout.copies, rounded, strict=True)
        ]

    def claim(self) -> tuple[Mapping[str, Any], dict[str, Sequence[Any]]]:
        content = self.saved.content
        own = content[self._section[0]] if self._section else content
        return {"format": content["format"], "roots": content.get("roots"), **own}, {}

    def _eigenvalues(self, whole: Any, blocks: list[int], *, scalar: bool) -> list[Any]:
        """Of the partial trace, or else of all copies together, without the multiplicity that they have in common."""
        size, places = self.layout.sizes[blocks[0]], [slice(*self.layout.ranges[j]) for j in blocks]
        if scalar:
            part = sympy.Matrix([[whole[rows, columns].trace() / size for columns in places] for rows in places])
        else:
            part = whole[places[0].start : places[-1].stop, places[0].start : places[-1].stop]
        counts = {part[0, 0]: 1} if part.rows == 1 else part.expand(complex=not part.free_symbols).eigenvals()
        common = 1 if scalar else math.gcd(size, *counts.values())
        values = [value for value, count in counts.items() for _ in range(count // common)]
        return sorted(values, key=lambda value: np.round(_at_a_point(sympy.Matrix([value]))[0, 0], 9))

    def _conjugated(self, matrix: Any) -> Any:
        return self._tidy(self._inverse * matrix * self.S)

    def _masked(self, whole: Any) -> Any:
        return sympy.Matrix(*whole.shape, lambda i, j: whole[i, j] if self.layout.kept(int(i), int(j)) else 0)

    def _tidy(self, matrix: Any) -> Any:
        prime = self.report.get("modulus")
        return matrix.applyfunc(lambda entry: entry % prime) if prime else matrix.expand()

    @functools.cached_property
    def _inverse(self) -> Any:
        order = self.report.get("modulus")
        if order and not sympy.isprime(order):
            raise ValueError(f"SymPy does not compute in GF({order}); use blocks(k), or save the form as .g")
        return self.S.inv_mod(order) if order else self.S.H if self.report["by"] == "unitary" else self.S.inv()

    @functools.cached_property
    def _rounded(self) -> FloatingForm:
        basis = _at_a_point(self.S)
        # Only a diagonal form is asked whether a matrix commutes with its set.
        count = 0 if self.layout.triangular else self.report["count"]
        inputs = [basis @ _at_a_point(self.transformed(k)) @ np.linalg.inv(basis) for k in range(count)]
        return FloatingForm({**self.report, "digits": self.saved.content.get("digits")}, [basis], inputs, ())


def _symbolic(given: Any) -> Any:
    return given if is_sympy(given) else sympy.Matrix(given.toarray() if is_sparse(given) else given)


def _at_a_point(matrix: Any) -> Any:
    """Each symbol and each undefined function has a value between 1 and 2, which its name fixes."""
    unknowns = matrix.free_symbols | matrix.atoms(sympy.core.function.AppliedUndef, sympy.Derivative)
    point = {unknown: sympy.Float(1 + random.Random(str(unknown)).random()) for unknown in unknowns}
    return np.array(matrix.xreplace(point).evalf().tolist(), complex)
