"""A copy of the project, in which one mutant at a time meets a check in a forked process.

This process loads the libraries and never thetacheck, so each fork imports only the copy.
"""

import compileall
import gc
import importlib
import importlib.util
import multiprocessing
import os
import resource
import shutil
import signal
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from pathlib import Path

from mutants import Mutant

ROOT = Path(__file__).parents[1]
ALL = "*"

# A check that takes longer has hung, which is noticed too. This is CPU time, so load kills nothing.
_HARNESS_SECONDS = 3  # for each of its parts
_CLAIM_SECONDS = 30
_TEST_SECONDS = 70
_WALL_SECONDS = 1800
_MEMORY_BYTES = 4 << 30  # as much as `verify` gives a claim
_PASSED = 77  # an exit code that no crash gives

_LIBRARIES = (
    "hypothesis.strategies",
    "mpmath",
    "msgspec",
    "numpy",
    "psutil",
    "pytest",
    "rich.console",
    "scipy.sparse.csgraph",
    "typer.testing",
    "z3",
)


def _die_after(cpu_seconds: float) -> None:
    signal.setitimer(signal.ITIMER_PROF, cpu_seconds)


@dataclass(frozen=True)
class Harness:
    """The check that `verify` makes before any claim."""

    parts: str

    def passes(self) -> bool:
        _die_after(_HARNESS_SECONDS)
        from thetacheck.properties.harness import PARTS

        for part in PARTS:
            _die_after(_HARNESS_SECONDS)
            if (self.parts == ALL or part.__name__ in self.parts.split()) and any(part()):
                return False
        return True


@dataclass(frozen=True)
class Claims:
    """Claims get their expected verdicts, as `verify` decides them by default."""

    ids: str

    def passes(self) -> bool:
        _die_after(_CLAIM_SECONDS)
        import msgspec

        from thetacheck.claims.findings import Options
        from thetacheck.claims.ledger import CLAIMS, decide_task
        from thetacheck.properties import harness
        from thetacheck.solver_checks.solving import Prover

        harness.PARTS = ()  # a mutant of the code that it checks has already passed it
        for claim in CLAIMS if self.ids == ALL else self.ids.split():
            _die_after(_CLAIM_SECONDS)
            options = msgspec.to_builtins(Options(claim, full_effort=False, seed=0, bound=20))
            finding = decide_task(Prover(_WALL_SECONDS), options)
            if finding.fault or finding.verdict is not CLAIMS[claim].expected:
                return False
        return True


@dataclass(frozen=True)
class Tests:
    patterns: str

    def passes(self) -> bool:
        _die_after(_TEST_SECONDS)
        import pytest

        os.environ["PYTEST_DISABLE_PLUGIN_AUTOLOAD"] = "1"
        paths = [path for pattern in self.patterns.split() for path in sorted(Path().glob(pattern))]
        options = ["-x", "--assert=plain", "--tb=no", "-p", "no:cacheprovider"]
        return bool(paths) and pytest.main([*options, *map(str, paths)]) == 0


Check = Harness | Claims | Tests


def _check_in_fork(root: Path, check: Check) -> None:
    os.setsid()
    resource.setrlimit(resource.RLIMIT_DATA, (_MEMORY_BYTES, _MEMORY_BYTES))
    silence = os.open(os.devnull, os.O_WRONLY)
    os.dup2(silence, sys.stdout.fileno())
    os.dup2(silence, sys.stderr.fileno())
    os.chdir(root)
    os.environ["PYTHONPATH"] = str(root.parent)
    sys.path.insert(0, str(root.parent))
    os._exit(_PASSED if check.passes() else 1)


def _rewrite(path: Path, source: str) -> None:
    """Python would take the old bytecode for a source of the same size and second."""
    path.write_text(source)
    Path(importlib.util.cache_from_source(str(path))).unlink(missing_ok=True)


@dataclass
class Copy:
    root: Path
    _green_unmutated: set[Check] = field(default_factory=set)

    def _passes(self, check: Check) -> bool:
        fork = multiprocessing.get_context("fork")
        process = fork.Process(target=_check_in_fork, args=(self.root, check))
        process.start()
        try:
            process.join(_WALL_SECONDS)
            if process.is_alive():
                raise SystemExit(f"{check} neither ended nor used up its CPU time")
        finally:
            with suppress(ProcessLookupError):
                os.killpg(process.pid or 0, signal.SIGKILL)
        return process.exitcode == _PASSED

    def kills(self, check: Check, mutant: Mutant) -> bool:
        """Whether the check fails with the mutant. It must then pass without."""
        path = self.root / mutant.file
        _rewrite(path, mutant.source)
        survived = self._passes(check)
        _rewrite(path, mutant.original)
        if not survived and check not in self._green_unmutated:
            if not self._passes(check):
                raise SystemExit(f"{check} fails with no mutation, so no score would mean anything")
            self._green_unmutated.add(check)
        return not survived


@contextmanager
def project_copy() -> Iterator[Copy]:
    """Edits to the project do not reach a run that has begun."""
    os.environ["OPENBLAS_NUM_THREADS"] = "1"
    for library in _LIBRARIES:
        importlib.import_module(library)
    gc.freeze()  # or each fork's collector would copy all their pages
    with tempfile.TemporaryDirectory() as folder:
        root = Path(folder, "thetacheck")
        left_out = shutil.ignore_patterns(".*", "build", "docs", "__pycache__")
        shutil.copytree(ROOT, root, ignore=left_out)
        shutil.copy(root / "front/__init__.py", root)
        compileall.compile_dir(root, quiet=2)
        yield Copy(root)
