"""The records that come with the package. Each is replayed whenever it is read."""

from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from ...arrays.graph_kinds import KindName
from ...core.errors import InputError
from ...files.witness import Witness, read_witness
from ...properties.replay import replay

FOLDER = Path(__file__).parent / "witnesses"


class Record(NamedTuple):
    """What a file must be a witness of. Its value stands only in the file."""

    name: str
    claim: str
    k: int
    graph: str = "ordered"
    router: str | None = None
    locality: int | None = None

    @property
    def path(self) -> Path:
        return FOLDER / f"{self.name}.json"

    def is_about(self, witness: Witness) -> bool:
        about = witness.claim, witness.k, witness.graph, witness.router, witness.locality
        return Record(self.name, *about) == self


def _every_router(k: int, suffix: str = "") -> Record:
    return Record(f"every-router-k{k}{suffix}", "every-router", k, locality=1)


def _stretch(graph: KindName, ks: Iterable[int]) -> list[Record]:
    return [Record(f"{graph}-stretch-k{k}", "stretch", k, graph) for k in ks]


ORDERED_STRETCH = [Record(f"stretch-k{k}", "stretch", k) for k in range(7, 15)]
UNBOUNDED_STRETCH = _stretch("ordered", [6])  # more points would give more, without limit
THETA_STRETCH = _stretch("theta", [4, 5, *range(7, 14)])
YAO_STRETCH = _stretch("yao", [5, *range(7, 14)])
ORDERED_YAO_STRETCH = _stretch("ordered-yao", range(7, 14))
THETA_ROUTING = [
    Record(f"theta-routing-k{k}", "routing-ratio", k, "theta", "theta") for k in (7, 9, 11, 13)
]
EVERY_ROUTER = [
    *(_every_router(k) for k in (7, 8, 9, 10, 12, 14, 16)),
    *(_every_router(8, f"-n{n}") for n in (6, 8, 10)),  # the best with so few points
]
RECORDS = [
    *ORDERED_STRETCH,
    *UNBOUNDED_STRETCH,
    *THETA_STRETCH,
    *YAO_STRETCH,
    *ORDERED_YAO_STRETCH,
    *THETA_ROUTING,
    *EVERY_ROUTER,
]


def witness_of(record: Record) -> Witness:
    """Raises InputError, naming the file, if it is missing or does not show what it should."""
    try:
        witness = read_witness(record.path)
        _require_shown(record, witness)
    except InputError as error:
        raise InputError(
            f"the shipped record {record.path.name} is damaged: {error}. Install thetacheck again."
        ) from None
    return witness


def _require_shown(record: Record, witness: Witness) -> None:
    if not record.is_about(witness):
        raise InputError("it is a witness of something else")
    replayed = replay(witness)
    if not replayed.ok:
        raise InputError(replayed.message)


def value_of(witness: Witness) -> float:
    """The ratio that a witness states. It must state one."""
    assert witness.value is not None
    return float(witness.value)


def every_router_bound(k: int) -> float | None:
    """The value of the best shipped family for k, if there is one.

    Every deterministic 1-local router reaches that ratio on ordered Θ-graphs, whatever its memory.
    Raises InputError on a damaged file.
    """
    values = [value_of(witness_of(record)) for record in EVERY_ROUTER if record.k == k]
    return max(values, default=None)
