"""The CPU time of a default run of the oracle: python benchmarks/oracle_cost.py PEER

PEER is the `thetacheck` command of the last release, installed in a venv of its own. The time
includes that of the program which is judged. The two commands take turns, and the least counts.
"""

import resource
import subprocess
import sys

from measuring import EXAMPLES, THETACHECK, print_comparison, print_heading

_REPEATS = 3
_MAX_RATIO = 1.3
_TIMEOUT = "60"  # so that a busy machine cuts no run short


def cpu_seconds(command: str, program: list[str]) -> float:
    """A child's time includes that of the children which it has waited for."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    words = [command, "oracle", "--timeout", _TIMEOUT, "--", *program]
    subprocess.run(words, stdout=subprocess.DEVNULL, check=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def main(peer: str) -> None:
    print_heading("Program", "CPU time", "Peer", "Ratio", "Target")
    for interpreter, name in (sys.executable, "theta.py"), ("node", "theta.js"):
        program = [interpreter, str(EXAMPLES / name)]
        runs = [
            (cpu_seconds(THETACHECK, program), cpu_seconds(peer, program)) for _ in range(_REPEATS)
        ]
        ours, theirs = map(min, zip(*runs, strict=True))
        print_comparison(f"`examples/{name}`", ours, "the release", theirs, max_ratio=_MAX_RATIO)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(sys.argv[1])
