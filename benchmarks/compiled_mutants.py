"""Whether tests/fast notices every mutant of fast/: python benchmarks/compiled_mutants.py

Compiling each mutant would take hours. So most run under NUMBA_DISABLE_JIT, against the tests that
tests/fast/test_uncompiled.py runs in that mode. Only the code that drives the compiler is compiled.
Each mutant gets a fork of this process, which has loaded the rest of a copy of the project.
"""

import argparse
import ast
import gc
import hashlib
import importlib
import json
import multiprocessing
import os
import resource
import shutil
import signal
import sys
import tempfile
import time
import tomllib
from collections import Counter
from collections.abc import Iterator
from dataclasses import asdict, dataclass
from itertools import pairwise
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any

import pytest
from measuring import print_heading, print_row
from mutants import Mutant, mutants_of

ROOT = Path(__file__).parents[1]

# A test has hung when it takes this much more CPU time than it does with no mutation.
_SLOWDOWN = 10
_GRACE_SECONDS = 1
_UNMEASURED_SECONDS = 120
_IMPORT_SECONDS = 10
_CLOCK_TICK = 0.004
_MEMORY_BYTES = 8 << 30
_IMPORTING = "(importing)"


@dataclass(frozen=True)
class Suite:
    files: tuple[str, ...]  # in tests/fast
    compiled: bool = False


_PLAIN_TESTS = {
    "build": "test_fast_graphs.py",
    "cone_sweep": "test_fast_closest.py",
    "dominance": "test_fast_closest.py",
    "intrinsics": "test_fast_intrinsics.py",
    "low_degree": "test_fast_order.py",
    "nearest": "test_fast_nearest.py",
    "position": "test_fast_position.py",
    "ranks": "test_fast_ranks.py",
    "sweep_order": "test_fast_rings.py",
    "text": "test_fast_text.py",
    "walk": "test_fast_walks.py",
    "compiling": "test_fast_compiling.py",
}
_COMPILED_TESTS = {
    "intrinsics": ("test_fast_intrinsics.py",),
    "compiling": ("test_fast_compiling.py", "test_kernel_cache.py"),
    "kernel_cache": ("test_kernel_cache.py",),
}


@dataclass(frozen=True)
class Outcome:
    result: str  # failed, hung or survived
    test: str  # the last one that began
    digest: str  # of fast/ and its tests


def _suites(module: str, compile_all: bool) -> Iterator[Suite]:
    """The tests of one module, the cheapest first."""
    if module in _PLAIN_TESTS:
        yield Suite((_PLAIN_TESTS[module],))
    if module in _COMPILED_TESTS:
        yield Suite(_COMPILED_TESTS[module], compiled=True)
    elif compile_all:
        yield Suite((_PLAIN_TESTS[module],), compiled=True)


class _Watch:
    """A pytest plugin that orders the tests, limits their CPU time, and tells when each begins."""

    def __init__(self, costs: dict[str, float], order: list[str], pipe: Connection) -> None:
        self._costs = costs
        self._places = {test: place for place, test in enumerate(order)}
        self._pipe = pipe

    def pytest_collection_modifyitems(self, items: list[Any]) -> None:
        items.sort(key=lambda item: self._places.get(item.nodeid, 0))

    def pytest_runtest_logstart(self, nodeid: str) -> None:
        seconds = _UNMEASURED_SECONDS
        if nodeid in self._costs:
            # Whichever test comes first pays for what the others share.
            seconds = _GRACE_SECONDS + max(self._costs.values()) + _SLOWDOWN * self._costs[nodeid]
        signal.setitimer(signal.ITIMER_PROF, seconds)
        self._pipe.send((nodeid, time.process_time()))

    def pytest_sessionfinish(self) -> None:
        self._pipe.send((None, time.process_time()))


def _run_pytest(suite: Suite, watch: _Watch) -> None:
    """In a fork: import fast/ for the first time, and test it."""
    from numba.core import config

    silence = os.open(os.devnull, os.O_WRONLY)
    os.dup2(silence, sys.stdout.fileno())
    os.dup2(silence, sys.stderr.fileno())
    resource.setrlimit(resource.RLIMIT_AS, (_MEMORY_BYTES, _MEMORY_BYTES))
    signal.setitimer(signal.ITIMER_PROF, _IMPORT_SECONDS)
    os.environ["NUMBA_DISABLE_JIT"] = "0" if suite.compiled else "1"
    config.reload_config()
    options = ["-x", "-s", "--tb=no", "--assert=plain", "-p", "no:cacheprovider"]
    os._exit(pytest.main([*options, *(f"tests/fast/{file}" for file in suite.files)], [watch]))


class Tester:
    """Runs one suite again and again, with the tests that kill most for their cost first."""

    def __init__(self, suite: Suite) -> None:
        self._suite = suite
        self._kills: Counter[str] = Counter()
        self._costs: dict[str, float] = {}
        code, events = self._run([])
        if code != pytest.ExitCode.OK:
            raise SystemExit(f"{suite} fails with no mutation, so no score would mean anything")
        for (test, start), (_, end) in pairwise(events):
            self._costs[test] = max(end - start, _CLOCK_TICK)

    def _run(self, order: list[str]) -> tuple[int | None, list[Any]]:
        receiver, sender = multiprocessing.Pipe(duplex=False)
        # The first run may find kernels in the cache, where a mutant must compile them.
        costs = {} if self._suite.compiled else self._costs
        watch = _Watch(costs, order, sender)
        context = multiprocessing.get_context("fork")
        process = context.Process(target=_run_pytest, args=(self._suite, watch))
        process.start()
        sender.close()
        events = []
        try:
            while True:
                events.append(receiver.recv())
        except EOFError:
            process.join()
        return process.exitcode, events

    def test(self, likely_killer: str | None) -> tuple[str, str]:
        """The result, and the last test that began."""

        def promise(test: str) -> tuple[bool, float]:
            return test == likely_killer, (self._kills[test] + 1) / self._costs[test]

        code, events = self._run(sorted(self._costs, key=promise, reverse=True))
        begun = [test for test, _ in events if test is not None]
        last = begun[-1] if begun else _IMPORTING
        if code == pytest.ExitCode.OK:
            return "survived", last
        self._kills[last] += 1
        if code == -signal.SIGPROF:
            return "hung", last
        has_crashed = code in (-signal.SIGSEGV, -signal.SIGABRT)
        cannot_import = code == pytest.ExitCode.INTERRUPTED and not begun
        if code == pytest.ExitCode.TESTS_FAILED or has_crashed or cannot_import:
            return "failed", last
        raise SystemExit(f"pytest ended with {code} in {last}, which is no verdict")


def _named_mutants(copy: Path) -> dict[str, Mutant]:
    """Each mutant by its module, its function and its changed line. Namesakes are numbered."""
    named = {}
    seen: Counter[str] = Counter()
    for path in sorted(copy.glob("fast/*.py")):
        definitions = [node for node in ast.parse(path.read_text()).body if hasattr(node, "name")]
        places = {
            number: f"{path.stem}.{node.name}"
            for node in definitions
            for number in range(node.lineno, node.end_lineno + 1)
        }
        for mutant in mutants_of(copy, f"fast/{path.name}"):
            pairs = zip(mutant.original.splitlines(), mutant.source.splitlines(), strict=False)
            number = next(i for i, (old, new) in enumerate(pairs, start=1) if old != new)
            name = f"{places.get(number, path.stem)}: {mutant.line}"
            seen[name] += 1
            named[name if seen[name] == 1 else f"{name} #{seen[name]}"] = mutant
    return named


def _enter_copy(folder: Path) -> Path:
    """Copy the project, make the copy the package, and load all that the forks share."""
    copy = folder / "thetacheck"
    ignored = shutil.ignore_patterns(".*", "docs", "build", "__pycache__")
    shutil.copytree(ROOT, copy, ignore=ignored)
    os.chdir(copy)
    sys.path.insert(0, str(folder))
    sys.dont_write_bytecode = True  # Python would take a mutant of the same size for the last one
    os.environ["PYTEST_DISABLE_PLUGIN_AUTOLOAD"] = "1"
    os.environ["NUMBA_CACHE_DIR"] = str(folder / "kernels")
    shared = "thetacheck.api thetacheck.cli.main thetacheck.properties hypothesis typer.testing"
    for module in *shared.split(), "mpmath", "numpy.random", "numpy.ma", "_pytest.pytester":
        importlib.import_module(module)
    importlib.import_module("numba").njit(lambda: 0)()  # loads the compiler
    assert "thetacheck.fast" not in sys.modules
    return copy


def _digest(copy: Path) -> str:
    paths = sorted([*copy.glob("fast/*.py"), *copy.glob("tests/fast/*.py")])
    return hashlib.sha256(b"".join(path.read_bytes() for path in paths)).hexdigest()


def _saved_outcomes(path: Path) -> dict[str, Outcome]:
    lines = path.read_text().splitlines() if path.exists() else []
    return {name: Outcome(**fields) for name, fields in map(json.loads, lines)}


def _harmless() -> set[str]:
    text = Path(ROOT, "benchmarks/harmless_compiled_mutants.toml").read_text()
    return {name for group in tomllib.loads(text)["harmless"] for name in group["mutants"]}


def _report(names: list[str], outcomes: dict[str, Outcome]) -> bool:
    """Print the score. True if the survivors are just those that have a reason."""
    harmless = _harmless()
    results = Counter(outcomes[name].result for name in names if name in outcomes)
    survivors = {name for name in names if name in outcomes and outcomes[name].result == "survived"}
    for name in sorted(survivors - harmless):
        print(f"unexplained: {name}", file=sys.stderr)
    for name in sorted(harmless - survivors):
        print(f"listed as harmless, but no survivor: {name}", file=sys.stderr)
    print_heading("Mutants", "Run", "Failed a test", "Hung", "Harmless", "Unexplained")
    explained, unexplained = len(survivors & harmless), len(survivors - harmless)
    killed = results["failed"], results["hung"]
    print_row([len(names), results.total(), *killed, explained, unexplained])
    return survivors == harmless and results.total() == len(names)


def _arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--saved",
        type=Path,
        default=ROOT / "build/compiled_mutants.jsonl",
        help="the outcomes so far. One stands until fast/ or its tests change.",
    )
    parser.add_argument("--only", nargs="+", default=[""], help="run names that start with these")
    parser.add_argument("--survivors", action="store_true", help="let earlier kills stand")
    parser.add_argument("--compile", action="store_true", help="compile the survivors too (slow)")
    return parser.parse_args()


def main() -> None:
    arguments = _arguments()
    saved = arguments.saved.resolve()
    saved.parent.mkdir(exist_ok=True)
    outcomes = _saved_outcomes(saved)
    testers: dict[Suite, Tester] = {}

    def stands(outcome: Outcome) -> bool:
        if outcome.result == "survived":
            return outcome.digest == digest and not arguments.compile
        return outcome.digest == digest or arguments.survivors

    def run(mutant: Mutant, earlier: Outcome | None) -> Outcome:
        path = copy / mutant.file
        result, test = "survived", ""
        for suite in _suites(path.stem, arguments.compile):
            if suite not in testers:
                testers[suite] = Tester(suite)
            path.write_text(mutant.source)
            result, test = testers[suite].test(earlier.test if earlier else None)
            path.write_text(mutant.original)
            if result != "survived":
                break
        return Outcome(result, test, digest)

    with tempfile.TemporaryDirectory() as folder:
        copy = _enter_copy(Path(folder))
        digest = _digest(copy)
        mutants = _named_mutants(copy)
        gc.freeze()  # a fork's collector would otherwise copy every page
        for name, mutant in mutants.items():
            earlier = outcomes.get(name)
            if name.startswith(tuple(arguments.only)) and not (earlier and stands(earlier)):
                outcomes[name] = run(mutant, earlier)
                with saved.open("a") as file:
                    print(json.dumps([name, asdict(outcomes[name])]), file=file)
        os.chdir(ROOT)
    sys.exit(0 if _report(list(mutants), outcomes) else 1)


if __name__ == "__main__":
    main()
