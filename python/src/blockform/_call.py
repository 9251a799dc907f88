"""One run of a command: its scratch folder, its options and its saved result."""

from __future__ import annotations

import os
import tempfile
import warnings
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, Literal, TypedDict

from . import _java
from ._inputs import Inputs, is_path, is_sparse, is_sympy, path
from ._saved import Arrays, Exact

PathLike = str | os.PathLike[str]


class Options(TypedDict, total=False):
    """The options of the command line. Each command takes those that it takes there; None is the default."""

    by: Literal["unitary", "invertible"] | None
    backend: str | None
    over: Literal["complex", "real", "rational"] | None
    modulus: int | None
    tolerance: float | None
    seed: int | None
    digits: int | None
    explain: bool
    sparse: bool | None
    graph: Literal["undirected", "directed"] | None
    clusters: PathLike | Sequence[object] | None
    commuting: Any
    dimension: int | None
    hermitian: bool
    output: PathLike | Sequence[PathLike] | None


SWITCHES = {"explain", "sparse", "hermitian"}


class Call:
    """A context whose end removes every scratch file."""

    def __init__(self, command: str, options: Mapping[str, Any]) -> None:
        for name in options.keys() - Options.__annotations__.keys():
            raise TypeError(f"{command}() got an unexpected keyword argument {name!r}")
        self._command = command
        self._options = {name: value for name, value in options.items() if value is not None}
        self._scratch = tempfile.TemporaryDirectory(prefix="blockform-")
        self.inputs = Inputs(Path(self._scratch.name))
        self.svg: str | None = None

    def __enter__(self) -> Call:
        return self

    def __exit__(self, *_: object) -> None:
        self._scratch.cleanup()

    def report(self, files: list[str], *, depth: int = 0) -> Mapping[str, Any]:
        """Runs the command. The depth counts the frames between this and the public function."""
        words = [word for name, value in self._options.items() for word in self._words(name, value)]
        report = _java.run([self._command, *words, *files], self.inputs.folder)
        for note in report["notes"]:
            warnings.warn(note, _java.BlockformWarning, stacklevel=3 + depth)
        return report

    def result(self, files: list[str], *, picture: bool = False) -> tuple[Mapping[str, Any], Arrays | Exact]:
        """Runs the command, and reads its matrices in the kind of the input."""
        given = self.inputs.given
        exact = any(map(is_sympy, given))
        if all(map(is_sympy, given)):
            self._prefer_exact()
        if not exact and any(map(is_sparse, given)):
            self._options.setdefault("sparse", True)
        file, svg = (self.inputs.folder / f"result{ending}" for ending in (".json" if exact else ".npz", ".svg"))
        report = self.report([*files, f"--output={file}", *[f"--output={svg}"] * picture], depth=1)
        self.svg = svg.read_text(encoding="utf-8") if picture else None
        return report, Exact(file, self.inputs.symbols) if exact else Arrays(file, report["n"])

    def _prefer_exact(self) -> None:
        """By itself, the command line computes a large set in floating point."""
        import sympy

        rounded = any(matrix.has(sympy.Float) for matrix in self.inputs.given)
        if not rounded and not self._options.keys() & {"backend", "modulus", "tolerance"}:
            self._options["backend"] = "exact"

    def _words(self, name: str, value: Any) -> list[str]:
        if name in SWITCHES:
            return [f"--{name}"] if value else []
        if name == "output":
            return [f"--output={path(file)}" for file in ([value] if is_path(value) else value)]
        if name == "commuting":
            value = self.inputs.file(value)
        elif name == "clusters" and not (isinstance(value, str) and value == "auto"):
            value = path(value) if is_path(value) else self._cluster_file(value)
        return [f"--{name}={value}"]

    def _cluster_file(self, labels: Sequence[object]) -> str:
        """Numbers the clusters as they appear, so that any label will do."""
        if isinstance(labels, Mapping):
            raise ValueError("clusters takes one label for each row, 'auto' or a path")
        numbers: dict[object, int] = {}
        file = Path(self.inputs.new_file(".txt"))
        file.write_text("".join(f"{numbers.setdefault(label, len(numbers))}\n" for label in labels), encoding="ascii")
        return str(file)
