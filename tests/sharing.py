"""What the tests of one process share, so that none pays for it again.

Commands that run as processes, such as those of the docs, share nothing and start real workers.
"""

import os
import shutil
import subprocess
import sys
import threading
from functools import lru_cache
from itertools import islice
from pathlib import Path
from types import SimpleNamespace

import pytest
from fork_server import Forked, Server
from uses import WORKER, declare

from thetacheck.oracle.asking import selection
from thetacheck.oracle.cases import tiers
from thetacheck.oracle.subjects import child
from thetacheck.workers import pool

_NOT_READ_AT_START_UP = "PATH", "PYTEST_CURRENT_TEST", "COLUMNS"
_POLL_SECONDS = pool._POLL_SECONDS


def _start_up_settings():
    return {name: text for name, text in os.environ.items() if name not in _NOT_READ_AT_START_UP}


def _kind_of(command):
    """The server that can stand in for this command, if any."""
    program, *words = map(str, command)
    if words == WORKER:
        return "workers"
    found = shutil.which(program)
    is_our_python = found and Path(found).parent == Path(sys.executable).parent
    if is_our_python and Path(program).name.startswith("python") and words:
        is_script = words[0].endswith(".py") and os.path.isfile(words[0])
        if is_script and b"from thetacheck" in Path(words[0]).read_bytes():
            return "subjects"
    return None


class Forks:
    """Starts a process anew only if no server has its imports, or a test has set a variable."""

    def __init__(self):
        self._settings = _start_up_settings()
        self._servers = {}
        self._lock = threading.Lock()

    def popen(self, command, **options):
        kind = _kind_of(command)
        if kind is None or _start_up_settings() != self._settings:
            return subprocess.Popen(command, **options)
        declare("pool" if kind == "workers" else "process")
        environment = options.get("env", os.environ)
        with self._lock:
            if kind not in self._servers:
                self._servers[kind] = Server(kind, environment)
        streams = {name: options[name] for name in ("stderr", "bufsize") if name in options}
        return Forked(self._servers[kind], [*map(str, command[1:])], environment, **streams)

    def close(self):
        for server in self._servers.values():
            server.close()


@pytest.fixture(scope="session", autouse=True)
def forked_processes():
    if sys.platform != "linux":  # elsewhere, system libraries may not survive a fork
        yield
        return
    forks = Forks()
    with pytest.MonkeyPatch.context() as patch:
        for module in pool, child:
            stand_in = SimpleNamespace(**vars(subprocess) | {"Popen": forks.popen})
            patch.setattr(module, "subprocess", stand_in)
        # Each look at a worker's memory reads all of /proc. A reply still ends the wait at once.
        patch.setattr(pool, "_POLL_SECONDS", 0.5)
        yield
    forks.close()


@pytest.fixture
def new_processes(monkeypatch):
    """For a test whose subject is the process itself: its start, its memory or its end."""
    for module in pool, child:
        monkeypatch.setattr(module, "subprocess", subprocess)
    monkeypatch.setattr(pool, "_POLL_SECONDS", _POLL_SECONDS)


def _remembered(function):
    cached = lru_cache(maxsize=20_000)(function)
    return lambda points, k, turn: cached(tuple(map(tuple, points)), k, turn)


@pytest.fixture(scope="session", autouse=True)
def remembered_tiers():
    """Every run of the oracle finds the tiers of the same cases, in quadratic time."""
    with pytest.MonkeyPatch.context() as patch:
        for name in "too_close", "_has_shared_ray", "_has_degeneracy":
            patch.setattr(tiers, name, _remembered(getattr(tiers, name)))
        yield


@pytest.fixture(scope="session", autouse=True)
def a_seventh_of_the_product():
    """That still has nearly every shape, and every order. test_oracle_product.py has it whole."""
    whole = selection.product_cases
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(selection, "product_cases", lambda *plan: islice(whole(*plan), 0, None, 7))
        yield
