"""The objects of other libraries, with those libraries."""

import json
from fractions import Fraction

import numpy as np
import pytest
from scipy import sparse

import blockform


def test_qutip():
    qutip = pytest.importorskip("qutip")
    x, z, one = qutip.sigmax(), qutip.sigmaz(), qutip.qeye(2)
    terms = [qutip.tensor(z, z), qutip.tensor(x, one) + qutip.tensor(one, x)]
    form = blockform.diagonalize(terms)
    assert (form.sizes, sparse.issparse(form.S)) == ((1, 1, 2), True)
    assert np.allclose(sorted(np.concatenate(form.labels(qutip.tensor(x, x)))), [-1, -1, 1])
    energy, ground = (terms[0] + terms[1]).groundstate()
    assert np.isclose(np.linalg.eigvalsh(form.blocks(terms[0] + terms[1], dense=True)[2])[0], energy)
    assert np.isclose(np.linalg.norm(form.coordinates(ground)[2]), 1)
    assert sparse.issparse(blockform.diagonalize(qutip.num(4)).S)
    assert isinstance(blockform.diagonalize(qutip.sigmay().to("dense")).S, np.ndarray)


def test_qiskit():
    info = pytest.importorskip("qiskit.quantum_info")
    terms = {"zz": info.SparsePauliOp("ZZ"), "x": info.SparsePauliOp(["XI", "IX"])}
    form = blockform.diagonalize(terms)
    assert (form.sizes, sparse.issparse(form.S)) == ((1, 1, 2), True)
    assert np.allclose(sorted(np.concatenate(form.labels(info.Pauli("XX")))), [-1, -1, 1])
    assert np.isclose(np.linalg.norm(form.coordinates(info.Statevector.from_label("++"))[2]), 1)
    assert blockform.diagonalize(terms["x"]).report["count"] == 1
    channel = info.Kraus([info.SparsePauliOp(label).to_matrix() / np.sqrt(2) for label in ("XX", "ZI")])
    assert blockform.diagonalize(channel).classes == (0, 0)
    assert blockform.diagonalize({"K": channel}).names == ("K_1", "K_2")


def test_networkx(tmp_path):
    nx = pytest.importorskip("networkx")
    path = nx.path_graph([3, (0, 1), "a b", 1])
    for clusters in "auto", [{3, 1}, {(0, 1), "a b"}], {1: "end", 3: "end", "a b": 0, (0, 1): 0}:
        form = blockform.diagonalize(path, clusters=clusters, output="form.json")
        assert (form.sizes, form.nodes, form.report["clusters"]) == ((2, 2), tuple(path), [0, 1, 1, 0])
    assert json.loads((tmp_path / "form.json").read_text())["nodes"] == ["3", "(0, 1)", "a b", "1"]
    assert blockform.verify(form, path, clusters="auto")
    assert np.allclose(form.transformed(nx.Graph(list(path.edges)[::-1])).toarray(), form.transformed(0).toarray())
    with pytest.raises(ValueError, match="'a b' has no cluster"):
        blockform.diagonalize(path, clusters=[{3, 1}, {(0, 1)}])
    with pytest.raises(ValueError, match="two clusters"):
        blockform.diagonalize(path, clusters=[{3, 1}, set(path)])


@pytest.mark.parametrize("weight", [2, Fraction(1, 4)])
def test_u_acts_on_v_and_parallel_links_add_up(weight):
    nx = pytest.importorskip("networkx")
    graph = nx.MultiDiGraph([("u", "v", {"weight": weight}), ("u", "v", {})])
    form = blockform.triangularize(graph)
    matrix = sparse.csc_array(form.S @ form.transformed(0) @ form.S.T)
    assert (matrix.toarray().tolist(), sparse.issparse(form.S)) == ([[0, 0], [weight + 1, 0]], True)


def test_clusters_as_sets_of_rows_or_of_the_nodes_of_a_file(tmp_path):
    path = np.eye(4, k=1) + np.eye(4, k=-1)
    assert blockform.diagonalize(path, clusters=[[0, 3], [1, 2]]).sizes == (2, 2)
    assert blockform.diagonalize(path, clusters=[(0, 1), (5, 5), (5, 5), (0, 1)]).sizes == (2, 2)
    (tmp_path / "links").write_text("a b\nb c\nc d\n")
    form = blockform.diagonalize("links", graph="undirected", clusters=[{"a", "d"}, {"b", "c"}])
    assert (form.sizes, form.nodes) == ((2, 2), tuple("abcd"))
    assert np.allclose(form.S @ form.transformed("clusters") @ form.S.T, np.diag([0, 1, 1, 0]))


def test_a_laplacian():
    nx = pytest.importorskip("networkx")
    graph = nx.MultiGraph([(0, 1), (0, 1), (1, 2)])
    form = blockform.diagonalize(graph, coupling="laplacian", repeats="sum")
    assert np.allclose((form.S @ form.transformed(0) @ form.S.T).toarray(), nx.laplacian_matrix(graph).toarray())
