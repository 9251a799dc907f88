"""Translates entries between SymPy and the command line."""

from __future__ import annotations

import functools
from collections.abc import Mapping
from typing import Any

import sympy

from ._names import FUNCTIONS, Names, arguments

RENAMED = {"Abs": "abs", "conjugate": "conj"}
CONSTANTS = {sympy.I: "(1i)", sympy.pi: "pi", sympy.E: "exp(1)", sympy.GoldenRatio: "((1+sqrt(5))/2)"}
RECIPROCALS = {"sec": "cos", "csc": "sin", "cot": "tan", "sech": "cosh", "csch": "sinh", "coth": "tanh"}
DOUBLE_BITS = 53


def spell(entry: Any, names: Names) -> tuple[str, str | None]:
    """The entry in the command line's grammar, and a number in it that had to be rounded."""
    rounded: list[str] = []

    def text(node: Any) -> str:
        function = type(node).__name__
        if node.is_Rational:
            return str(node) if node.is_Integer and node >= 0 else f"({node})"
        if node.is_Float:
            return (
                f"({float(node)!r})" if node._prec <= DOUBLE_BITS and sympy.Float(float(node)) == node else f"({node})"
            )
        if node.is_Symbol:
            return names.of(node, str(node))
        if names.hides_constants and _is_transcendental(node):
            return unknown(node)
        if node in CONSTANTS:
            return CONSTANTS[node]
        if node.is_Add or node.is_Mul:
            return "(" + ("+" if node.is_Add else "*").join(map(text, node.args)) + ")"
        if node.is_Pow:
            if node.exp.is_Rational and node.exp.q == 2:
                return f"(sqrt({text(node.base)})^({node.exp.p}))"
            return f"({text(node.base)}^{text(node.exp)})"
        if function in RECIPROCALS:
            return f"(1/{RECIPROCALS[function]}({text(node.args[0])}))"
        if isinstance(node, sympy.core.function.AppliedUndef):
            if function == "Z" and node.args[0].is_Integer:
                return str(node)
        elif (function in FUNCTIONS or function in RENAMED) and len(node.args) == 1:
            return f"{RENAMED.get(function, function)}({text(node.args[0])})"
        return unknown(node)

    def unknown(node: Any) -> str:
        if not node.is_number or names.hides_constants:
            name = names.of(node, type(node).__name__)
            return f"{name}({','.join(map(text, arguments(node)))})" if arguments(node) else name
        parts = node.evalf(20).as_real_imag()
        if not all(part.is_Number and part.is_finite for part in parts):
            raise ValueError(f"the entry {node} is not a finite number")
        rounded.append(str(node))
        return f"({float(parts[0])!r}+({float(parts[1])!r})*i)"

    if not entry.is_commutative:
        raise ValueError(f"the symbols of {entry} do not commute, as parameters do")
    return text(entry), rounded[0] if rounded else None


def has_floats(matrix: Any) -> bool:
    return bool(matrix.has(sympy.Float))


def has_transcendentals(matrix: Any) -> bool:
    def within(node: Any) -> bool:
        if _is_arithmetic(node) or not node.is_number:
            return any(map(within, node.args))
        return _is_transcendental(node)

    return any(map(within, set(matrix)))


def _is_arithmetic(node: Any) -> bool:
    return bool(node.is_Add or node.is_Mul or (node.is_Pow and node.exp.is_Rational))


def _is_transcendental(node: Any) -> bool:
    """Whether it is a number, no sum or product of others, and not known to be algebraic."""
    return bool(node.is_number) and not _is_arithmetic(node) and not node.is_algebraic


def _root_of_unity(order: Any) -> Any:
    return sympy.exp(2 * sympy.pi * sympy.I / order)


def _itself(value: Any, *_symbols: Any) -> Any:
    return value


class Reader:
    """Reads the matrices of a saved JSON result."""

    def __init__(self, saved: Mapping[str, Any], names: Names) -> None:
        self._names: dict[str, Any] = {
            name: sympy.Symbol(name) for name in saved.get("parameters", []) if name.isidentifier()
        }
        self._names |= {"i": sympy.I, "E": _root_of_unity, "abs": sympy.Abs, "conj": sympy.conjugate}
        for name, thing in names.meanings.items():
            self._names[name] = functools.partial(_itself, thing) if arguments(thing) else thing
        self._names |= {name: self._root(**root) for name, root in saved.get("roots", {}).items()}
        self._seen: dict[Any, Any] = {}

    def matrix(self, saved: Any) -> Any:
        if isinstance(saved, Mapping):
            entries = {(row, column): self._entry(value) for row, column, value in saved["entries"]}
            return sympy.SparseMatrix(*saved["shape"], entries)
        return sympy.Matrix(len(saved), len(saved[0]), [self._entry(value) for row in saved for value in row])

    def _entry(self, value: Any) -> Any:
        if value not in self._seen:
            self._seen[value] = sympy.sympify(value, locals=dict(self._names))
        return self._seen[value]

    def _root(self, polynomial: str, near: str, **_: Any) -> Any:
        decimal = complex(sympy.sympify(near, locals={"i": sympy.I}))
        roots = sympy.Poly(sympy.sympify(polynomial)).all_roots()
        return min(roots, key=lambda root: abs(complex(root.evalf(17)) - decimal))
