"""The bytes between Python and Java. `Request` and `Replies` in the command line are the other side."""

from __future__ import annotations

import io
import struct
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

RUN, DRAW, CANCEL = b"r", b"d", b"c"
OPENING, CLOSING = b"@blockform ", b"@closed\n"
LARGE_BYTES = 1 << 16

Piece = bytes | memoryview
Attachment = bytes | tuple[str, ...] | list[tuple[str, Any]]
"""The content of a file, the names of other operands, or named arrays."""


@dataclass(frozen=True)
class Request:
    """A command line, with the operands that are in memory."""

    words: tuple[str, ...]
    wanted: str
    attachments: Mapping[str, Attachment]
    nodes: tuple[str, ...]

    def pieces(self) -> Iterator[Piece]:
        yield _text(self.wanted) + _texts(self.words) + _texts(self.nodes) + _texts(list(self.attachments))
        for content in self.attachments.values():
            if isinstance(content, bytes):
                yield from (_text("text"), struct.pack(">i", len(content)), content)
            elif isinstance(content, tuple):
                yield _text("parts") + _texts(content)
            else:
                yield _text("set") + _texts([name for name, _ in content])
                for _, matrix in content:
                    dense = isinstance(matrix, np.ndarray)
                    yield _text("dense" if dense else "sparse")
                    for array in [matrix] if dense else [matrix.indptr, matrix.indices, matrix.data]:
                        yield from _npy(array)


class Compressed(NamedTuple):
    """Compressed columns, for which SciPy need not be there."""

    shape: tuple[int, int]
    starts: Any
    rows: Any
    values: Any


def message(kind: bytes, call: int, body: Sequence[Piece] = ()) -> list[Piece]:
    """Small pieces are joined, and large ones are not copied."""
    pieces: list[Piece] = []
    small = bytearray(struct.pack(">ciq", kind, call, sum(map(len, body))))
    for piece in body:
        if len(piece) < LARGE_BYTES:
            small += piece
        else:
            pieces += [bytes(small), piece]
            small.clear()
    return [*pieces, bytes(small)]


def read_frame(stream: io.BufferedReader, stray: list[bytes]) -> tuple[int, str, Any]:
    """The id of a call, a name and its content. What Java itself prints between frames is set aside."""
    while OPENING not in (line := stream.readline()):
        if not line:
            raise EOFError
        stray.append(line)
        del stray[:-20]
    if not line.endswith(b"\n"):
        raise EOFError
    call, name, kind, *facts = line.partition(OPENING)[2].decode().split()
    content: Any
    if kind == "text":
        content = stream.read(int(facts[0])).decode(errors="replace")
    elif kind == "dense":
        rows, columns = int(facts[1]), int(facts[2])
        content = _fill(stream, np.empty((rows, columns), facts[0], order="F"))
    else:
        rows, columns, count = map(int, facts[1:])
        vectors = [np.empty(columns + 1, "<i4"), np.empty(count, "<i4"), np.empty(count, facts[0])]
        content = Compressed((rows, columns), *(_fill(stream, vector) for vector in vectors))
    closing = stream.read(len(CLOSING))
    if len(closing) < len(CLOSING):
        raise EOFError
    if closing != CLOSING:
        raise OSError("something in Java wrote into the result; send its log to a file")
    return int(call), name, content


def _fill(stream: io.BufferedReader, array: Any) -> Any:
    stream.readinto(_bytes_of(array))
    return array


def _bytes_of(array: Any) -> memoryview:
    return memoryview(array.ravel(order="K").view(np.uint8))


def _npy(array: Any) -> Iterator[Piece]:
    by_columns = array.flags.f_contiguous
    array = array if by_columns else np.ascontiguousarray(array)
    header = repr({"descr": array.dtype.str, "fortran_order": by_columns, "shape": tuple(map(int, array.shape))})
    yield b"\x93NUMPY\1\0" + struct.pack("<H", len(header)) + header.encode()
    yield _bytes_of(array)


def _text(text: str) -> bytes:
    content = text.encode(errors="replace")
    return struct.pack(">i", len(content)) + content


def _texts(texts: Sequence[str]) -> bytes:
    return struct.pack(">i", len(texts)) + b"".join(map(_text, texts))
