"""What the functions return."""

from __future__ import annotations

import dataclasses
import itertools
import textwrap
import warnings
from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, SupportsIndex

from ._floating import FloatingForm
from ._java import BlockformWarning
from ._objects import as_array, is_sparse
from ._picture import Picture

if TYPE_CHECKING:
    from ._symbolic import SymbolicForm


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


def _is_key(value: object) -> bool:
    return isinstance(value, str | SupportsIndex) and getattr(value, "shape", ()) == ()


@dataclass(frozen=True, eq=False, repr=False)
class Result:
    report: Mapping[str, Any]
    """Every key of the command's JSON report."""
    _picture: Picture | None

    @property
    def notes(self) -> tuple[str, ...]:
        return tuple(self.report.get("notes", ()))

    def __repr__(self) -> str:
        lines = [f"    {name}={text}," for name, text in self._shown().items() if text not in ("None", "()")]
        return "\n".join([f"{type(self).__name__}(", *lines, ")"])

    def _shown(self) -> dict[str, str]:
        names = [field.name for field in dataclasses.fields(self)] + ["notes"]
        return {name: _short(getattr(self, name)) for name in names if name[0] != "_" and name != "report"}

    def _repr_svg_(self) -> str | None:
        return self._picture.svg() if self._picture else None


@dataclass(frozen=True, eq=False, repr=False)
class BlockForm(Result):
    """A basis S, in its columns, in which every S⁻¹AS has the same block shape.

    Whatever is asked of it is computed from the factors of S, in the kind of matrix that it was made of.
    """

    form: str
    sizes: tuple[int, ...]
    classes: tuple[int, ...]
    types: tuple[str, ...]
    finest: str
    residual: float
    condition: float | None
    backend: str
    names: tuple[str, ...]
    """The keys, if the matrices came as a dict."""
    nodes: tuple[Any, ...]
    """The node of each row of S, if the matrices are those of a network."""
    _inputs: tuple[str, ...]
    """The name of each matrix of the set, also of those from files."""
    _rows: bool
    """Whether the caller's matrices act on rows, and so are transposed."""
    _view: FloatingForm | SymbolicForm

    @property
    def S(self) -> Any:
        """A `LinearOperator` where it is a product too large to multiply out."""
        return self._view.S

    @property
    def factors(self) -> tuple[Any, ...]:
        """The matrices whose product is S."""
        return self._view.factors

    def basis(self, j: int) -> Any:
        """The columns of S for block j."""
        return self._view.columns(range(len(self.sizes))[j])

    def blocks(self, k: Any, dense: bool = False) -> list[Any]:
        """The diagonal blocks of S⁻¹XS, for an input by index or name, or for any other matrix."""
        if _is_key(k):
            return self._view.blocks(self._index(k), dense=dense)
        return self._view.split(self._transform(k), dense=dense)

    def transformed(self, k: Any) -> Any:
        """S⁻¹XS with the zeros of the form, for an input by index or name, or for any other matrix."""
        if _is_key(k):
            return self._view.transformed(self._index(k))
        return self._transform(k)

    def coordinates(self, v: Any) -> list[Any]:
        """S⁻¹v, as one array for each block. v is a vector, or has vectors in its columns."""
        vectors = as_array(v, {})
        if len(vectors.shape) not in (1, 2) or vectors.shape[0] != self.report["n"]:
            raise ValueError(f"expected a vector of length {self.report['n']}, not the shape {vectors.shape}")
        return self._view.coordinates(vectors)

    def labels(self, T: Any) -> list[Any]:
        """For each class, the eigenvalues on its copies of a T that commutes with the set."""
        if self.form == "triangular":
            raise ValueError("a commuting matrix need not keep a triangular form; use diagonalize")
        return self._view.labels(self._operator(T))

    def _transform(self, given: Any) -> Any:
        matrix, leak = self._view.transform(self._operator(given))
        if leak:
            share = "" if "modulus" in self.report else f", by about {leak:.1g} of its norm"
            warnings.warn(f"The matrix leaves the blocks{share}; that part is dropped.", BlockformWarning, stacklevel=3)
        return matrix

    def _operator(self, given: Any) -> Any:
        matrix, n = as_array(given, {node: row for row, node in enumerate(self.nodes)}), self.report["n"]
        if matrix.shape != (n, n):
            raise ValueError(f"expected an index, a name or a {n}×{n} matrix, not the shape {matrix.shape}")
        matrix = matrix.T if self._rows else matrix
        return matrix.tocsc() if is_sparse(matrix) else matrix

    def _index(self, k: SupportsIndex | str) -> int:
        if isinstance(k, str):
            return {name: index for names in (self._inputs, self.names) for index, name in enumerate(names)}[k]
        return range(self.report["count"])[k]

    def _shown(self) -> dict[str, str]:
        product = f"<product of {len(self.factors)} factors, each {self.report['n']}×{self.report['n']}>"
        return {"form": "", "S": _short(self.S) if len(self.factors) == 1 else product} | super()._shown()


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
