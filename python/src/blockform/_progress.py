"""Shows the stage of long work, as the command line does."""

from __future__ import annotations

import sys
import time
from collections.abc import Callable

SECONDS_BETWEEN_LINES = 60


class Progress:
    """In place in a terminal or a notebook, and elsewhere as a line each minute. Java speaks after a second."""

    def __init__(self, choice: bool | Callable[[str], object] | None) -> None:
        self._choice = choice
        self._width = 0
        self._last = time.monotonic()

    def __call__(self, line: str) -> None:
        if callable(self._choice):
            self._choice(line)
        elif self._choice is False or sys.stderr is None:
            return
        elif self._choice or sys.stderr.isatty() or "ipykernel" in sys.modules:
            print(f"\r{line:{self._width}}", end="", file=sys.stderr, flush=True)
            self._width = max(self._width, len(line))
        elif time.monotonic() - self._last >= SECONDS_BETWEEN_LINES:
            print(f"progress: {line}", file=sys.stderr, flush=True)
            self._last = time.monotonic()

    def __enter__(self) -> Progress:
        return self

    def __exit__(self, *_: object) -> None:
        if self._width:
            print(f"\r{'':{self._width}}\r", end="", file=sys.stderr, flush=True)
