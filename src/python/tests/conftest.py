"""The tests run against the installed wheel, since the sources alone have no runtime."""

import os
import subprocess
import sys
import textwrap
from pathlib import Path

import numpy as np
import pytest


@pytest.fixture
def random():
    return np.random.default_rng(1)


@pytest.fixture
def data():
    return Path(__file__).parents[3] / "native-test-data"


@pytest.fixture
def start(tmp_path):
    """Starts a script in an interpreter of its own, with an empty PATH and a folder for its temporary files."""
    started = []

    def run(script, **variables):
        (file := tmp_path / "script.py").write_text("import numpy as np, hyperhull as hh\n" + textwrap.dedent(script))
        (tmp_path / "tmp").mkdir(exist_ok=True)
        environment = {"PATH": "", "TMPDIR": str(tmp_path / "tmp"), "PYTHONPATH": os.environ.get("PYTHONPATH", "")}
        pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
        options = {"cwd": tmp_path, "env": environment | variables, "text": True, "start_new_session": True}
        started.append(subprocess.Popen([sys.executable, "-u", file], **pipes, **options))
        return started[-1]

    yield run
    for process in started:
        with process:
            process.kill()


@pytest.fixture
def output(start):
    """Runs a script to its end, and returns what it printed."""

    def run(script, **variables):
        process = start(script, **variables)
        printed, errors = process.communicate(timeout=60)
        assert process.returncode == 0, errors
        return printed.strip()

    return run


@pytest.fixture
def command():
    def run(*words):
        line = [sys.executable, "-c", "import hyperhull_runtime as r; r.main()", *map(str, words)]
        return subprocess.run(line, check=True, capture_output=True, text=True).stdout

    return run
