"""One function for each command.

A set is a matrix, a stack of shape N×n×n, a path, a list of those, or a dict of named matrices.
"""

from __future__ import annotations

import copy
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from ._call import MISSING, Call
from ._floating import FloatingForm
from ._inputs import numbered_names, path
from ._modular import ModularForm
from ._options import Options, PathLike
from ._results import Analysis, BlockForm, Commutant, Equivalence, Lift, Reduction, Subspaces, Verdict
from ._saved import Arrays, Exact

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from ._symbolic import SymbolicForm


def diagonalize(given: Any = MISSING, /, **options: Unpack[Options]) -> BlockForm:
    """The finest block diagonal form of a set, by a unitary matrix or with by="invertible" by any."""
    call = Call("diagonalize", options)
    return _form(call, *call.result(call.files(given)))


def triangularize(given: Any = MISSING, /, **options: Unpack[Options]) -> BlockForm:
    """The finest block triangular form of a set."""
    call = Call("triangularize", options)
    return _form(call, *call.result(call.files(given)))


def analyze(given: Any = MISSING, /, **options: Unpack[Options]) -> Analysis:
    """All three forms of a set, and which one to use."""
    call = Call("analyze", options)
    report, saved = call.result(call.files(given))

    def form(key: str) -> BlockForm:
        return _form(call, report[key], saved, key, nodes=report.get("nodes", ()))

    unitary = form("unitary") if report.get("unitary") else None
    return Analysis(report, call.picture, report["recommended"], form("triangular"), unitary, form("invertible"))


def subspaces(given: Any = MISSING, /, **options: Unpack[Options]) -> Subspaces:
    """The common invariant subspaces of a set; with dimension=D, only those are listed."""
    call = Call("subspaces", options)
    report, saved = call.result(call.files(given))
    minimal = tuple(
        tuple(saved.matrix(f"minimal{k + 1}_{j + 1}", "minimal", k, "bases", j) for j in range(family["copies"]))
        for k, family in enumerate(report["minimal"])
    )
    listed = tuple(saved.matrix(f"V{k}", "subspaces", k, "basis") for k in range(len(report["subspaces"])))
    counts = tuple(report["counts"]) if report.get("counts") else None
    return Subspaces(report, None, report["finite"], counts, minimal, listed, report["complete"])


def commutant(given: Any = MISSING, /, *, basis: bool = True, **options: Unpack[Options]) -> Commutant:
    """The matrices that commute with a set. basis=False gives only the dimension, however large that is."""
    call = Call("commutant", options)
    if not basis:
        report = call.report(call.files(given))
        return Commutant(report, None, report["dimension"], ())
    report, saved = call.result(call.files(given))
    members = tuple(saved.matrix(f"X{k + 1}", "basis", k) for k in range(report["dimension"]))
    return Commutant(report, None, report["dimension"], members)


def equivalent(first: Any, second: Any, **options: Unpack[Options]) -> Equivalence:
    """Whether one S turns each matrix of the first set into that of the second. Two dicts are matched by name."""
    if isinstance(first, Mapping) and isinstance(second, Mapping) and first.keys() == second.keys():
        second = {name: second[name] for name in first}
    call = Call("equivalent", options)
    report, saved = call.result([call.inputs.file(first), call.inputs.file(second)])
    basis = saved.matrix("S", "S") if report["equivalent"] else None
    return Equivalence(report, None, report["equivalent"], basis, report.get("reason"))


def verify(result: BlockForm | PathLike, given: Any = MISSING, **options: Unpack[Options]) -> Verdict:
    """Checks a block form, or a result saved as .json, against the set again."""
    call = Call("verify", options)
    if isinstance(result, BlockForm) and not isinstance(result._view, FloatingForm):
        call.inputs.names = copy.deepcopy(result._view.saved.names)
    files = call.files(given)
    if isinstance(result, BlockForm):
        claim, arrays = result._view.claim()
        saved = call.inputs.json_file(claim)
        for name, matrices in arrays.items():
            call.inputs.attachments[name] = [(f"{name}{k}", matrix) for k, matrix in enumerate(matrices, 1)]
    else:
        saved = path(result)
        if names := numbered_names(saved, call.inputs):
            files = call.again(names)
    report = call.report([saved, *files])
    return Verdict(report, None, report["holds"], report.get("reason"))


def reduce(program: PathLike, output: PathLike | None = None, **options: Any) -> Reduction:
    """Saves a smaller semidefinite program with the same optimum, as SDPA (.dat-s) or SeDuMi data (.mat)."""
    report = Call("reduce", {**options, "output": output}).report([path(program)])
    return Reduction(report, None, report["reduced"], report["before"], report["after"], report["residual"])


def lift(program: PathLike, solution: PathLike, output: PathLike | None = None, **options: Any) -> Lift:
    """Saves a solution of the reduced program as one of the original, in CSDP's format or as .mat."""
    report = Call("lift", {**options, "output": output}).report([path(program), path(solution)])
    return Lift(report, None, report["primal"], report["dual"], report["gap"], report["errors"])


def backends() -> list[dict[str, Any]]:
    """For each backend its name and description, whether it is available, and if not the reason."""
    return list(Call("backends", {}).report([])["backends"])


def _form(call: Call, report: Mapping[str, Any], saved: Arrays | Exact, *section: str, nodes: Any = ()) -> BlockForm:
    view: FloatingForm | SymbolicForm
    if isinstance(saved, Exact):
        from . import _symbolic

        names = (saved.content[section[0]] if section else saved.content)["names"]
        view = _symbolic.SymbolicForm(report, saved, section, call.unchanged())
    else:
        prefix = "".join(f"{key}_" for key in section)
        names, inputs = zip(*saved.inputs(), strict=True)
        kind = ModularForm if "modulus" in report else FloatingForm
        facts = {**report, "digits": call.digits}
        view = kind(facts, saved.numbered(f"{prefix}S"), inputs, saved.numbered(f"{prefix}T"))
    return BlockForm(
        report=report,
        form=report["form"],
        sizes=tuple(report["sizes"]),
        classes=tuple(report["classes"]),
        types=tuple(report.get("types", ())),
        finest=report["finest"],
        residual=report["residual"],
        condition=report["condition"],
        backend=report["backend"],
        names=call.inputs.keys,
        nodes=tuple(call.inputs.nodes or report.get("nodes", nodes)),
        _picture=None if section else call.picture,
        _inputs=tuple(names),
        _rows=call.rows,
        _view=view,
    )
