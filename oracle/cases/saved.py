"""Failures that outlive a run, as witness files or as the JSON text of a replay command."""

import re
from dataclasses import dataclass
from pathlib import Path

import msgspec

from ...core.errors import InputError
from ...files.disk import PathLike
from ...files.limits import MAX_WITNESS_POINTS, check_size
from ...files.witness import Instance, Judged, Witness, graphs_of, read_witness
from ...properties.inputs.case import Case
from ...properties.replay import Replay
from ..judges.edges import judge_edges
from ..judges.operations import FailedRequest, Operation
from ..judges.reference import ReferenceAnswers
from ..judges.walks import judge_walk
from ..protocol import INTEGER_LIMIT, GraphKind, Op
from .fixed import OracleCase
from .tiers import tier_of_case

_MAX_FILE_STEM = 150  # characters


@dataclass(frozen=True)
class SavedCase:
    named: OracleCase
    operation: Operation | None  # the one that failed; None if the oracle did not save the case


class _InlineCase(msgspec.Struct, omit_defaults=True):
    """A request, with the whole graph and message where it is a `step`."""

    op: Op
    k: int
    points: list[tuple[int, int]]
    graph: GraphKind = "ordered"
    source: int = 0
    target: int = 0


def as_inline_json(failed: FailedRequest) -> str:
    """The input of a failed request, as text for --replay."""
    case = failed.case
    inline = _InlineCase(failed.operation.op, case.k, list(case.points), failed.operation.graph)
    if failed.operation.op != "build":
        inline.source = case.source
        inline.target = case.target
    return msgspec.json.encode(inline).decode()


def as_witness(
    failed: FailedRequest, *, subject_name: str, case_id: str, exact: bool
) -> Witness | None:
    """None if the case is too large for a witness."""
    case = failed.case
    if len(case.points) > MAX_WITNESS_POINTS:
        return None
    instance = Instance(
        list(case.points),
        case.source,
        case.target,
        walk=failed.walk,
        edges=failed.edges,
        memories=failed.memories,
    )
    judged = Judged(
        case=case_id,
        op=failed.operation.op,
        tier=tier_of_case(case),
        check=failed.violation.check,
        exact=exact,
    )
    return Witness(
        format=1,
        claim="oracle",
        k=case.k,
        graphs=[instance],
        graph=failed.operation.graph,
        implementation=subject_name,
        message=failed.violation.message,
        oracle=judged,
    )


def failure_path(folder: Path, case_id: str, operation: Operation) -> Path:
    stem = re.sub(r"[^A-Za-z0-9]+", "-", f"{case_id} {operation.op} {operation.graph}")
    return folder / "failures" / f"{stem[-_MAX_FILE_STEM:]}.json"


def saved_failures(folder: Path) -> list[SavedCase]:
    """The failures that earlier runs saved in the folder."""
    paths = sorted(folder.glob("failures/*.json"))
    return [saved for path in paths for saved in read_stored(path)]


def read_stored(source: PathLike) -> list[SavedCase]:
    """The cases of a witness file, or of a request given as JSON text."""
    if str(source).lstrip().startswith("{"):
        return [_read_inline(str(source))]
    return _read_witness_file(source)


def _read_inline(text: str) -> SavedCase:
    try:
        inline = msgspec.json.decode(text, type=_InlineCase)
    except (msgspec.DecodeError, RecursionError) as error:
        raise InputError(f"--replay: not a request with k and points: {error}") from None
    case = Case(inline.k, tuple(inline.points), inline.source, inline.target)
    _check_case(case, where="--replay")
    named = OracleCase("replay", tier_of_case(case), case)
    return SavedCase(named, Operation(inline.op, inline.graph))


def _read_witness_file(path: PathLike) -> list[SavedCase]:
    witness = read_witness(path)
    if witness.oracle is None:
        case_id = f"witness/k{witness.k}/{Path(path).stem}"
        operation = None
    else:
        case_id = witness.oracle.case
        operation = Operation(witness.oracle.op, witness.graph)
    saved = []
    for instance in witness.graphs:
        case = _case_of(instance, witness.k)
        _check_case(case, where=str(path))
        saved.append(SavedCase(OracleCase(case_id, tier_of_case(case), case), operation))
    return saved


def _case_of(instance: Instance, k: int) -> Case:
    return Case(k, tuple(instance.points), instance.source, instance.target)


def _check_case(case: Case, where: str) -> None:
    """Raises InputError unless the case is valid, and the protocol can carry it."""
    try:
        check_size(len(case.points), case.k)
        if any(abs(coordinate) >= INTEGER_LIMIT for point in case.points for coordinate in point):
            raise InputError("a coordinate is past the protocol's limit of 2^53")
        if min(case.source, case.target) < 0:
            raise InputError("its source or target is negative")
        # This refuses repeated points, and a source or target that is no vertex.
        graphs_of(Witness(format=1, claim="", k=case.k, graphs=[case.instance]))
    except InputError as error:
        raise InputError(f"{where}: {error}") from None


def replay_judged(witness: Witness) -> Replay:
    """Whether the answer that an oracle's witness records is wrong. No program runs."""
    judged = witness.oracle
    assert judged is not None
    graphs_of(witness)  # refuses an invalid witness
    instance = witness.graphs[0]
    case = _case_of(instance, witness.k)
    reference = ReferenceAnswers.in_tier(case, tier_of_case(case), exact=judged.exact)
    if judged.check == "edges" and instance.edges is not None:
        violation = judge_edges(reference, witness.graph, instance.edges)
    elif judged.check == "walk" and judged.op == "route" and instance.walk is not None:
        violation = judge_walk(reference, instance.walk)
    else:
        raise InputError(
            f"a failure of the check {judged.check!r} shows only with the program running. "
            "Use: thetacheck oracle --replay WITNESS -- COMMAND"
        )
    if violation is None:
        return Replay(False, "the recorded answer is right")
    return Replay(True, f"the recorded answer is wrong: {violation.message}")
