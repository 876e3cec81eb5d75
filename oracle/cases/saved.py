"""Inputs that outlive a run: saved failures, replay arguments and the user's own points."""

import re
from pathlib import Path

import msgspec
import numpy as np

from ...core.errors import InputError
from ...files.disk import PathLike
from ...files.limits import MAX_WITNESS_POINTS, check_size
from ...files.points.reading import PointFile
from ...files.witness import Instance, Judged, Witness, graphs_of, read_witness
from ...properties.inputs.case import Case
from ...properties.replay import Replay
from ..judges.edges import judge_edges
from ..judges.operations import Miss, Probe
from ..judges.reference import Truth
from ..judges.walks import judge_walk
from ..protocol import LIMIT, Kind, Op, Tier
from .fixed import OracleCase
from .tiers import is_degenerate, tier_of

MAX_CLASSIFIED = 600  # points; finding a tier is quadratic
Stored = tuple[OracleCase, Probe | None]


class _Inline(msgspec.Struct, omit_defaults=True):
    """A request, with the whole graph and message where it is a `step`."""

    op: Op
    k: int
    points: list[tuple[int, int]]
    graph: Kind = "ordered"
    source: int = 0
    target: int = 0


def classified(case: Case) -> Tier:
    """A large set is taken to be degenerate, which allows every answer that could be right."""
    return tier_of(case.points, case.k) if len(case.points) <= MAX_CLASSIFIED else "degenerate"


def inline(miss: Miss) -> str:
    case, probe = miss.case, miss.probe
    ends = (0, 0) if probe.op == "build" else (case.source, case.target)
    return msgspec.json.encode(
        _Inline(probe.op, case.k, list(case.points), probe.graph, *ends)
    ).decode()


def witness_of(name: str, case_id: str, miss: Miss, exact: bool) -> Witness | None:
    case = miss.case
    if len(case.points) > MAX_WITNESS_POINTS:
        return None
    return Witness(
        format=1,
        claim="oracle",
        k=case.k,
        graphs=[
            Instance(
                list(case.points), case.source, case.target, miss.walk, miss.edges, miss.memories
            )
        ],
        graph=miss.probe.graph,
        implementation=name,
        message=miss.wrong.message,
        oracle=Judged(case_id, miss.probe.op, classified(case), miss.wrong.check, exact),
    )


def failure_path(folder: Path, case_id: str, probe: Probe) -> Path:
    name = re.sub(r"[^A-Za-z0-9]+", "-", f"{case_id} {probe.op} {probe.graph}")
    return folder / "failures" / f"{name[-150:]}.json"


def _checked(where: str, case_id: str, case: Case) -> OracleCase:
    try:
        check_size(len(case.points), case.k)
        if any(abs(c) >= LIMIT for point in case.points for c in point):
            raise InputError("a coordinate is past the protocol's limit of 2^53")
        if min(case.source, case.target) < 0:
            raise InputError("its source or target is negative")
        graphs_of(Witness(format=1, claim="", k=case.k, graphs=[case.instance]))
    except InputError as error:
        raise InputError(f"{where}: {error}") from None
    return OracleCase(case_id, classified(case), case)


def read_stored(source: PathLike) -> list[Stored]:
    """A witness file, or a request given as JSON text."""
    if str(source).lstrip().startswith("{"):
        try:
            given = msgspec.json.decode(str(source), type=_Inline)
        except (msgspec.DecodeError, RecursionError) as error:
            raise InputError(f"--replay: not a request with k and points: {error}") from None
        case = Case(given.k, tuple(given.points), given.source, given.target)
        return [(_checked("--replay", "replay", case), Probe(given.op, given.graph))]
    witness = read_witness(source)
    judged = witness.oracle
    case_id = judged.case if judged else f"witness/k{witness.k}/{Path(source).stem}"
    cases = (Case(witness.k, tuple(g.points), g.source, g.target) for g in witness.graphs)
    probe = judged and Probe(judged.op, witness.graph)
    return [(_checked(str(source), case_id, case), probe) for case in cases]


def saved_failures(folder: Path) -> list[Stored]:
    return [case for path in sorted(folder.glob("failures/*.json")) for case in read_stored(path)]


def users_case(file: PointFile, k: int) -> tuple[OracleCase, str]:
    """The file's points as integers, and a note if they had to be moved or rounded for that."""
    check_size(len(file.points), k)
    xy, note = (
        file.points.xy,
        f"is scaled by {file.points.scale} to integers" * (file.points.scale > 1),
    )
    if max(int(xy.max()), -int(xy.min())) >= LIMIT:
        xy, note = xy - xy.min(axis=0), "is moved and scaled to integers below 2^53"
        if (shift := int(xy.max()).bit_length() - 53) > 0:
            xy, note = (xy >> shift).astype(np.int64), "is rounded to a grid of 2^53 steps"
    points = tuple(dict.fromkeys((x, y) for x, y in xy.tolist()))
    case = Case(k, points, len(points) - 1, len(points) // 2)
    named = OracleCase(f"file/k{k}/{Path(file.name).name}", classified(case), case)
    return named, note and f"{file.name} {note}"


def replay_judged(witness: Witness) -> Replay:
    """Whether the answer that the witness records is wrong."""
    assert witness.oracle
    graphs_of(witness)
    judged, first = witness.oracle, witness.graphs[0]
    case = Case(witness.k, tuple(first.points), first.source, first.target)
    truth = Truth(case, exact=judged.exact, degenerate=is_degenerate(case, classified(case)))
    if judged.check == "edges" and first.edges is not None:
        wrong = judge_edges(truth, witness.graph, first.edges)
    elif judged.check == "walk" and judged.op == "route" and first.walk is not None:
        wrong = judge_walk(truth, first.walk)
    else:
        raise InputError(
            f"a failure of the check {judged.check!r} shows only with the program running. "
            "Use: thetacheck oracle --replay WITNESS -- COMMAND"
        )
    return Replay(
        bool(wrong), f"the recorded answer is {f'wrong: {wrong.message}' if wrong else 'right'}"
    )
