"""What the functions return."""

from __future__ import annotations

import dataclasses
import itertools
import textwrap
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from ._inputs import is_sympy
from ._saved import Arrays, Exact, as_json


def _short(value: Any) -> str:
    """One line, whatever the size."""
    if isinstance(value, BlockForm):
        return f"<BlockForm with sizes {_short(value.sizes)}>"
    if hasattr(value, "shape"):
        return f"<{type(value).__name__} {'×'.join(map(str, value.shape))}>"
    if isinstance(value, tuple) and len(value) > 12:
        runs = [(item, len(list(run))) for item, run in itertools.groupby(map(_short, value))]
        words = [item if count == 1 else f"{item} ×{count}" for item, count in runs]
        return f"({textwrap.shorten(', '.join(words[:40]), 90, placeholder=f' … {len(value)} in all')})"
    if isinstance(value, tuple):
        return f"({textwrap.shorten(', '.join(map(_short, value)), 90, placeholder=' …')})"
    if isinstance(value, Mapping):
        return ", ".join(
            f"{key} {_short(tuple(item) if isinstance(item, list) else item)}" for key, item in value.items()
        )
    return f"{value:.9g}" if isinstance(value, float) else textwrap.shorten(repr(value), 100, placeholder=" …")


@dataclass(frozen=True, eq=False, repr=False)
class Result:
    report: Mapping[str, Any]
    """Every key of the command's JSON report."""
    _svg: str | None

    @property
    def notes(self) -> tuple[str, ...]:
        return tuple(self.report.get("notes", ()))

    def __repr__(self) -> str:
        names = [field.name for field in dataclasses.fields(self)] + ["notes"]
        shown = {name: getattr(self, name) for name in names if name[0] != "_" and name != "report"}
        lines = [f"    {name}={_short(value)}," for name, value in shown.items() if _short(value) not in ("None", "()")]
        return "\n".join([f"{type(self).__name__}(", *lines, ")"])

    def _repr_svg_(self) -> str | None:
        return self._svg


@dataclass(frozen=True, eq=False, repr=False)
class BlockForm(Result):
    """A basis S, in its columns, in which every S⁻¹AS has the same block shape."""

    form: str
    S: Any
    sizes: tuple[int, ...]
    classes: tuple[int, ...]
    types: tuple[str, ...]
    finest: str
    residual: float
    condition: float | None
    backend: str
    names: tuple[str, ...]
    """The keys, if the matrices came as a dict."""
    _saved: Arrays | Exact
    _section: tuple[str, ...]
    """The key of this form in an analysis."""
    _given: tuple[Any, ...]

    def blocks(self, k: int | str) -> list[Any]:
        """The diagonal blocks of S⁻¹AS, for the matrix with this index or name."""
        if isinstance(self._saved, Exact):
            return [self._saved.matrix("", *self._section, "blocks", self._index(k), b) for b in range(len(self.sizes))]
        matrix = self.transformed(k)
        return [matrix[a:b, a:b] for a, b in itertools.pairwise([0, *itertools.accumulate(self.sizes)])]

    def transformed(self, k: int | str) -> Any:
        """S⁻¹AS, for the matrix with this index or name."""
        if isinstance(self._saved, Exact):
            return self._exact_transformed(self._index(k))
        if self.report.get("parameters"):
            raise ValueError("an array cannot hold parameters; give the matrices in SymPy")
        matrix = self._saved.matrix("_".join([*self._section, f"T{self._index(k) + 1}"]))
        if matrix is None:
            raise ValueError("the transformed matrices were too large to keep; use S, or save them with output='x.mat'")
        return matrix if not isinstance(self.S, np.ndarray) or isinstance(matrix, np.ndarray) else matrix.toarray()

    def _exact_transformed(self, k: int) -> Any:
        import sympy

        if self.form != "triangular":
            return sympy.diag(*self.blocks(k))
        # A saved result holds only the diagonal blocks.
        if len(self._given) != self.report["count"] or not is_sympy(self._given[k]):
            raise ValueError("this needs all matrices in SymPy; use blocks(k)")
        prime = self.report.get("modulus")
        if prime:
            return (self.S.inv_mod(prime) * self._given[k] * self.S).applyfunc(lambda entry: entry % prime)
        return ((self.S.H if self.report["by"] == "unitary" else self.S.inv()) * self._given[k] * self.S).expand()

    def _index(self, k: int | str) -> int:
        if isinstance(k, str):
            return {name: index for index, name in enumerate(self.names)}[k]
        return int(range(self.report["count"])[k])

    def _claim(self) -> Mapping[str, Any]:
        """The form as `verify` reads it, with the entries that the caller has."""
        if isinstance(self._saved, Exact):
            content = self._saved.content
            own = content[self._section[0]] if self._section else content
            return {"format": content["format"], "roots": content.get("roots"), **own}
        claim = {"format": 1, **self.report, "S": as_json(self.S)}
        claim["blocks"] = [list(map(as_json, self.blocks(k))) for k in range(self.report["count"])]
        if claim["exact"] and "modulus" not in claim:
            if claim["over"] == "rational":
                raise ValueError("a form over the rationals is checked exactly; save it with output='x.json'")
            finest = "numerical" if self.finest == "proven" else self.finest
            claim |= {"exact": False, "backend": "double", "tolerance": 1e-10, "finest": finest, "digits": None}
        return claim


@dataclass(frozen=True, eq=False, repr=False)
class Analysis(Result):
    """All three forms. There is no unitary one over a finite field."""

    recommended: str | None
    triangular: BlockForm
    unitary: BlockForm | None
    invertible: BlockForm


@dataclass(frozen=True, eq=False, repr=False)
class Subspaces(Result):
    """The common invariant subspaces, each spanned by the columns of a matrix."""

    finite: bool
    counts: tuple[int, ...] | None
    """How many there are of each dimension 0…n, where that is known."""
    minimal: tuple[tuple[Any, ...], ...]
    """For each class of minimal subspaces, a basis of each copy. Their combinations span the others."""
    listed: tuple[Any, ...]
    complete: bool


@dataclass(frozen=True, eq=False, repr=False)
class Commutant(Result):
    """The matrices that commute with a set."""

    dimension: int
    basis: tuple[Any, ...]


@dataclass(frozen=True, eq=False, repr=False)
class Equivalence(Result):
    """Whether S⁻¹AS = B for some S and each pair. True if so."""

    equivalent: bool
    S: Any
    reason: str | None

    def __bool__(self) -> bool:
        return self.equivalent


@dataclass(frozen=True, eq=False, repr=False)
class Verdict(Result):
    """Whether a result holds. True if so."""

    holds: bool
    reason: str | None

    def __bool__(self) -> bool:
        return self.holds


@dataclass(frozen=True, eq=False, repr=False)
class Reduction(Result):
    """The blocks, variables, constraints and nonzeros of a semidefinite program and of its reduction."""

    reduced: bool
    before: Mapping[str, Any]
    after: Mapping[str, Any]
    residual: float


@dataclass(frozen=True, eq=False, repr=False)
class Lift(Result):
    """The objectives and the relative errors of a lifted solution."""

    primal: float
    dual: float
    gap: float
    errors: Mapping[str, float]
