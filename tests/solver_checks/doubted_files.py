"""Files of conjectures about whether 2·sin(π/K) < 1, which floats get wrong for K = 6."""

import textwrap

from thetacheck.properties.conjectures.calling import calling
from thetacheck.properties.user_code.loading import load, running_users_code
from thetacheck.solver_checks.conjectures.trying import Runner

HEAD = """
import dataclasses, enum, functools, math
import networkx, numpy as np
from thetacheck import conjecture, graph_kind
def shrinks(k): return 2 * math.sin(math.pi / k) < 1
"""
HELPER = """
import math
SHRINKS = {k: 2 * math.sin(math.pi / k) < 1 for k in [K]}
DOUBTFUL = math.tan(math.pi / 4) < 1
SEEN = []
def note(k): SEEN.append(2 * math.sin(math.pi / k) < 1)
def is_narrow(k): return 2 * math.sin(math.pi / k) < 1
def look_up(k): return SHRINKS[k]
"""


def written(folder, source, k=6):
    (folder / "helper.py").write_text(HELPER.replace("[K]", f"[{k}]"))
    (folder / "k.json").write_text(str(k))
    (folder / "mine.py").write_text(f"{HEAD}K = {k}\n{textwrap.dedent(source)}\n")
    return f"{folder / 'mine.py'}:claim"


def denying(way):
    statements, _, expression = textwrap.dedent(way).rpartition("\n")
    return f"{statements}\n@conjecture(k=4)\ndef claim(g): return not ({expression})"


def doubts_about(claim):
    """Of its failure on two points. There is none if that refutes it."""
    with calling() as caller:
        runner = Runner(claim, 4, caller)
        failure = runner.failure(runner.reading([(0, 0), (3, 1)]), [()])
    assert (failure is None) == bool(runner.doubts)
    assert failure is None or failure.error is None
    return [doubt.warning for doubt in runner.doubts]


def doubts_in(spec):
    claim = load(spec)
    with running_users_code(spec):
        return doubts_about(claim)
