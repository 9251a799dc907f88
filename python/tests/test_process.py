import os
import re
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from importlib import metadata
from pathlib import Path

import numpy as np
import pytest

import blockform
from blockform import _java, _server
from blockform._options import Options

SWAP = [[0, 1], [1, 0]]
posix = pytest.mark.skipif(os.name == "nt", reason="needs a named pipe")


def test_a_missing_java_is_named(monkeypatch, tmp_path):
    monkeypatch.delenv("JAVA_HOME", raising=False)
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(blockform.JavaNotFoundError, match="Java 17"):
        blockform.diagonalize(np.eye(2))


def test_no_answer_is_an_error_of_its_own(tmp_path):
    nearly_dependent = "2;1;-2;1 1;1 1 1 1 1;1 1 2 2 1;2 1 1 1 1;2 1 2 2 1.00000002"
    (tmp_path / "a.dat-s").write_text(nearly_dependent.replace(";", "\n"))
    with pytest.raises(blockform.NoAnswerError, match="nearly dependent"):
        blockform.reduce("a.dat-s")


def test_numpy_alone_is_enough():
    code = (
        "import sys; sys.modules['scipy'] = None; import blockform; blockform.diagonalize([[0, 1], [1, 0]]).blocks(0)"
    )
    subprocess.run([sys.executable, "-c", code + "; assert 'sympy' not in sys.modules"], check=True)


def test_backends():
    assert {"exact", "double"} <= {backend["name"] for backend in blockform.backends() if backend["available"]}


def java():
    blockform.diagonalize(SWAP)
    return _server._server._process


def test_one_java_serves_many_threads():
    before = java().pid
    with ThreadPoolExecutor(4) as threads:
        forms = list(threads.map(lambda n: blockform.diagonalize(np.diag(np.arange(n) + 0.5)), range(1, 41)))
    assert [len(form.sizes) for form in forms] == list(range(1, 41))
    assert java().pid == before


def test_a_refused_array_does_not_derail_the_next_call():
    before, large = java().pid, np.ones((2, 300, 300))
    large[0, 0, 0] = np.inf
    with pytest.raises(ValueError, match=r"A1.*row 1, column 1"):
        blockform.diagonalize(large)
    assert java().pid == before


def test_a_java_that_died_while_idle_is_replaced():
    dead = java()
    dead.kill()
    assert java().pid != dead.pid


def test_new_settings_start_a_new_java_whose_log_does_no_harm(monkeypatch):
    old = java()
    monkeypatch.setenv("BLOCKFORM_OPTS", os.environ.get("BLOCKFORM_OPTS", "") + " -Xlog:gc+init")
    assert java().pid != old.pid
    assert old.wait(60) is not None


@posix
def test_a_crash_fails_its_call_and_not_the_next():
    os.mkfifo("pipe")
    doomed = java()
    with ThreadPoolExecutor(1) as thread:
        call = thread.submit(blockform.diagonalize, "pipe")
        with open_once_read(Path("pipe"), doomed):
            doomed.kill()
            with pytest.raises(blockform.NoAnswerError, match="Java ended"):
                call.result()
    assert blockform.diagonalize(SWAP).sizes == (1, 1)


@posix
def test_progress_is_shown_and_an_interrupt_spares_other_threads(capsys):
    def interrupt(line):
        raise KeyboardInterrupt(line)

    for name in "mine", "other":
        os.mkfifo(name)
    shared = java()
    with ThreadPoolExecutor(1) as thread:
        other = thread.submit(blockform.diagonalize, "other", progress=True)
        with open_once_read(Path("other"), shared) as pipe:
            with pytest.raises(KeyboardInterrupt, match=r"reading \(\d+ s\)"):
                blockform.diagonalize("mine", progress=interrupt)
            pipe.write(b"[0 1; 1 0]")
        assert other.result().sizes == (1, 1)
    open_once_read(Path("mine"), shared).close()
    assert java().pid == shared.pid
    assert "\rreading" in capsys.readouterr().err


@posix
@pytest.mark.parametrize("how", ["SIGINT", "SIGKILL"])
def test_java_ends_with_an_interrupt_and_with_python(scratch, how):
    """A forked child lives on, and has a Java of its own."""
    os.mkfifo("pipe")
    code = """
import os, sys, blockform
blockform.backends()
if os.fork() == 0:
    print(blockform.diagonalize([[2, 1], [1, 2]]).sizes, flush=True)
    sys.stdin.read()
    sys.exit()
try:
    blockform.diagonalize([[[0, 1], [1, 0]], "pipe"])
except KeyboardInterrupt:
    print(blockform.diagonalize([[1]]).sizes, flush=True)
    sys.stdin.read()
"""
    python = subprocess.Popen(
        [sys.executable, "-c", code],
        env=os.environ | {"TMPDIR": str(scratch)},
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        # A background job would inherit an ignored interrupt.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    with python, open_once_read(Path("pipe"), python) as pipe:
        assert python.stdout.readline() == b"(1, 1)\n"
        python.send_signal(getattr(signal, how))
        if how == "SIGINT":
            assert python.stdout.readline() == b"(1,)\n"
        with pytest.raises(BrokenPipeError):
            for _ in range(600):
                pipe.write(b" ")
                time.sleep(0.1)


def test_each_option_is_a_keyword():
    flags = set(re.findall(r"--([a-z]+)", subprocess.check_output([*_java._launcher(), "completion"], text=True)))
    assert {"tolerance", "hermitian"} <= flags
    assert flags - {"json", "help", "version"} <= Options.__annotations__.keys()


def test_a_wheel_with_openblas_names_its_platform():
    native = any(_java.HOME.glob("lib/openblas-*-*-*-*.jar"))
    assert ("-none-any" not in metadata.distribution("blockform").read_text("WHEEL")) == native


def open_once_read(pipe, process):
    for _ in range(1200):
        assert process.poll() is None
        try:
            return open(os.open(pipe, os.O_WRONLY | os.O_NONBLOCK), "wb", buffering=0)
        except OSError:
            time.sleep(0.1)
    process.kill()
    raise TimeoutError("Java never opened the pipe")
