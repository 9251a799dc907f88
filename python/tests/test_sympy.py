import pickle

import pytest
import sympy
from sympy import I, Matrix, Rational, sqrt

import blockform

pytestmark = pytest.mark.filterwarnings("ignore::blockform.BlockformWarning")


def is_zero(matrix):
    return matrix.applyfunc(sympy.simplify).is_zero_matrix


def test_square_roots_stay_exact():
    given = Matrix([[Rational(1, 3), I * sqrt(3)], [-I * sqrt(3), Rational(1, 3)]])
    form = blockform.diagonalize(given)
    assert form.finest == "proven"
    assert not form.S.has(sympy.Float)
    assert {block[0, 0].expand() for block in form.blocks(0)} == {Rational(1, 3) + s * sqrt(3) for s in (1, -1)}
    assert is_zero(form.S.H * given * form.S - form.transformed(0))
    assert blockform.verify(form, given)


def test_other_roots_are_told_apart():
    given = Matrix([[0, 0, 1], [1, 0, 1], [0, 1, 0]])
    form = blockform.analyze(given).invertible
    assert not form.S.has(sympy.Float)
    assert len({block[0, 0] for block in form.blocks(0)}) == 3
    basis = form.S.evalf(20)
    assert (given * basis - basis * form.transformed(0).evalf(20)).expand().norm() < 1e-15
    assert blockform.verify(form, given)


def test_a_large_matrix_is_exact_too():
    assert blockform.diagonalize(sympy.diag(*[Matrix([[0, 1], [1, 0]])] * 20)).finest == "proven"


def test_symbols_come_back_as_they_were():
    i, rate = sympy.Symbol("i", positive=True), sympy.Symbol(r"\lambda_{1}")
    given = Matrix([[i, rate], [rate, i]])
    form = blockform.diagonalize(given)
    assert {block[0, 0] for block in form.blocks(0)} == {i + rate, i - rate}
    assert blockform.verify(form, given)


def test_a_triangular_form_and_the_queries():
    given = Matrix([[1, 0], [sympy.exp(2 * sympy.pi * I / 3), 1]])
    form = blockform.triangularize(given)
    assert form.transformed(0).is_upper
    assert is_zero(form.S * form.transformed(0) - given * form.S)
    assert [space.shape for space in blockform.subspaces(given).listed] == [(2, 0), (2, 1), (2, 2)]
    same = blockform.equivalent(given, given.T)
    assert is_zero((given * same.S - same.S * given.T).expand(complex=True))


def turn(angle):
    return Matrix([[sympy.cos(angle), -sympy.sin(angle)], [sympy.sin(angle), sympy.cos(angle)]])


@pytest.mark.parametrize("backend", [None, "exact"])
def test_nothing_is_proven_or_refuted_from_rounded_numbers(backend):
    tilted = turn(1) * sympy.diag(1, 2) * turn(-1)
    form = blockform.diagonalize([tilted, sympy.simplify(tilted**2)], backend=backend)
    assert (form.sizes, form.finest) == ((1, 1), "numerical")
    assert blockform.equivalent(sympy.simplify(tilted), sympy.diag(2, 1), backend=backend)
    for constant in sympy.E, sympy.pi, sympy.zeta(3):
        form = blockform.diagonalize(Matrix([[constant, 1], [1, 0]]), backend=backend)
        assert (form.sizes, form.finest, form.report.get("parameters")) == ((1, 1), "numerical", None)
    with pytest.raises(ValueError, match="zeta"):
        blockform.diagonalize(Matrix([[sympy.zeta(3)]]), over="rational")
    assert blockform.diagonalize(Matrix([[sympy.GoldenRatio, 1], [1, 0]]), backend=backend).finest == "proven"


k, x, f, h = sympy.symbols("k x f h")


@pytest.mark.parametrize(
    ("diagonal", "off"),
    [
        (sympy.pi, sympy.cos(1)),
        (x - sympy.cos(k), 2 * sympy.pi * sympy.sin(k)),
        (sympy.sqrt(x + 1), sympy.conjugate(k) / (x - 1)),
        (sympy.besselj(0, x), sympy.Function("V")(x).diff(x)),
        (sympy.IndexedBase("t")[k], sympy.Symbol("lambda") + sympy.Symbol("pi")),
        (h + I, f * sympy.Symbol("f", positive=True)),
    ],
    ids=str,
)
def test_entries_come_back_as_they_went_in(diagonal, off):
    given = Matrix([[diagonal, off], [off, diagonal]])
    form = blockform.diagonalize(given)
    assert {block[0, 0].expand() for block in form.blocks(0)} == {(diagonal + s * off).expand() for s in (1, -1)}
    assert blockform.verify(form, given)


def test_reports_and_files_have_the_names_of_the_symbols(tmp_path):
    mass, i = sympy.symbols("mass i")
    given = Matrix([[mass, i], [i, mass]])
    form = blockform.diagonalize(given, output="form.json")
    assert form.report["parameters"] == ["i", "mass"]
    assert "i, mass" in form.notes[0]
    assert '"mass"' in (tmp_path / "form.json").read_text()
    assert blockform.verify("form.json", given)
    # Earlier releases numbered the symbols as they met them.
    x1, x2 = sympy.symbols("x1 x2")
    blockform.diagonalize(given.subs({mass: x1, i: x2}), output="numbered.json")
    assert blockform.verify("numbered.json", given)
    assert not blockform.verify("numbered.json", 2 * given)


def test_an_exact_form_is_computed_with_exactly():
    shift = Matrix(3, 3, lambda i, j: int((i - j) % 3 == 1))
    form = pickle.loads(pickle.dumps(blockform.diagonalize(x * (shift + shift.T))))
    assert form.basis(-1) == form.S[:, 2]
    assert Matrix.vstack(*form.coordinates(form.S * Matrix([1, 2, k]))) == Matrix([1, 2, k])
    assert sorted(block[0, 0] for block in form.blocks((shift + shift.T) ** 2)) == [1, 1, 4]
    root = Rational(-1, 2) + sqrt(3) * I / 2
    assert sorted(form.labels(shift), key=len) == [[1], [root.conjugate(), root]]
    with pytest.warns(blockform.BlockformWarning, match="leaves the blocks"):
        form.blocks(sympy.diag(k, 0, 0))


def test_a_value_for_a_symbol():
    i = sympy.Symbol("i")
    form = blockform.diagonalize(Matrix([[0, i], [1, 0]]), by="invertible", set={i: sympy.Integer(2)})
    assert ({block[0, 0] for block in form.blocks(0)}, form.finest) == ({sqrt(2), -sqrt(2)}, "proven")
