"""What a form computes, against the same done with a dense S."""

import itertools
import pickle

import numpy as np
import pytest
from scipy import linalg, sparse

import blockform
from blockform import _basis

pytestmark = pytest.mark.filterwarnings("error:The matrix leaves")
FORMS = [("diagonalize", "unitary"), ("diagonalize", "invertible"), ("triangularize", "unitary")]


def dense(matrix):
    return matrix.toarray() if sparse.issparse(matrix) else matrix


def planted(command, by, kind, seed):
    """Two matrices with the blocks 2, 2 and 3, and one that is 5 and 7 on the copies, and 1 on the rest."""
    random = np.random.default_rng(seed)

    def draw(n):
        return random.normal(size=(n, n)) + (1j * random.normal(size=(n, n)) if seed % 2 else 0)

    turn = linalg.qr(draw(7))[0] if by == "unitary" else draw(7)
    matrices = [linalg.block_diag(a, a, b) for a, b in [(draw(2), draw(3)) for _ in range(2)]]
    if command == "triangularize":
        for matrix in matrices:
            matrix[:4, 4:] = draw(4)[:, :3]
    matrices.append(np.diag([5, 5, 7, 7, 1, 1, 1]))
    return [kind(turn @ matrix @ linalg.inv(turn)) for matrix in matrices]


@pytest.mark.parametrize(("form", "kind", "seed"), list(itertools.product(FORMS, [np.array, sparse.csr_array], [0, 1])))
def test_blocks_coordinates_and_labels(form, kind, seed):
    command, by = form
    a, b, commuting = planted(command, by, kind, seed)
    form = pickle.loads(pickle.dumps(getattr(blockform, command)({"a": a, "b": b}, by=by)))
    S, ends = dense(form.S), np.cumsum(form.sizes)
    assert sorted(form.sizes) == [2, 2, 3]
    assert np.array_equal(np.hstack([dense(form.basis(j)) for j in range(3)]), S)
    for key, matrix in ("a", a), (np.int64(1), b), (a @ b - b, a @ b - b):
        whole = linalg.solve(S, dense(matrix) @ S)
        assert np.allclose(dense(form.transformed(key)), whole)
        assert all(type(block) is type(form.S) for block in form.blocks(key))
        for block, size, end in zip(form.blocks(key, dense=True), form.sizes, ends, strict=True):
            assert np.allclose(block, whole[end - size : end, end - size : end])
    assert np.allclose(np.concatenate(form.coordinates(S @ np.arange(7))), np.arange(7))
    assert blockform.verify(form, [a, b])
    for scale in 1e-200, 1, 1e200:
        form.blocks(scale * (a + kind(1e6 * np.eye(7))))
        with pytest.warns(blockform.BlockformWarning, match="leaves the blocks") as caught:
            form.blocks(scale * (a + kind(1e-5 * np.eye(7, k=1))))
        assert caught[0].filename == __file__
    if command == "diagonalize":
        assert np.array_equal(*form.blocks("a", dense=True)[:2])
        assert np.allclose(np.concatenate(form.labels(commuting)), [5, 7, 1])
    with pytest.raises(ValueError, match=r"does not commute|triangular"):
        form.labels(a)


def test_labels_where_a_block_splits_over_a_larger_field_or_is_defective():
    quarter = np.array([[0.0, -1], [1, 0]])
    assert np.allclose(blockform.diagonalize(quarter, over="real").labels(quarter), [[-1j, 1j]])
    jordan = np.eye(4, k=1) + 0.5 * np.eye(4)
    turn = np.random.default_rng(0).normal(size=(4, 4))
    hidden = turn @ jordan @ linalg.inv(turn)
    assert np.allclose(blockform.diagonalize(hidden, by="invertible").labels(hidden @ hidden), [[0.25]])


def test_a_result_does_not_change_with_its_input_or_with_its_blocks():
    given = np.array([[2.0, 1], [1, 2]])
    form = blockform.diagonalize(given)
    given[:] = 0
    form.blocks(0)[0][:] = 0
    assert np.allclose(sorted(block[0, 0] for block in form.blocks(0)), [1, 3])


def test_residues():
    cycle = np.roll(np.eye(3, dtype=int), 1, axis=0)
    prime = 2**31 - 1
    form = blockform.diagonalize(cycle, modulus=prime)
    squares = [int(block[0, 0]) ** 2 % prime for block in form.blocks(0)]
    assert [block[0, 0] for block in form.blocks(cycle @ cycle)] == squares
    assert np.concatenate(form.coordinates(form.S[:, 1])).tolist() == [0, 1, 0]
    with pytest.warns(blockform.BlockformWarning, match="leaves"):
        form.blocks(np.diag([1, 0, 0]))


def test_a_picture_is_drawn_of_an_earlier_result_too():
    first = blockform.diagonalize({"early": np.array([[0.0, 1], [1, 0]])})
    blockform.diagonalize(np.eye(3))
    assert "early" in first._repr_svg_()
    assert "<svg" in pickle.loads(pickle.dumps(blockform.analyze(np.eye(2))))._repr_svg_()


@pytest.mark.parametrize("unitary", [True, False])
def test_a_product_of_factors(unitary, monkeypatch):
    random, n = np.random.default_rng(0), 600

    def factor(sizes):
        blocks = [random.normal(size=(size, size)) + 1j * random.normal(size=(size, size)) for size in sizes]
        blocks = [linalg.qr(block)[0] for block in blocks] if unitary else blocks
        return sparse.csc_array(sparse.block_diag(blocks).tocsr()[random.permutation(n)])

    factors = [factor([1, 2, 3] * 100), factor([4] * 100 + [200]), factor([1] * n)]
    basis, matrix = _basis.Basis(factors, unitary=unitary), sparse.csr_array(sparse.random(n, n, 0.01, random_state=0))
    S = dense(factors[0] @ factors[1] @ factors[2])
    whole, groups = linalg.solve(S, matrix @ S), np.repeat([0, -1, 1, 2], [10, 90, 300, 200])
    assert np.allclose(dense(basis.whole), S)
    assert np.allclose(dense(basis.transformed(matrix)), whole)
    assert np.allclose(dense(basis.diagonal(matrix, groups)), whole * ((groups[:, None] == groups) & (groups >= 0)))
    assert np.allclose(basis.solve(S[:, :3]), np.eye(n, 3))
    monkeypatch.setattr(_basis, "MOST_ENTRIES", n)
    operator = _basis.Basis(factors, unitary=unitary).whole
    assert isinstance(operator, sparse.linalg.LinearOperator)
    assert np.allclose(operator @ np.ones(n), S.sum(axis=1))
    assert np.allclose(operator.H @ np.eye(n, 2), S.conj().T[:, :2])


@pytest.mark.parametrize(("command", "by"), FORMS)
def test_the_momenta_of_a_ring(command, by):
    """Two sites a cell, with hopping that is not symmetric for the invertible form."""
    cells = 264
    step = sparse.csr_array(sparse.eye(cells, k=1) + sparse.eye(cells, k=1 - cells))
    hop = sparse.csr_array(sparse.kron(step + step.T, [[0.0, 1], [2 if by == "invertible" else 1, 0]]))
    mass = sparse.csr_array(sparse.kron(sparse.identity(cells), [[1.0, 0.5], [0.5, 0]]))
    form = getattr(blockform, command)([hop, mass], by=by)
    assert len(form.factors) > 1
    assert max(form.sizes) == 2
    assert "product of" in repr(form)
    both, last = hop + mass, form.basis(-1)
    vector = np.random.default_rng(0).normal(size=2 * cells)
    inside = np.concatenate(form.coordinates(vector))
    assert np.allclose(form.S @ inside, vector)
    assert np.allclose(form.S @ (form.transformed(both) @ inside), both @ vector)
    assert np.allclose(dense(last), dense(form.S[:, -form.sizes[-1] :]))
    assert abs(form.transformed(0) + form.transformed(1) - form.transformed(both)).max() < 1e-9
    assert blockform.verify(form, [hop, mass])
    assert not blockform.verify(form, [2 * hop, mass])
    if command == "diagonalize":
        labels = np.concatenate(form.labels(sparse.kron(step, sparse.identity(2))))
        assert set(np.rint(np.angle(labels) * cells / (2 * np.pi)) % cells) == set(range(cells))


def test_labels_of_a_noisy_set_and_of_many_sparse_copies():
    a, b, commuting = planted("diagonalize", "unitary", np.array, 0)
    noise = 1e-7 * np.random.default_rng(1).normal(size=(2, 7, 7))
    form = blockform.diagonalize(np.array([a, b]) + noise, tolerance=1e-5)
    assert np.allclose(np.concatenate(form.labels(commuting)), [5, 7, 1], atol=1e-4)
    copies = sparse.identity(100)
    form = blockform.diagonalize([sparse.kron(copies, block) for block in ([[0.0, 1], [1, 0]], [[1.0, 0], [0, 2]])])
    assert np.allclose(form.labels(sparse.kron(sparse.diags(np.arange(100.0)), np.eye(2))), [np.arange(100)])
