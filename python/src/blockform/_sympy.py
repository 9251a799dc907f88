"""Translates entries between SymPy and the command line."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import sympy


def spell(entry: Any, symbols: dict[Any, Any]) -> str:
    """Symbols travel as x1, x2, …, since their own names may mean something else, as i does."""
    for symbol in sorted(entry.free_symbols - symbols.keys(), key=str):
        symbols[symbol] = sympy.Symbol(f"x{len(symbols) + 1}")
    return str(entry.xreplace(symbols))


class Reader:
    """Reads the matrices of a saved JSON result."""

    def __init__(self, saved: Mapping[str, Any], symbols: Mapping[Any, Any]) -> None:
        self._names: dict[str, Any] = {name: sympy.Symbol(name) for name in saved.get("parameters", [])}
        self._names |= {str(alias): symbol for symbol, alias in symbols.items()}
        self._names |= {"i": sympy.I, "E": lambda order: sympy.exp(2 * sympy.pi * sympy.I / order)}
        self._names |= {name: self._root(**root) for name, root in saved.get("roots", {}).items()}
        self._seen: dict[Any, Any] = {}

    def matrix(self, saved: Any) -> Any:
        if isinstance(saved, Mapping):
            entries = {(row, column): self._entry(value) for row, column, value in saved["entries"]}
            return sympy.SparseMatrix(*saved["shape"], entries)
        return sympy.Matrix([[self._entry(value) for value in row] for row in saved])

    def _entry(self, value: Any) -> Any:
        if value not in self._seen:
            self._seen[value] = sympy.sympify(value, locals=self._names)
        return self._seen[value]

    def _root(self, polynomial: str, near: str, **_: Any) -> Any:
        decimal = complex(sympy.sympify(near, locals={"i": sympy.I}))
        roots = sympy.Poly(sympy.sympify(polynomial)).all_roots()
        return min(roots, key=lambda root: abs(complex(root.evalf(17)) - decimal))
