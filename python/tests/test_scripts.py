"""SymPy runs the file that the command line saves for it."""

import runpy

import pytest
import sympy

import blockform


@pytest.mark.parametrize(
    "text",
    [
        "[[0, 0, 2], [1, 0, 1], [0, 1, 0]]",
        "[[0, 0, 1], [1, 0, 2], [0, 1, -1]]",
        "[[a/3, 2*b], [b, a/3]]",
        "[[log(m), sqrt(m+1)], [sqrt(m+1), log(m)]]",
        "[[cos(k), -sin(k)], [sin(k), cos(k)]]",
    ],
)
def test_the_saved_script_holds_the_exact_form(text, tmp_path):
    (tmp_path / "in.txt").write_text(text)
    blockform.diagonalize(tmp_path / "in.txt", by="invertible", output=tmp_path / "out.py")
    saved = runpy.run_path(str(tmp_path / "out.py"))
    given, basis = sympy.Matrix(sympy.sympify(text)), saved["S"]
    assert saved["sizes"] == [1] * given.rows
    assert not basis.has(sympy.Float)
    assert abs(basis.evalf(40).det()) > 1e-3
    defect = given * basis - basis * sympy.diag(*saved["blocks"][0])
    assert defect.subs(dict.fromkeys(given.free_symbols, 3)).evalf(40).norm() < 1e-25
