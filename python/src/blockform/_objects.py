"""Takes the matrices out of other libraries' objects.

Such an object exists only once its module is loaded, so no module is imported to ask.
"""

from __future__ import annotations

import os
import sys
from collections.abc import Mapping
from typing import Any

import numpy as np

LARGEST_EXACT_DOUBLE = 2**53


def _is(value: object, module: str, name: str) -> bool:
    return isinstance(value, getattr(sys.modules.get(module), name, ()))


def is_path(value: object) -> bool:
    return isinstance(value, str | os.PathLike)


def is_sparse(value: object) -> bool:
    module = sys.modules.get("scipy.sparse")
    return module is not None and bool(module.issparse(value))


def is_sympy(value: object) -> bool:
    return _is(value, "sympy", "MatrixBase")


def is_graph(value: object) -> bool:
    return _is(value, "networkx", "Graph")


def is_channel(value: object) -> bool:
    return _is(value, "qiskit.quantum_info", "Kraus")


def is_operator(value: object) -> bool:
    """Whether it is one matrix, though it has no shape to tell that."""
    kinds = ("SparsePauliOp", "Pauli", "Operator", "DensityMatrix")
    return is_graph(value) or any(_is(value, "qiskit.quantum_info", kind) for kind in kinds)


def kraus_operators(channel: Any) -> list[Any]:
    """A map that is not completely positive has left and right operators."""
    return [*channel.data[0], *channel.data[1]] if isinstance(channel.data, tuple) else list(channel.data)


def as_array(value: Any, nodes: Mapping[Any, int]) -> Any:
    """A NumPy, SciPy or SymPy array, which may share its memory with the value."""
    if is_sparse(value) or is_sympy(value):
        return value
    if is_graph(value):
        return _adjacency(value, nodes)
    if _is(value, "qutip", "Qobj"):
        if is_sparse(value.data):  # Before QuTiP 5.
            return value.data
        return value.full() if _is(value.data, "qutip.core.data", "Dense") else value.to("csr").data_as("csr_matrix")
    if _is(value, "qiskit.quantum_info", "SparsePauliOp"):
        if value.parameters:
            raise ValueError("assign the parameters of the SparsePauliOp, or give its terms as a list")
        if value.coeffs.dtype == object:
            value = type(value)(value.paulis, value.coeffs.astype(complex))
        return value.to_matrix(sparse=True)
    return _unrounded(value)


def _unrounded(value: Any) -> Any:
    """NumPy turns a list into doubles if no integer type holds all of it."""
    array = np.asarray(value)
    listed = isinstance(value, list | tuple)
    if listed and array.dtype.kind in "fc" and (np.abs(array) >= LARGEST_EXACT_DOUBLE).any():
        given = np.array(value, dtype=object)
        if any(isinstance(entry, int | np.integer) and abs(int(entry)) > LARGEST_EXACT_DOUBLE for entry in given.flat):
            return given
    return array


def _adjacency(graph: Any, nodes: Mapping[Any, int]) -> Any:
    """u acts on v: A[v][u] is the weight, as for an edge list. Parallel links add up."""
    from scipy.sparse import csc_array

    try:
        links = [(nodes[v], nodes[u], weight) for u, v, weight in graph.edges(data="weight", default=1)]
    except KeyError as missing:
        raise ValueError(f"there is no node {missing}") from None
    if not graph.is_directed():
        links += [(column, row, weight) for row, column, weight in links if row != column]
    rows, columns = (np.array([link[side] for link in links], int) for side in (0, 1))
    weights = _unrounded([link[2] for link in links]) if links else np.zeros(0, int)
    if weights.dtype.kind in "biufc":
        weights = weights.astype(int) if weights.dtype.kind == "b" else weights
        return csc_array((weights, (rows, columns)), shape=(len(nodes), len(nodes)))
    # SciPy holds neither fractions nor symbols.
    if any(isinstance(link[2], str) for link in links):
        raise ValueError("the weights of a graph must be numbers, not text")
    matrix = np.zeros((len(nodes), len(nodes)), object)
    np.add.at(matrix, (rows, columns), weights)
    return matrix
