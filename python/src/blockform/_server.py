"""The one Java process of this interpreter. It ends when its standard input does, so with Python at the latest."""

from __future__ import annotations

import atexit
import contextlib
import io
import itertools
import os
import struct
import subprocess
import threading
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from queue import Empty, SimpleQueue
from typing import Any

from . import _java, _wire

SECONDS_TO_STOP = 3
SECONDS_TO_WAKE = 0.5
"""On Windows, only a thread that is awake notices Ctrl-C."""


@dataclass(frozen=True)
class Reply:
    call: int
    frames: dict[str, Any]


class Server:
    """Threads of its own do all reading and writing, so that Ctrl-C never leaves half a message."""

    def __init__(self) -> None:
        self.settings = _java.settings()
        self._process = _java.start()
        pipes: Any = (self._process.stdin, self._process.stdout, self._process.stderr)
        self._stdin, self._stdout, self._stderr = pipes
        self._outbox: SimpleQueue[list[_wire.Piece] | None] = SimpleQueue()
        self._inboxes: dict[int, SimpleQueue[tuple[str, Any]]] = {}
        self._output: list[bytes] = []
        self._listener = threading.Thread(target=self._listen, name="blockform-errors", daemon=True)
        self.usable = True
        self.answered = False
        self._listener.start()
        for work in self._write, self._read:
            threading.Thread(target=work, name="blockform", daemon=True).start()

    def is_running(self) -> bool:
        return self._process.returncode is None

    def post(self, kind: bytes, call: int, body: Sequence[_wire.Piece]) -> SimpleQueue[tuple[str, Any]]:
        """The caller holds the lock."""
        inbox = self._inboxes[call] = SimpleQueue()
        self._outbox.put(_wire.message(kind, call, body))
        return inbox

    def leave(self, call: int, *, finished: bool) -> None:
        """Work that nobody waits for is stopped. LAPACK cannot be, so a Java with no other work is ended."""
        with _lock:
            self._inboxes.pop(call, None)
            if self._inboxes:
                if not finished:
                    self._outbox.put(_wire.message(_wire.CANCEL, call))
                return
            self.usable = self.usable and finished
        if not self.usable:
            self.stop()

    def retire(self) -> None:
        """Takes no more calls, and ends after the last one. The caller holds the lock."""
        self.usable = False
        if not self._inboxes:
            self._process.terminate()

    def stop(self) -> None:
        """Asks first, so that Java removes a half-written file."""
        self._process.terminate()
        try:
            self._process.wait(SECONDS_TO_STOP)
        except subprocess.TimeoutExpired:
            self._process.kill()

    def disown(self) -> None:
        """In a forked child, whose copy of the pipe would keep the parent's Java alive."""
        self._process.returncode = 0
        for pipe in self._stdin, self._stdout, self._stderr:
            pipe.close()

    def _write(self) -> None:
        with contextlib.suppress(OSError), self._stdin:
            while self._write_next():
                pass

    def _write_next(self) -> bool:
        pieces = self._outbox.get()
        for piece in pieces or ():
            rest = memoryview(piece)
            while rest:
                rest = rest[self._stdin.write(rest) :]
        return pieces is not None

    def _listen(self) -> None:
        with self._stderr:
            while chunk := self._stderr.read(1 << 12):
                self._output.append(chunk)
                del self._output[:-20]

    def _read(self) -> None:
        cause = ""
        with io.BufferedReader(self._stdout, _wire.LARGE_BYTES) as stream:
            try:
                while True:
                    self._deliver(*_wire.read_frame(stream, self._output))
            except EOFError:
                pass
            except Exception as error:
                cause = f"{type(error).__name__}: {error}\n"
        with _lock:
            self.usable = False
        self._outbox.put(None)
        self.stop()
        self._listener.join(SECONDS_TO_STOP)
        output = cause + b"".join(self._output).decode(errors="replace")[:2000]
        for inbox in list(self._inboxes.values()):
            inbox.put(("lost", _java.failure(self._process.wait(), output)))

    def _deliver(self, call: int, name: str, content: Any) -> None:
        self.answered = True
        inbox = self._inboxes.get(call)
        if inbox is not None:
            inbox.put((name, content))


_lock = threading.RLock()
_server: Server | None = None
_started: list[Server] = []
_calls = itertools.count(1)


def run(request: _wire.Request, progress: Callable[[str], object]) -> Reply:
    return _ask(_wire.RUN, list(request.pieces()), progress)


def picture(call: int) -> str | None:
    """The picture of a call's result, which Java has only of the last one."""
    if _server is None or not _server.usable:
        return None
    frames = _ask(_wire.DRAW, [struct.pack(">i", call)], lambda _: None).frames
    return str(frames["picture"]) if "picture" in frames else None


def _ask(kind: bytes, body: Sequence[_wire.Piece], progress: Callable[[str], object], *, again: bool = True) -> Reply:
    frames: dict[str, Any] = {}
    call, server = next(_calls), None
    try:
        with _lock:
            server = _usable_server()
            inbox = server.post(kind, call, body)
        while "status" not in frames and "lost" not in frames:
            try:
                name, content = inbox.get(timeout=SECONDS_TO_WAKE)
            except Empty:
                continue
            frames[name] = content
            if name == "progress":
                progress(content)
    finally:
        if server is not None:
            server.leave(call, finished="status" in frames)
    if "lost" not in frames:
        return Reply(call, frames)
    # A Java that had worked, and was gone before this call began, says nothing about the call.
    if again and server.answered and "begun" not in frames:
        return _ask(kind, body, progress, again=False)
    raise frames["lost"]


def _usable_server() -> Server:
    global _server
    if _server is not None and _server.usable and _server.settings != _java.settings():
        _server.retire()
    if _server is None or not _server.usable:
        _started[:] = [server for server in _started if server.is_running()]
        _server = Server()
        _started.append(_server)
    return _server


@atexit.register
def _stop_all() -> None:
    for server in _started:
        server.stop()


def _forget_all() -> None:
    global _server, _lock
    _server, _lock = None, threading.RLock()
    for server in _started:
        server.disown()
    _started.clear()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(
        before=lambda: _lock.acquire(), after_in_parent=lambda: _lock.release(), after_in_child=_forget_all
    )
