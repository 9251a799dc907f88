"""One run of a command: its options, its report and the matrices of its result."""

from __future__ import annotations

import collections
import copy
import dataclasses
import json
import warnings
from collections.abc import Mapping
from typing import Any

from . import _java, _server
from ._inputs import Inputs
from ._names import Names
from ._objects import is_sparse, is_sympy
from ._options import Options, words
from ._picture import Picture, forms_of
from ._progress import Progress
from ._saved import LARGEST_DENSE, Arrays, Exact
from ._wire import Request

ANSWERED, SAYS_NO, BAD_INPUT = 0, 1, 2
FORM_COMMANDS = ("diagonalize", "triangularize", "analyze")
ADVICE = "splits over a larger field"
"""Marks a note that is no reason to doubt the result, and so no warning."""
MISSING: Any = object()


class Call:
    def __init__(self, command: str, options: Mapping[str, Any]) -> None:
        for name in options.keys() - Options.__annotations__.keys():
            raise TypeError(f"{command}() got an unexpected keyword argument {name!r}")
        self._command = command
        self._options = {name: value for name, value in options.items() if value is not None}
        self._progress = Progress(self._options.pop("progress", None))
        self.digits: int | None = self._options.get("digits")
        self.rows = bool(self._options.get("rows"))
        self.inputs = Inputs()
        self.picture: Picture | None = None

    def files(self, given: Any) -> list[str]:
        """Adds the set. The keyword `matrices` is the set itself, or else chooses from it."""
        if given is MISSING:
            if "matrices" not in self._options:
                raise TypeError(f"{self._command}() needs the matrices")
            given = self._options.pop("matrices")
        elif isinstance(given, Mapping) and "matrices" in self._options:
            chosen = self._options.pop("matrices")
            chosen = chosen.split(",") if isinstance(chosen, str) else list(chosen)
            for name in (name for name in chosen if name not in given):
                raise ValueError(f"there is no matrix {name!r}; the keys are {list(given)}")
            given = {name: given[name] for name in chosen}
        return self.inputs.files(given)

    def unchanged(self) -> list[Any]:
        """The set as it was given; empty if an option makes another of it."""
        changed = self.rows or self._options.keys() & {"coupling", "set", "matrices"}
        return [] if changed else self.inputs.given[: self.inputs.count]

    def again(self, names: Names) -> list[str]:
        """Starts over with the set, whose symbols then have other names."""
        first, self.inputs = self.inputs, Inputs()
        self.inputs.names = names
        given = first.given[: first.count]
        files = self.inputs.files(dict(zip(first.keys, given, strict=True)) if first.keys else given)
        self.inputs.nodes = first.nodes
        return files

    def report(self, files: list[str]) -> Mapping[str, Any]:
        """Runs the command for its report alone."""
        report, _ = self._run(files, "REPORT")
        _warn(report["notes"])
        return report

    def result(self, files: list[str]) -> tuple[Mapping[str, Any], Arrays | Exact]:
        """Runs the command, and takes its matrices in the kind of the input."""
        given = self.inputs.given
        if any(map(is_sympy, given)):
            report, saved = self._symbolic(files)
            _warn(report["notes"])
            return report, saved
        if self.inputs.nodes or any(map(is_sparse, given)):
            self._options.setdefault("sparse", True)
        sparse = bool(self._options.get("sparse") or self._options.get("factored"))
        report, frames = self._run(files, "FACTORS" if sparse else "DENSE")
        if not sparse and report["n"] > LARGEST_DENSE:
            sparse = True
            report["notes"].append("A dense S would not fit, so the matrices are sparse, as with sparse=True.")
        _warn(report["notes"])
        return report, Arrays(frames, self.inputs.arrays, sparse=sparse, residues="modulus" in report)

    def _symbolic(self, files: list[str]) -> tuple[dict[str, Any], Exact]:
        from ._sympy import has_floats, has_transcendentals

        given, options = self.inputs.given, self._options
        if options.get("factored"):
            raise ValueError("SymPy matrices give a whole S; leave out factored")
        exact = all(is_sympy(matrix) and not has_floats(matrix) for matrix in given)
        exact = exact and not options.keys() & {"modulus", "tolerance", "sizes", "set"}
        exact = exact and options.get("backend", "exact") == "exact"
        rounded = exact and (bool(self.inputs.rounded) or any(map(has_transcendentals, given)))
        if exact and not rounded:
            # By itself, the command line computes a large set in floating point.
            options["backend"] = "exact"
        report, frames = self._run(files, "JSON")
        answer = report, Exact(frames["saved"], self.inputs.names)
        if rounded and self._command in FORM_COMMANDS and not report["exact"] and "output" not in options:
            return self._with_constants(report) or answer
        return answer

    def _with_constants(self, rounded: Mapping[str, Any]) -> tuple[dict[str, Any], Exact] | None:
        """The form that holds whatever values π and its like have, if the rounded numbers gave no finer one."""
        call = copy.copy(self)
        call._options = self._options | {"backend": "exact"}
        try:
            report, frames = call._run(call.again(Names(hides_constants=True)), "JSON")
        except (ValueError, _java.NoAnswerError):
            return None
        pairs = list(zip(forms_of(report), forms_of(rounded), strict=True))
        if any(_structure(own) != _structure(other) for own, other in pairs):
            return None
        # That it is finest for these values, only the rounded numbers show.
        for own, other in [*pairs, (report, rounded)]:
            for key in "finest", "notes", "parameters", "generic":
                own.pop(key, None)
                own.update({key: other[key]} if key in other else {})
        return report, Exact(frames["saved"], call.inputs.names)

    def _run(self, files: list[str], wanted: str) -> tuple[dict[str, Any], dict[str, Any]]:
        inputs = self.inputs
        options = [word for name, value in self._options.items() for word in words(name, value, inputs)]
        notes = []
        if inputs.rounded and "--backend=exact" in options:
            options.remove("--backend=exact")
            notes.append(f"The backend exact was not used, since it cannot hold {inputs.rounded}.")
        nodes = tuple(map(str, inputs.nodes)) if self._command != "equivalent" else ()
        request = Request((self._command, *options, *files, "--json"), wanted, inputs.attachments, nodes)
        with self._progress as progress:
            reply = _server.run(request, progress)
        status = int(reply.frames["status"])
        lines = [line.removeprefix("blockform: ") for line in inputs.names.restore(reply.frames["err"]).splitlines()]
        if status not in (ANSWERED, SAYS_NO):
            raise (ValueError if status == BAD_INPUT else _java.NoAnswerError)("\n".join(lines))
        own: dict[str, Any] = json.loads(reply.frames["out"])
        if inputs.rounded and own.get("exact"):
            raise ValueError(f"exact arithmetic cannot hold {inputs.rounded}; take a floating backend")
        unsaved = tuple(word for word in request.words if not word.startswith("--output="))
        self.picture = Picture(dataclasses.replace(request, words=unsaved, wanted="REPORT"), reply.call, own)
        report: dict[str, Any] = inputs.names.restore(own)
        return report | {"notes": report.get("notes", []) + notes + lines}, reply.frames


def _structure(form: Mapping[str, Any]) -> list[tuple[int, int, str]]:
    copies = collections.Counter(form["classes"])
    types = form.get("types", [""] * len(form["sizes"]))
    return sorted(
        (size, copies[label], kind) for size, label, kind in zip(form["sizes"], form["classes"], types, strict=True)
    )


def _warn(notes: list[str]) -> None:
    """At the line that called the public function."""
    for note in notes:
        if ADVICE not in note:
            warnings.warn(note, _java.BlockformWarning, stacklevel=4)
