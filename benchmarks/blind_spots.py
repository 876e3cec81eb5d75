"""A default run of the oracle on each program of tests/oracle/ported_programs.py.

python benchmarks/blind_spots.py

Exits with 1 unless every wrong program fails and every right one passes.
"""

import runpy
import sys
from pathlib import Path
from typing import Any

from thetacheck.oracle.plan import Plan
from thetacheck.oracle.report import OracleVerdict
from thetacheck.oracle.run import judge
from thetacheck.oracle.subjects.functions import Functions

PROGRAMS = Path(__file__).parent.parent / "tests/oracle/ported_programs.py"


def count_misjudged(programs: dict[str, Any], expected: OracleVerdict) -> int:
    misjudged = 0
    for name, functions in programs.items():
        report = judge(Functions(**functions), Plan(max_failures=1, shrink_seconds=0))
        cases = [failure.case for failure in report.failures]
        print(f"{name:32}", report.verdict.value, *cases, flush=True)
        if report.verdict is not expected:
            misjudged += 1
    return misjudged


def main() -> int:
    sys.path.insert(0, str(PROGRAMS.parent))
    module = runpy.run_path(str(PROGRAMS))
    missed = count_misjudged(module["wrong_programs"](), OracleVerdict.FAIL)
    accused = count_misjudged(module["RIGHT_PROGRAMS"], OracleVerdict.PASS)
    print(f"{missed} wrong programs did not fail, and {accused} right ones did not pass")
    return 1 if missed or accused else 0


if __name__ == "__main__":
    sys.exit(main())
