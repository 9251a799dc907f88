"""Starts the Java that the package carries."""

from __future__ import annotations

import contextlib
import os
import shutil
import subprocess
import sys
from pathlib import Path

HOME = Path(__file__).resolve().parent / "_home"
SETTINGS = ("JAVA_HOME", "JAVA_OPTS", "BLOCKFORM_OPTS", "BLOCKFORM_CLASSPATH", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS")
THREADS = ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS")
PIPE_BYTES = 1 << 20


class NoAnswerError(RuntimeError):
    """No answer could be verified. The message says what to try."""


class JavaNotFoundError(RuntimeError):
    """There is no Java 17 or later."""


class BlockformWarning(UserWarning):
    """A note on a result."""


def settings() -> tuple[str | None, ...]:
    """What a running Java depends on."""
    return tuple(os.environ.get(name) for name in ("PATH", *SETTINGS, *THREADS))


def start() -> subprocess.Popen[bytes]:
    """In a session of its own, so that Ctrl-C at an idle prompt does not reach it."""
    cache = Path(os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")) / "blockform"
    process = subprocess.Popen(
        [*_launcher(), "--for-python"],
        bufsize=0,
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        env={"BLOCKFORM_CACHE": str(cache), **os.environ},
        start_new_session=True,
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
    )
    if sys.platform == "linux":
        import fcntl

        for pipe in filter(None, (process.stdin, process.stdout)):
            with contextlib.suppress(OSError):
                fcntl.fcntl(pipe, fcntl.F_SETPIPE_SZ, PIPE_BYTES)
    return process


def failure(status: int | None, output: str) -> RuntimeError:
    """The error for a Java that ended with this status and these last words."""
    message = "\n".join(line.removeprefix("blockform: ") for line in output.strip().splitlines())
    if "Java 17" in message or "--enable-native-access" in message:
        return JavaNotFoundError(f"Blockform needs Java 17 or later: {message}")
    ended = f"Java ended with status {status}"
    return NoAnswerError(f"{ended}: {message}" if message else f"{ended}; it may have run out of memory")


def _launcher() -> list[str]:
    home = os.environ.get("JAVA_HOME")
    java = shutil.which("java", path=os.path.join(home, "bin") if home else None)
    if java is None:
        where = f"in JAVA_HOME ({home})" if home else "on the PATH"
        raise JavaNotFoundError(
            f"Blockform needs Java 17 or later, and found none {where}; install it or set JAVA_HOME"
        )
    if os.name != "nt":
        return ["/bin/sh", str(HOME / "bin" / "blockform")]
    # A batch file would stand between Python and the process that it must be able to stop.
    jars = os.pathsep.join(filter(None, [str(HOME / "lib" / "*"), os.environ.get("BLOCKFORM_CLASSPATH")]))
    options = ["-XX:MaxRAMPercentage=80", "-XX:-UsePerfData", "--enable-native-access=ALL-UNNAMED"]
    return [java, *options, *os.environ.get("BLOCKFORM_OPTS", "").split(), "-cp", jars, "org.blockform.cli.Main"]
