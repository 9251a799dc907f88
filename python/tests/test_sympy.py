import sympy
from sympy import I, Matrix, Rational, sqrt

import blockform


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
