"""The picture that a notebook shows. It takes longer than a small solve, so it is drawn only on request."""

from __future__ import annotations

import json
import os
from collections.abc import Mapping
from typing import Any

from . import _server
from ._wire import Request

SECONDS_TO_REPEAT = 10
MOST_ENTRIES = 1 << 25
SECTIONS = ("triangular", "unitary", "invertible")


class Picture:
    """Java keeps only its last result. An earlier one is computed again, if that is quick."""

    def __init__(self, request: Request, call: int, report: Mapping[str, Any]) -> None:
        self._request = request
        self._report = report
        self._origin: tuple[int, int] | None = (os.getpid(), call)
        self._svg: str | None = None

    def __getstate__(self) -> dict[str, Any]:
        return self.__dict__ | {"_origin": None}

    def svg(self) -> str | None:
        entries = sum(size**2 for form in forms_of(self._report) for size in form["sizes"])
        if self._svg is None and entries * self._report["count"] <= MOST_ENTRIES:
            if self._origin is not None and self._origin[0] == os.getpid():
                self._svg = _server.picture(self._origin[1])
            if self._svg is None and self._report["seconds"] <= SECONDS_TO_REPEAT:
                self._svg = self._repeated()
        return self._svg

    def _repeated(self) -> str | None:
        """A file may have changed since, or be gone."""
        reply = _server.run(self._request, lambda _: None)
        same = reply.frames["status"] == "0" and _facts(json.loads(reply.frames["out"])) == _facts(self._report)
        return _server.picture(reply.call) if same else None


def forms_of(report: Mapping[str, Any]) -> list[Any]:
    return [report] if "sizes" in report else [report[key] for key in SECTIONS if report.get(key)]


def _facts(report: Mapping[str, Any]) -> list[object]:
    return [form[key] for form in forms_of(report) for key in ("count", "sizes", "classes", "residual")]
