"""How many mechanical faults the checks notice: python benchmarks/mutation.py [--group core]

The mutants run one at a time, at low priority, in a copy of the project. Each meets the harness
check, then claims, then tests, until one fails. Those that leave `verify` green are printed.
"""

import argparse
import hashlib
import os
import sys
import tomllib
from collections import Counter
from dataclasses import dataclass, replace
from enum import Enum
from pathlib import Path

from measuring import print_heading, print_row
from mutants import Mutant, mutants_of
from mutated_copy import ALL, ROOT, Check, Claims, Copy, Harness, Tests, project_copy


@dataclass(frozen=True)
class Target:
    group: str
    files: str  # a pattern
    claims: str = ""  # ids, the likeliest to fail first
    tests: str = ""  # patterns
    harness: str = ""  # the parts of the harness check that are nearest to these files


class Outcome(Enum):
    VERIFY = "Turn `verify` red"
    TEST = "Fail only a test"
    HARMLESS = "Harmless"
    UNEXPLAINED = "Unexplained"


_PROOFS = "solver_checks/proofs"
_CORE_TESTS = "tests/core"
_LR_CLAIMS = "lr-any-boundary lr-epsilon-zero"
_KERNEL_FILES = (
    f"{_PROOFS}/kernel.py",
    f"{_PROOFS}/formulas.py",
    "solver_checks/syntax.py",
    "solver_checks/smtlib.py",
)
_KERNEL_TESTS = "tests/solver_checks/test_kernel*.py"
_SEARCH_TESTS = " ".join(
    f"tests/solver_checks/test_{name}.py"
    for name in (
        "terms",
        "directions",
        "encoding",
        "hops_search",
        "memoryless_search",
        "failure_search",
        "table_search",
    )
)


def _core(module: str, harness: str, claims: str = "") -> Target:
    return Target("core", f"core/{module}.py", claims, _CORE_TESTS, f"on_small_graphs {harness}")


def _model(file: str, claims: str) -> Target:
    """A weaker statement is still proved. Only the test of its digest can show that."""
    digests = "tests/solver_checks/test_pinned_statements.py"
    return Target("models", f"{_PROOFS}/{file}", claims, digests)


_TARGETS = [  # a file goes to the first that matches it
    Target("core", "core/constructions.py", tests=_CORE_TESTS),  # `verify` never calls it
    Target("core", "core/lr.py", _LR_CLAIMS, _CORE_TESTS, harness="on_l_and_r"),
    _core("predicates", "on_long_numbers"),
    _core("points", "on_long_numbers"),
    _core("position", "on_many_points"),
    _core("orders", "on_many_points"),
    _core("view", "on_high_degrees"),
    _core("routers", "on_high_degrees", claims="sweep-by-angle"),
    Target("core", "core/*.py", "", _CORE_TESTS, harness=ALL),
    *(Target("kernel", file, tests=_KERNEL_TESTS) for file in _KERNEL_FILES),
    _model(
        "axioms.py",
        "edge-count up-hops no-memoryless-k2 lr-repaired ordered-stretch",
    ),
    _model("statements/predecessor.py", "predecessor-delivers"),
    _model(
        "statements/upper_bounds.py",
        "ordered-stretch-odd ordered-stretch theta-routing-ratio",
    ),
    _model(
        "statements/graph.py",
        "connected two-conditions edge-count charged-once reaches-root",
    ),
    _model("statements/walks.py", "down reaches-root no-memoryless-k2"),
    _model(
        "statements/algorithm.py",
        "up-hops up-equals-dfs variants hop-bound delivers",
    ),
    _model("statements/impossibility.py", "lr-printed lr-repaired no-memoryless"),
    Target("encodings", "solver_checks/encoding/*.py", tests=_SEARCH_TESTS),
]
_GROUPS = list(dict.fromkeys(target.group for target in _TARGETS))


class _Saved:
    """The outcomes of earlier runs: a line for each mutant, under a digest of its whole file."""

    def __init__(self, path: Path | None) -> None:
        self._path = path
        lines = path.read_text().splitlines() if path and path.exists() else []
        rows = [line.split("\t") for line in lines]
        self._outcomes = {row[0]: Outcome[row[1]] for row in rows if len(row) > 2}

    @staticmethod
    def _key(mutant: Mutant) -> str:
        return hashlib.sha256(f"{mutant.file}\n{mutant.source}".encode()).hexdigest()[:16]

    def get(self, mutant: Mutant) -> Outcome | None:
        return self._outcomes.get(self._key(mutant))

    def add(self, mutant: Mutant, outcome: Outcome) -> None:
        if self._path is not None:
            with self._path.open("a") as file:
                print(self._key(mutant), outcome.name, mutant.name, sep="\t", file=file)


def _mutants(root: Path, groups: list[str]) -> dict[Mutant, Target]:
    targets: dict[str, Target] = {}
    for target in _TARGETS:
        if target.group in groups:
            for path in sorted(root.glob(target.files)):
                targets.setdefault(path.relative_to(root).as_posix(), target)
    return {mutant: targets[file] for file in targets for mutant in mutants_of(root, file)}


def _run(copy: Copy, mutant: Mutant, target: Target, *, has_reason: bool) -> Outcome:
    """A mutant with a reason to be harmless is spared the claims, which are the slowest check."""
    checks: list[tuple[Check, Outcome]] = []
    if target.harness:
        checks.append((Harness(target.harness), Outcome.VERIFY))
    if target.claims and not has_reason:
        checks.append((Claims(target.claims), Outcome.VERIFY))
    checks.append((Tests(target.tests), Outcome.TEST))
    for check, outcome in checks:
        if copy.kills(check, mutant):
            return outcome
    return Outcome.HARMLESS if has_reason else Outcome.UNEXPLAINED


def _outcome(
    copy: Copy, saved: _Saved, mutant: Mutant, target: Target, *, has_reason: bool
) -> Outcome:
    """A saved outcome stands, unless the mutant survived and has no reason."""
    outcome = saved.get(mutant)
    if outcome in (Outcome.VERIFY, Outcome.TEST):
        return outcome
    if outcome is not None and has_reason:
        return Outcome.HARMLESS
    outcome = _run(copy, mutant, target, has_reason=has_reason)
    saved.add(mutant, outcome)
    return outcome


def _arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--group", action="append", choices=_GROUPS, help="the default is all")
    parser.add_argument("--share", type=float, default=1, help="the share of mutants to run")
    parser.add_argument("--only", type=Path, help="a file that names mutants, as they are printed")
    parser.add_argument(
        "--all-of-verify", action="store_true", help="and not only what is nearest to a mutant"
    )
    parser.add_argument(
        "--saved",
        type=Path,
        help="a file of outcomes to resume from and add to. Delete it if a check gets weaker.",
    )
    return parser.parse_args()


def main() -> None:
    arguments = _arguments()
    os.nice(5)
    reasons = tomllib.loads((ROOT / "benchmarks/harmless_mutants.toml").read_text())
    named = arguments.only.read_text() if arguments.only else None
    saved = _Saved(arguments.saved)
    counts = Counter[tuple[str, Outcome]]()
    with project_copy() as copy:
        targets = _mutants(copy.root, arguments.group or _GROUPS)
        for mutant, target in targets.items():
            if mutant.lot >= arguments.share:
                continue
            # A name is slow to make, so the file is looked for first.
            if named is not None and not (mutant.file in named and mutant.name in named):
                continue
            if arguments.all_of_verify:
                target = replace(target, claims=ALL, harness=ALL)
            has_reason = mutant.line in reasons.get(mutant.file, {})
            outcome = _outcome(copy, saved, mutant, target, has_reason=has_reason)
            counts[target.group, outcome] += 1
            if outcome in (Outcome.TEST, Outcome.UNEXPLAINED):
                print(f"{outcome.name.lower()}: {mutant.name}", file=sys.stderr, flush=True)

    print_heading("Code", "Mutants", "Run", *(outcome.value for outcome in Outcome))
    for group, total in Counter(target.group for target in targets.values()).items():
        row = [counts[group, outcome] for outcome in Outcome]
        print_row([group, total, sum(row), *row])


if __name__ == "__main__":
    main()
