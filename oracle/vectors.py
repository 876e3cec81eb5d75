"""The fixed cases with their answers, as data."""

from pathlib import Path
from typing import Literal

import msgspec

from ..files.disk import PathLike, make_folder, write_text
from ..files.witness import Witness
from . import protocol
from .cases.fixed import OracleCase, fixed_cases
from .cases.tiers import is_degenerate
from .judges.reference import Truth


class OtherAnswers(msgspec.Struct):
    """Why answers other than the given one are right too; null where it is the only one."""

    edges: str | None
    walk: str | None


class Vector(msgspec.Struct):
    id: str
    tier: protocol.Tier
    targets: str
    k: int
    points: list[tuple[int, int]]
    source: int
    target: int
    edges: list[tuple[int, int]]
    theta_edges: list[tuple[int, int]]
    tree: list[tuple[int, int]]
    walk: list[int]
    other_answers: OtherAnswers


class Vectors(msgspec.Struct):
    format: Literal[1]
    cases: list[Vector]


_READINGS = "a boundary point may go to either cone, and a tie to either point"
_CHOICES = "A may go down by any lower neighbour, sweep in any order, prune, and stop on meeting t"


def _vector(named: OracleCase) -> Vector:
    case, degenerate = named.case, is_degenerate(named.case, named.tier)
    truth = Truth(case, exact=True, degenerate=degenerate)
    graph, walks = truth.graph(), f"{_CHOICES}{f'; {_READINGS}' * degenerate}"
    return Vector(
        named.id,
        named.tier,
        named.targets,
        case.k,
        list(case.points),
        case.source,
        case.target,
        graph.edges.tolist(),
        truth.graph("theta").edges.tolist(),
        graph.tree.tolist(),
        truth.walk,
        OtherAnswers(_READINGS if degenerate else None, walks if truth.n > 1 else None),
    )


def write_vectors(out: PathLike) -> tuple[int, list[Path]]:
    """The number of cases, and the files written. Their bytes are the same on every run."""
    folder, cases = make_folder(out), [_vector(case) for case in fixed_cases()]
    rows = ",\n".join(msgspec.json.encode(case).decode() for case in cases)
    texts = {"vectors.json": f'{{"format":1,"cases":[\n{rows}\n]}}'}
    kinds = {
        "vectors": Vectors,
        "witness": Witness,
        "request": protocol.Request,
        "hello-reply": protocol.HelloReply,
        "build-reply": protocol.BuildReply,
        "route-reply": protocol.RouteReply,
        "step-reply": protocol.StepReply,
    }
    for name, kind in kinds.items():
        schema = {
            "$schema": "https://json-schema.org/draft/2020-12/schema",
            **msgspec.json.schema(kind),
        }
        texts[f"{name}.schema.json"] = msgspec.json.format(msgspec.json.encode(schema)).decode()
    for name, text in texts.items():
        write_text(folder / name, text + "\n")
    return len(cases), [folder / name for name in texts]
