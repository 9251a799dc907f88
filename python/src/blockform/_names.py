"""The names under which SymPy's symbols travel."""

from __future__ import annotations

import keyword
import re
from collections.abc import Iterable
from typing import Any

FUNCTIONS = {"exp", "log", "cos", "sin", "tan", "cosh", "sinh", "tanh", "acos", "asin", "atan", "re", "im"}
"""What Java and SymPy both know, and call alike."""

MEANINGFUL = re.compile(
    r"[iIjEZ]|A\d+|zeta_?\d+|ZZ|QQ|RR|CC|SR|RDF|CDF|QQbar|Rationals|Integers|Cyclotomics"
    r"|(?:u?int|float|complex|bool|double|Int|Float|ComplexF|Integer|Rational|Symbol|Function)\d*"
    r"|(?i:pi|true|false|nan|inf|(?:complex)?infinity|na|none|null|nothing|missing|undef|undefined|indeterminate"
    r"|z?oo|fail|sqrt|root|mod|abs|conj|conjugate|ln|im|end)"
)


class Names:
    """A symbol keeps its name, unless that means something else in an entry, as i does."""

    def __init__(self, *, hides_constants: bool = False) -> None:
        self.hides_constants = hides_constants
        """Whether numbers such as π travel as symbols too."""
        self.meanings: dict[str, Any] = {}
        self._names: dict[Any, str] = {}
        self._reserved: set[str] = set(FUNCTIONS)

    def reserve(self, names: Iterable[str]) -> None:
        self._reserved.update(names)

    def of(self, thing: Any, wish: str) -> str:
        """The name of a symbol, or of a function that Java does not know."""
        if thing not in self._names:
            name = re.sub("[^A-Za-z0-9]+", "_", wish).strip("_") if not _is_plain(wish) else wish
            name = name if name[:1].isalpha() else f"x{name}"
            name += "_" * (name != wish)
            while name in self.meanings or name in self._reserved or _means_more(name):
                name += "_"
            self.assign(thing, name)
        return self._names[thing]

    def assign(self, thing: Any, name: str) -> None:
        self._names[thing] = name
        self.meanings[name] = thing

    def find(self, symbol: Any) -> str:
        """The name of a symbol that the caller gives as such, or by its own name."""
        return self._names.get(symbol) or {str(thing): name for thing, name in self._names.items()}.get(
            str(symbol), str(symbol)
        )

    def restore(self, value: Any) -> Any:
        """A report or a message, with the caller's names."""
        changed = {name: thing for name, thing in self.meanings.items() if name != str(thing)}
        if not changed:
            return value
        calls = [rf"{name}\([^()]*\)" if arguments(thing) else rf"{name}\b" for name, thing in changed.items()]
        pattern = re.compile(rf"\b(?:{'|'.join(calls)})")

        def restored(item: Any) -> Any:
            if isinstance(item, str):
                return pattern.sub(lambda found: str(changed[found[0].partition("(")[0]]), item)
            if isinstance(item, dict):
                return {restored(key): restored(inner) for key, inner in item.items()}
            return list(map(restored, item)) if isinstance(item, list) else item

        return restored(value)


def arguments(thing: Any) -> list[Any]:
    """The symbols of which Java takes an unknown expression to be a function."""
    return [] if thing.is_Symbol else sorted((each for each in thing.free_symbols if each.is_Symbol), key=str)


def _is_plain(name: str) -> bool:
    return re.fullmatch("[A-Za-zα-ορ-ωΑ-Ω][A-Za-zα-ορ-ωΑ-Ω0-9_]*", name) is not None


def _means_more(name: str) -> bool:
    return keyword.iskeyword(name) or MEANINGFUL.fullmatch(name) is not None
