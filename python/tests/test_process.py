import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import numpy as np
import pytest

import blockform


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


@pytest.mark.skipif(os.name == "nt", reason="needs a named pipe")
def test_an_interrupt_stops_java(scratch):
    os.mkfifo("pipe")
    code = "import blockform; blockform.diagonalize([[[0, 1], [1, 0]], 'pipe'])"
    python = subprocess.Popen(
        [sys.executable, "-c", code],
        env=os.environ | {"TMPDIR": str(scratch)},
        stderr=subprocess.PIPE,
        # A background job would inherit an ignored interrupt.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    with python, open_once_read(Path("pipe"), python) as pipe:
        assert list(scratch.iterdir())
        python.send_signal(signal.SIGINT)
        assert b"KeyboardInterrupt" in python.communicate(timeout=60)[1]
        with pytest.raises(BrokenPipeError):
            pipe.write(b"nobody reads this")


def open_once_read(pipe, process):
    for _ in range(1200):
        assert process.poll() is None
        try:
            return open(os.open(pipe, os.O_WRONLY | os.O_NONBLOCK), "wb", buffering=0)
        except OSError:
            time.sleep(0.1)
    process.kill()
    raise TimeoutError("Java never opened the pipe")
