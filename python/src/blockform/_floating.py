"""Computes with a form whose S is an array of doubles."""

from __future__ import annotations

import functools
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from ._basis import Basis, inverse, multiply
from ._labels import eigenvalues_on_copies
from ._layout import Layout
from ._objects import is_sympy

DEFAULT_TOLERANCE = 1e-10
PROBES = 4
MARGIN = 3
"""For the error of an estimate by probes, and for sums of inputs, whose residuals add up."""
ROUNDING = 100 * np.finfo(float).eps


class FloatingForm:
    """`exact` has the transformed inputs where exact arithmetic gave them."""

    def __init__(
        self, report: Mapping[str, Any], factors: Sequence[Any], inputs: Sequence[Any], exact: Sequence[Any]
    ) -> None:
        self.report = report
        self.layout = Layout(report)
        self.basis = Basis(factors, unitary=report["by"] == "unitary")
        self._inputs = inputs
        self._exact = exact

    @property
    def S(self) -> Any:
        return self.basis.whole

    @property
    def factors(self) -> tuple[Any, ...]:
        return self.basis.factors

    def columns(self, block: int) -> Any:
        return self.basis.columns(*self.layout.ranges[block])

    def split(self, matrix: Any, *, dense: bool) -> list[Any]:
        return self.layout.split(matrix, dense=dense)

    def blocks(self, k: int, *, dense: bool) -> list[Any]:
        return self.split(self.transformed(k), dense=dense)

    def transformed(self, k: int) -> Any:
        if self.report.get("parameters"):
            raise ValueError("an array cannot hold parameters; give the matrices in SymPy")
        if self._exact:
            return self._exact[k].copy()
        matrix = self.numbers(self._inputs[k])
        return _real_if_so(self._masked(matrix) if self.layout.triangular else self._on_first_copies(matrix))

    def transform(self, given: Any) -> tuple[Any, float]:
        """S⁻¹XS with the zeros of the form, and the relative size of what they hide, if it is more than noise."""
        matrix = self.numbers(given)
        inside = self._masked(matrix) if self.layout.triangular else self.basis.diagonal(matrix, self.layout.block_of)
        return _real_if_so(inside), self._leak(matrix, inside)

    def coordinates(self, vectors: Any) -> list[Any]:
        solved = self.basis.solve(doubles(vectors if isinstance(vectors, np.ndarray) else _array(vectors)))
        return [solved[a:b] for a, b in self.layout.ranges]

    def labels(self, given: Any) -> list[Any]:
        matrix = self.numbers(given)
        self._check_commutes(matrix)
        layout = self.layout
        inside = self.basis.diagonal(matrix, np.asarray(layout.classes)[layout.block_of])
        # Between indecomposable classes a commuting matrix is nilpotent, and changes no eigenvalue.
        if self.basis.unitary and self._leak(matrix, inside):
            raise ValueError("this matrix mixes the classes, since it does not commute with the adjoints of the set")
        local = not self.basis.unitary and self.report["over"] == "complex" and self.report["finest"] != "unknown"
        noise = self._allowance() * np.max(abs(matrix).sum(axis=0))
        labels = []
        for blocks in layout.copies:
            a, b = layout.ranges[blocks[0]][0], layout.ranges[blocks[-1]][1]
            labels.append(eigenvalues_on_copies(inside[a:b, a:b], len(blocks), noise, local=local))
        return labels

    def claim(self) -> tuple[Mapping[str, Any], dict[str, Sequence[Any]]]:
        """The form as `verify` reads it, and the arrays that stand for its matrices."""
        claim = {"format": 1, **self.report, "factors": [{"shape": [self.basis.n] * 2, "entries": []}]}
        arrays: dict[str, Sequence[Any]] = {"factors": self.factors}
        # As in a saved result, a product that is too large to multiply out comes without blocks.
        if self.basis.fits():
            arrays["transformed"] = [self.transformed(k) for k in range(self.report["count"])]
        if claim["exact"] and "modulus" not in claim:
            if claim["over"] == "rational":
                raise ValueError("a form over the rationals is checked exactly; save it with output='x.json'")
            finest = "numerical" if claim["finest"] == "proven" else claim["finest"]
            claim |= {"exact": False, "backend": "double", "tolerance": DEFAULT_TOLERANCE, "finest": finest}
            claim["digits"] = None
        return claim, arrays

    def numbers(self, given: Any) -> Any:
        matrix = doubles(_array(given) if is_sympy(given) else given)
        if not np.isfinite(matrix if isinstance(matrix, np.ndarray) else matrix.data).all():
            raise ValueError("an entry is NaN or infinite")
        return matrix

    def _masked(self, matrix: Any) -> Any:
        whole = self.basis.transformed(matrix)
        if self.basis.dense:
            places = np.arange(self.basis.n)
            return np.where(self.layout.kept(places[:, None], places), whole, 0)
        from scipy.sparse import coo_array, csc_array

        entries = coo_array(whole)
        kept = self.layout.kept(entries.row, entries.col)
        return csc_array((entries.data[kept], (entries.row[kept], entries.col[kept])), shape=entries.shape)

    def _on_first_copies(self, matrix: Any) -> Any:
        """An input's blocks: by least squares, to which the condition of S does no harm, and the same on all copies."""
        first = self.basis.diagonal(matrix, self._first_copies, adjoint=True)
        first = first if self.basis.unitary else multiply(self._inverse_gram, first)
        source = self.layout.first_copy_of
        if self.basis.dense:
            for a, b in self.layout.ranges:
                first[a:b, a:b] = first[source[a] : source[a] + b - a, source[a] : source[a] + b - a]
            return first
        from scipy.sparse import csc_array

        spread = csc_array(first)[:, source]
        shift = np.repeat(np.arange(len(source)) - source, np.diff(spread.indptr))
        return csc_array((spread.data, spread.indices + shift, spread.indptr), shape=spread.shape)

    @functools.cached_property
    def _first_copies(self) -> Any:
        source = self.layout.first_copy_of
        return np.where(source == np.arange(len(source)), self.layout.block_of, -1)

    @functools.cached_property
    def _inverse_gram(self) -> Any:
        if self.basis.dense:
            identity = np.eye(self.basis.n)
        else:
            from scipy.sparse import csc_array, eye

            identity = csc_array(eye(self.basis.n))
        return inverse(self.basis.diagonal(identity, self.layout.block_of, adjoint=True))

    def _probes(self) -> Any:
        """‖M·probes‖ estimates the Frobenius norm of M."""
        return np.random.default_rng(0).standard_normal((self.basis.n, PROBES)) / np.sqrt(PROBES)

    def _allowance(self) -> float:
        """The relative error that the entries of S⁻¹XS may have."""
        condition = self.report["condition"] or 1
        digits = self.report.get("digits")
        tolerance = self.report["tolerance"] or max(DEFAULT_TOLERANCE, 10.0 ** (1 - digits) if digits else 0)
        return float(MARGIN * max(tolerance, (self.report["residual"] + ROUNDING) * condition))

    def _leak(self, matrix: Any, inside: Any) -> float:
        probes, scale = self._probes(), abs(matrix).max() or 1
        outside = self.basis.solve(matrix @ self.basis.times(probes) / scale) - inside @ probes / scale
        spread, norm = _norms(matrix, probes, scale)
        leak = np.linalg.norm(outside)
        noise = self._allowance() * spread + ROUNDING * norm * (self.report["condition"] or 1)
        return float(leak / max(spread, leak)) if leak > noise else 0.0

    def _check_commutes(self, matrix: Any) -> None:
        probes, scale = self._probes(), abs(matrix).max() or 1
        spread, norm = _norms(matrix, probes, scale)
        # An error E of an input adds 2‖T‖₂·‖E‖ at most, and ‖T‖₂² ≤ ‖T‖₁·‖T‖∞.
        sums = [np.max(abs(matrix / scale).sum(axis=axis)) for axis in (0, 1)]
        gain = 2 * min(spread, np.sqrt(sums[0] * sums[1]))
        for k, given in enumerate(self._inputs):
            if given is None:
                raise ValueError("an array cannot hold parameters; give the matrices in SymPy")
            other = self.numbers(given)
            unit = abs(other).max() or 1
            commutator = matrix @ (other @ probes / unit) / scale - other @ (matrix @ probes / scale) / unit
            other_spread, other_norm = _norms(other, probes, unit)
            if np.linalg.norm(commutator) > self._allowance() * gain * other_spread + ROUNDING * norm * other_norm:
                raise ValueError(f"this matrix does not commute with input {k}, so it labels no sectors")


def doubles(array: Any) -> Any:
    if array.dtype.kind in "OU":
        try:
            return _real_if_so(array.astype(complex))
        except (TypeError, ValueError):
            raise ValueError("the entries must be numbers, unless the form was made of SymPy matrices") from None
    return array.astype(complex if array.dtype.kind == "c" else float, copy=False)


def _array(matrix: Any) -> Any:
    return np.array(matrix.tolist(), object) if is_sympy(matrix) else matrix.toarray()


def _real_if_so(matrix: Any) -> Any:
    values = matrix if isinstance(matrix, np.ndarray) else matrix.data
    return matrix.real.copy() if values.dtype.kind == "c" and not values.imag.any() else matrix


def _norms(matrix: Any, probes: Any, scale: float) -> tuple[float, float]:
    """Estimates of the norm of X/scale, without its scalar part and with it."""
    images = matrix @ probes / scale
    shift = (matrix.diagonal() / scale).mean()
    return float(np.linalg.norm(images - shift * probes)), float(np.linalg.norm(images))
