"""The keywords, and the words of the command line that they stand for."""

from __future__ import annotations

import os
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from typing import Any, Literal, TypedDict

from ._inputs import Inputs, path
from ._objects import is_path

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
    factored: bool
    largest: int | None
    sizes: str | Sequence[int] | None
    set: str | Sequence[str] | Mapping[Any, Any] | None
    matrices: Any
    rows: bool
    graph: Literal["undirected", "directed"] | None
    coupling: str | None
    repeats: str | None
    clusters: PathLike | Iterable[object] | None
    commuting: Any
    dimension: int | None
    hermitian: bool
    output: PathLike | Sequence[PathLike] | None
    progress: bool | Callable[[str], object] | None


SWITCHES = {"explain", "sparse", "factored", "rows", "hermitian"}


def words(name: str, value: Any, inputs: Inputs) -> list[str]:
    if name in SWITCHES:
        return [f"--{name}"] if value else []
    if name == "repeats" and value == "sum" and inputs.nodes:
        return []  # The parallel links of a graph have been added up.
    if name == "output":
        return [f"--output={path(file)}" for file in ([value] if is_path(value) else value)]
    if name == "set":
        if isinstance(value, Mapping):
            value = [f"{inputs.names.find(key)}={inputs.spell(number)}" for key, number in value.items()]
        return [f"--set={each}" for each in ([value] if isinstance(value, str) else value)]
    if name == "commuting":
        value = inputs.file(value)
    elif name == "clusters" and not (isinstance(value, str) and value == "auto"):
        value = path(value) if is_path(value) else inputs.attach(_cluster_lines(value, inputs).encode(), ".txt")
    elif name in ("sizes", "matrices") and isinstance(value, Iterable) and not isinstance(value, str):
        value = ",".join(map(str, value))
    return [f"--{name}={value}"]


def _cluster_lines(clusters: Any, inputs: Inputs) -> str:
    """Numbers the clusters as they appear, so that any label will do."""
    n = next((matrix.shape[0] for matrix in inputs.given if not is_path(matrix)), None)
    if not isinstance(clusters, Iterable):
        raise ValueError("clusters takes 'auto', a path, a label for each row, sets of nodes, or a dict by node")
    if not isinstance(clusters, Mapping):
        clusters = list(clusters)
        clusters = _by_node(clusters) if _are_groups(clusters, n) else clusters
    numbers: dict[object, int] = {}
    if isinstance(clusters, Mapping):
        if n is None:
            quoted = {'"' + str(node).replace('"', '""') + '"': label for node, label in clusters.items()}
            return "".join(f"{node} {numbers.setdefault(label, len(numbers))}\n" for node, label in quoted.items())
        nodes = inputs.nodes or range(n)
        for node in (node for node in clusters if node not in nodes):
            raise ValueError(f"clusters: there is no node {node!r}" + ("" if inputs.nodes else "; rows count from 0"))
        for node in (node for node in nodes if node not in clusters):
            raise ValueError(f"clusters: node {node!r} has no cluster")
        clusters = [clusters[node] for node in nodes]
    return "".join(f"{numbers.setdefault(label, len(numbers))}\n" for label in clusters)


def _are_groups(items: list[Any], n: int | None) -> bool:
    """A tuple or a frozen set may also be a label; it is one where each row has one."""
    if not all(isinstance(item, Iterable) and not isinstance(item, str | bytes) for item in items):
        return False
    as_many_as_rows = len(items) == n if n is not None else len(set(map(repr, items))) < len(items)
    return not (as_many_as_rows and all(isinstance(item, Hashable) for item in items))


def _by_node(groups: list[Any]) -> dict[Any, int]:
    labels: dict[Any, int] = {}
    for label, group in enumerate(groups):
        for node in group:
            if labels.setdefault(node, label) != label:
                raise ValueError(f"clusters: node {node!r} is in two clusters")
    return labels
