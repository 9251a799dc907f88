"""Runs the command line that the package carries."""

from __future__ import annotations

import json
import os
import shutil
import subprocess
from pathlib import Path
from typing import Any

HOME = Path(__file__).resolve().parent / "_home"
SECONDS_TO_STOP = 10
SAYS_NO, BAD_INPUT, INTERRUPTED = 1, 2, 130


class NoAnswerError(RuntimeError):
    """No answer could be verified. The message says what to try."""


class JavaNotFoundError(RuntimeError):
    """There is no Java 17 or later."""


class BlockformWarning(UserWarning):
    """A note on a result."""


def run(words: list[str], scratch: Path) -> dict[str, Any]:
    """Returns the JSON report of a command. Messages do not name the scratch folder."""
    cache = Path(os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")) / "blockform"
    with subprocess.Popen(
        [*_launcher(), *words, "--json"],
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        encoding="utf-8",
        errors="replace",
        env={"BLOCKFORM_CACHE": str(cache), **os.environ},
    ) as process:
        try:
            out, err = process.communicate()
        except BaseException:
            _stop(process)
            raise
    lines = [line.removeprefix("blockform: ") for line in err.splitlines() if not line.startswith("progress:")]
    message = "\n".join(lines).replace(f"{scratch}{os.sep}", "")
    if process.returncode in (0, SAYS_NO) and out:
        report: dict[str, Any] = json.loads(out)
        warned = [line.removeprefix("blockform: ") for line in err.splitlines() if line.startswith("blockform: ")]
        return report | {"notes": report.get("notes", []) + warned}
    if process.returncode == BAD_INPUT:
        raise ValueError(message)
    if process.returncode == INTERRUPTED:
        raise KeyboardInterrupt
    if "Java 17" in message or "--enable-native-access" in message:
        raise JavaNotFoundError(f"Blockform needs Java 17 or later: {message}")
    raise NoAnswerError(message or f"Java ended with status {process.returncode}; it may have run out of memory")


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
    # A batch file would let the shell interpret the names of files.
    jars = os.pathsep.join(filter(None, [str(HOME / "lib" / "*"), os.environ.get("BLOCKFORM_CLASSPATH")]))
    options = ["-XX:MaxRAMPercentage=80", "--enable-native-access=ALL-UNNAMED"]
    return [java, *options, *os.environ.get("BLOCKFORM_OPTS", "").split(), "-cp", jars, "org.blockform.cli.Main"]


def _stop(process: subprocess.Popen[str]) -> None:
    """Asks first, so that Java removes a half-written file."""
    process.terminate()
    try:
        process.wait(SECONDS_TO_STOP)
    except BaseException:
        process.kill()
        process.wait()
