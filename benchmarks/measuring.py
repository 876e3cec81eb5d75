"""Timing commands and calls, and printing the results as rows of a Markdown table."""

import os
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

THETACHECK = str(Path(sys.executable).with_name("thetacheck"))
EXAMPLES = Path(__file__).parents[1] / "examples"


@dataclass(frozen=True, order=True)
class Cost:
    seconds: float
    megabytes: float  # at the peak
    cpu_seconds: float


def time_command(*words: object, repeats: int = 3, exit_code: int = 0) -> Cost:
    """The cost of the quickest of some runs of a command, on two threads."""
    return min(_run_command([str(word) for word in words], exit_code) for _ in range(repeats))


def _run_command(words: list[str], exit_code: int) -> Cost:
    environment = os.environ | {"NUMBA_NUM_THREADS": "2"}
    started = time.perf_counter()
    process = subprocess.Popen(words, stdout=subprocess.DEVNULL, env=environment)
    _, status, usage = os.wait4(process.pid, 0)  # only this wait gives one child's peak memory
    if os.waitstatus_to_exitcode(status) != exit_code:
        raise SystemExit(f"failed: {words}")
    return Cost(
        seconds=time.perf_counter() - started,
        megabytes=usage.ru_maxrss / 1024,
        cpu_seconds=usage.ru_utime + usage.ru_stime,
    )


def time_call(function: Callable[[], object], repeats: int = 3) -> float:
    """The seconds that the quickest of some calls takes."""
    times = []
    for _ in range(repeats):
        started = time.perf_counter()
        function()
        times.append(time.perf_counter() - started)
    return min(times)


def print_heading(*cells: str) -> None:
    print_row(cells)
    print_row(["---"] * len(cells))


def print_row(cells: Sequence[object]) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def target_cell(target: str, *, met: bool) -> str:
    return target if met else f"{target}, missed"


def print_comparison(work: str, ours: float, peer: str, theirs: float, *, max_ratio: float) -> None:
    """A row that sets our seconds beside a peer's."""
    ratio = ours / theirs
    target = target_cell(f"≤ {max_ratio:g}", met=ratio <= max_ratio)
    print_row([work, f"{ours:.3g} s", f"{peer}, {theirs:.3g} s", f"{ratio:.3g}", target])
