"""One function for each command.

`matrices` is a matrix, a stack of shape N×n×n, a path, a list of those, or a dict of named matrices.
"""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from ._call import Call, Options, PathLike
from ._inputs import path
from ._results import Analysis, BlockForm, Commutant, Equivalence, Lift, Reduction, Subspaces, Verdict
from ._saved import Arrays, Exact

if TYPE_CHECKING:
    from typing_extensions import Unpack


def diagonalize(matrices: Any, **options: Unpack[Options]) -> BlockForm:
    """The finest block diagonal form, by a unitary matrix or with by="invertible" by any."""
    with Call("diagonalize", options) as call:
        return _form(call, matrices, *call.result(call.inputs.files(matrices), picture=True))


def triangularize(matrices: Any, **options: Unpack[Options]) -> BlockForm:
    """The finest block triangular form."""
    with Call("triangularize", options) as call:
        return _form(call, matrices, *call.result(call.inputs.files(matrices), picture=True))


def analyze(matrices: Any, **options: Unpack[Options]) -> Analysis:
    """All three forms, and which one to use."""
    with Call("analyze", options) as call:
        report, saved = call.result(call.inputs.files(matrices), picture=True)

        def form(key: str) -> BlockForm:
            return _form(call, matrices, report[key], saved, key)

        unitary = form("unitary") if report.get("unitary") else None
        return Analysis(report, call.svg, report["recommended"], form("triangular"), unitary, form("invertible"))


def subspaces(matrices: Any, **options: Unpack[Options]) -> Subspaces:
    """The common invariant subspaces; with dimension=D, only those are listed."""
    with Call("subspaces", options) as call:
        report, saved = call.result(call.inputs.files(matrices))
    minimal = tuple(
        tuple(
            saved.matrix(f"minimal{k + 1}_{j + 1}", "minimal", k, "bases", j, columns=family["dimension"])
            for j in range(family["copies"])
        )
        for k, family in enumerate(report["minimal"])
    )
    listed = tuple(
        saved.matrix(f"V{k}", "subspaces", k, "basis", columns=space["dimension"])
        for k, space in enumerate(report["subspaces"])
    )
    counts = tuple(report["counts"]) if report.get("counts") else None
    return Subspaces(report, None, report["finite"], counts, minimal, listed, report["complete"])


def commutant(matrices: Any, *, basis: bool = True, **options: Unpack[Options]) -> Commutant:
    """The matrices that commute with the set. basis=False gives only the dimension, however large that is."""
    with Call("commutant", options) as call:
        if not basis:
            report = call.report(call.inputs.files(matrices))
            return Commutant(report, None, report["dimension"], ())
        report, saved = call.result(call.inputs.files(matrices))
    members = tuple(saved.matrix(f"X{k + 1}", "basis", k) for k in range(report["dimension"]))
    return Commutant(report, None, report["dimension"], members)


def equivalent(first: Any, second: Any, **options: Unpack[Options]) -> Equivalence:
    """Whether one S turns each matrix of the first set into that of the second. Two dicts are matched by name."""
    if isinstance(first, Mapping) and isinstance(second, Mapping) and first.keys() == second.keys():
        second = {name: second[name] for name in first}
    with Call("equivalent", options) as call:
        report, saved = call.result([call.inputs.file(first), call.inputs.file(second)])
    basis = saved.matrix("S", "S") if report["equivalent"] else None
    return Equivalence(report, None, report["equivalent"], basis, report.get("reason"))


def verify(result: BlockForm | PathLike, matrices: Any, **options: Unpack[Options]) -> Verdict:
    """Checks a block form, or a result saved as .json, against the matrices again."""
    with Call("verify", options) as call:
        saved = call.inputs.json_file(result._claim()) if isinstance(result, BlockForm) else path(result)
        report = call.report([saved, *call.inputs.files(matrices)])
    return Verdict(report, None, report["holds"], report.get("reason"))


def reduce(program: PathLike, output: PathLike | None = None, **options: Any) -> Reduction:
    """Saves a smaller semidefinite program with the same optimum, as SDPA (.dat-s) or SeDuMi data (.mat)."""
    with Call("reduce", {**options, "output": output}) as call:
        report = call.report([path(program)])
    return Reduction(report, None, report["reduced"], report["before"], report["after"], report["residual"])


def lift(program: PathLike, solution: PathLike, output: PathLike | None = None, **options: Any) -> Lift:
    """Saves a solution of the reduced program as one of the original, in CSDP's format or as .mat."""
    with Call("lift", {**options, "output": output}) as call:
        report = call.report([path(program), path(solution)])
    return Lift(report, None, report["primal"], report["dual"], report["gap"], report["errors"])


def backends() -> list[dict[str, Any]]:
    """For each backend its name and description, whether it is available, and if not the reason."""
    with Call("backends", {}) as call:
        return list(call.report([])["backends"])


def _form(call: Call, matrices: Any, report: Mapping[str, Any], saved: Arrays | Exact, *section: str) -> BlockForm:
    return BlockForm(
        report=report,
        form=report["form"],
        S=saved.matrix("_".join([*section, "S"]), *section, "S"),
        sizes=tuple(report["sizes"]),
        classes=tuple(report["classes"]),
        types=tuple(report.get("types", ())),
        finest=report["finest"],
        residual=report["residual"],
        condition=report["condition"],
        backend=report["backend"],
        names=tuple(map(str, matrices)) if isinstance(matrices, Mapping) else (),
        _svg=None if section else call.svg,
        _saved=saved,
        _section=section,
        _given=tuple(call.inputs.given[: report["count"]]) if isinstance(saved, Exact) else (),
    )
