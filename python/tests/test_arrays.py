import dataclasses
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest
from scipy import linalg, sparse

import blockform

A = np.array([[1, 0, 0], [2, 2, 0], [1, 1, 1]])
B = np.array([[0, 0, 0], [2, 1, 0], [0, 1, 0]])
X = np.array([[0.0, 1], [1, 0]])
Z = np.diag([1.0, -1])


def test_a_complex_stack_gives_arrays_and_a_picture():
    random = np.random.default_rng(0)
    turn = linalg.qr(random.normal(size=(7, 7)) + 1j * random.normal(size=(7, 7)))[0]
    pairs = [(random.normal(size=(2, 2)), random.normal(size=(3, 3))) for _ in range(2)]
    stack = np.array([turn @ linalg.block_diag(a, a, b) @ turn.conj().T for a, b in pairs])
    form = blockform.diagonalize(stack, tolerance=1e-8, seed=None)
    assert (form.sizes, form.classes, form.finest, form.notes) == ((2, 2, 3), (0, 0, 1), "numerical", ())
    assert np.allclose(form.S.conj().T @ stack[1] @ form.S, linalg.block_diag(*form.blocks(-1)))
    assert "<svg" in form._repr_svg_()
    assert blockform.verify(form, stack)
    assert not blockform.verify(form, stack.conj())
    with pytest.raises(dataclasses.FrozenInstanceError):
        form.sizes = ()


def test_names_are_text_whatever_they_spell():
    names = ["S", "sizes", "classes", "../$(touch x); file"]
    form = blockform.triangularize(dict(zip(names, [A, B, A, B], strict=True)))
    assert form.sizes == (1, 1, 1)
    assert np.allclose(form.S @ form.transformed(names[3]), B @ form.S)
    assert blockform.verify(form, [A, B, A, B])


def test_paths_are_text_and_mix_with_matrices(tmp_path):
    name = "-o $(touch x) é.txt"
    (tmp_path / name).write_text("[1 0 0; 2 2 0; 1 1 1]")
    halves = [[Fraction(entry, 2) for entry in row] for row in B.tolist()]
    analysis = blockform.analyze([name, halves], output="-saved; x.json")
    assert (analysis.recommended, analysis.unitary.sizes, analysis.invertible.sizes) == ("invertible", (3,), (1, 2))
    assert np.allclose(analysis.invertible.S @ analysis.invertible.transformed(1), B / 2 @ analysis.invertible.S)
    assert blockform.verify(tmp_path / "-saved; x.json", [A, halves])


def test_queries():
    spaces = blockform.subspaces([A, B])
    assert spaces.counts == (1, 2, 2, 1)
    assert [space.shape[1] for space in spaces.listed] == [0, 1, 1, 2, 2, 3]
    (line,) = spaces.minimal[0]
    assert np.linalg.matrix_rank(np.hstack([line, A @ line, B @ line])) == 1
    commutant = blockform.commutant([A, B])
    assert len(commutant.basis) == commutant.dimension == 3
    assert all(np.allclose(A @ member, member @ A) for member in commutant.basis)
    assert blockform.commutant([A, B], hermitian=True, basis=False).dimension == 1
    assert blockform.diagonalize([A, B], commuting=B).sizes == (1, 2)


def test_equivalence_of_sparse_sets():
    same = blockform.equivalent([sparse.csr_array(X), sparse.lil_matrix(Z)], [Z, X], by="unitary")
    assert same
    assert np.allclose(X @ same.S.toarray(), same.S.toarray() @ Z)
    different = blockform.equivalent({"x": X, "z": Z}, {"z": Z, "x": 2 * X})
    assert not different
    assert different.S is None


def test_a_large_sparse_set_stays_sparse():
    n = 100_000
    order = np.random.default_rng(0).permutation(n)
    matrices = [sparse.kron(sparse.identity(n // 2), block, "csr")[order][:, order] for block in (X, Z)]
    form = blockform.diagonalize(matrices)
    assert form.sizes == (2,) * (n // 2)
    assert form.S.nnz <= 2 * n
    assert abs(form.S.T @ matrices[0] @ form.S - form.transformed(0)).max() < 1e-12
    assert len(repr(form)) < 600


def test_clusters_by_any_label():
    star = sparse.coo_array(([1.0] * 6, ([0, 0, 0, 1, 2, 3], [1, 2, 3, 0, 0, 0])))
    form = blockform.diagonalize(star, clusters=["hub", "a leaf", "a leaf", "a leaf"])
    assert [block.shape for block in form.blocks(0)] == [(1, 1), (1, 1), (2, 2)]
    assert form.report["clusters"] == [0, 1, 1, 1]
    assert blockform.verify(form, star, clusters="auto")


def test_notes_become_warnings_at_the_call():
    with pytest.warns(blockform.BlockformWarning, match="tolerance") as caught:
        form = blockform.diagonalize(Path(__file__).parents[2] / "examples/four-decimals.csv")
    assert caught[0].filename == __file__
    assert form.notes == tuple(str(warning.message) for warning in caught)


@pytest.mark.parametrize(
    ("matrices", "cause"),
    [
        ([], "empty"),
        (None, "expected matrices"),
        (np.ones((2, 3)), "shape"),
        (np.ones((3, 3, 2)), "shape"),
        ([A, [[1]]], "sizes must be equal"),
        ({"H": np.array([[1, np.nan], [0, 1]])}, "H.*NaN"),
        ("missing.npz", "no such file"),
    ],
)
def test_bad_input_is_a_value_error(matrices, cause):
    with pytest.raises(ValueError, match=cause):
        blockform.diagonalize(matrices)


def test_bad_options():
    with pytest.raises(ValueError, match="unitary"):
        blockform.diagonalize(A, by="unitery")
    with pytest.raises(TypeError, match="tolerence"):
        blockform.diagonalize(A, tolerence=1e-8)


@pytest.mark.parametrize("large", [2**63, 2**53, -(2**70)])
def test_large_integers_are_not_rounded(large):
    for corner in -1, 0.5:
        form = blockform.diagonalize([[large + 1, corner], [0, large + 2]], by="invertible", backend="exact")
        assert (form.sizes, form.finest) == ((1, 1), "proven")


@pytest.mark.parametrize("dtype", ["?", "u1", ">i4", "u8", "f2", "f4", ">f8", "g", "c8"])
def test_each_type_and_layout_of_array(dtype):
    wide = np.zeros((3, 6), dtype)
    wide[0, 2] = wide[1, 4] = 1
    for matrix in wide[:, ::2], np.asfortranarray(wide[:, ::2]), np.ma.array(wide[:, ::2]):
        form = blockform.triangularize(matrix)
        assert np.allclose(form.S @ form.transformed(0) @ form.S.conj().T, np.eye(3, k=1))


def test_the_keyword_matrices_is_the_set_or_chooses_from_it():
    assert blockform.diagonalize(matrices=[X, Z]).sizes == (2,)
    assert blockform.diagonalize({"X": X, "Z": Z}, matrices=["Z"]).names == ("Z",)
    np.savez("both.npz", X=X, Z=Z)
    assert blockform.diagonalize("both.npz", matrices=["Z"]).sizes == (1, 1)


def test_options_that_change_the_set():
    form = blockform.triangularize([A * 1.0, B], rows=True)
    assert np.allclose(form.S @ form.transformed(0), A.T @ form.S)
    assert np.allclose(form.transformed(A), form.transformed(0))
    assert blockform.verify(form, [A * 1.0, B], rows=True)
    assert blockform.diagonalize([[["1", "q"], ["0", "2"]]], set={"q": 0}).sizes == (1, 1)
    noise = 1e-3 * np.random.default_rng(0).normal(size=(2, 3, 3))
    noisy = noise + np.array([linalg.block_diag(X, 2), linalg.block_diag(Z, 3)])
    fit = blockform.diagonalize(noisy, sizes=[2, 1])
    assert fit.sizes == (1, 2)
    assert blockform.verify(fit, noisy)
