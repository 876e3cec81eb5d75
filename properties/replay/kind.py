"""What a kind of witness is, and what its check is given."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from ...arrays.graph_kinds import ORDERED
from ...arrays.lattice import as_lattice
from ...core.cones import turn_of
from ...core.errors import InputError
from ...core.graph import Graph
from ...core.network import Router, Run
from ...files.witness import Witness, graphs_of, is_compiled
from ...routers import BUILT_IN
from ...routers.carrying import DEFAULT_SEED, carry, require_deterministic
from ..checkers.geometry import Geometry
from ..checkers.graphs import ordered_definition
from ..checkers.violation import Violation
from ..user_code.routers import name_of_router


@dataclass(frozen=True)
class Replay:
    ok: bool  # the witness shows what it claims
    message: str


class NotShown(Exception):
    """The witness is well formed, and does not show its claim."""


def require(condition: bool, otherwise: str) -> None:
    if not condition:
        raise NotShown(otherwise)


def require_none(violations: Iterable[Violation]) -> None:
    first = next(iter(violations), None)
    if first is not None:
        raise NotShown(first.message)


def _require_the_definition(graph: Graph) -> None:
    """No verdict rests on the fast engine: each of its edges is checked."""
    geometry = Geometry(as_lattice(graph.points), graph.k, turn_of(graph.cones, graph.k))
    require_none(ordered_definition(geometry, graph.edges))


class Rebuilt:
    """A witness with its graphs, built again."""

    def __init__(self, witness: Witness, users_router: Router | None) -> None:
        self.witness = witness
        self.users_router = users_router
        self.k = witness.k
        self.h = witness.locality or 1
        self.graphs = graphs_of(witness)
        for graph, instance in zip(self.graphs, witness.graphs, strict=True):
            if is_compiled(witness, instance):
                _require_the_definition(graph)
        self.messages = [
            (graph, instance.source, instance.target)
            for graph, instance in zip(self.graphs, witness.graphs, strict=True)
        ]
        self.graph, self.source, self.target = self.messages[0]

    def require_ordered(self) -> None:
        require(self.witness.graph == ORDERED.name, "the claim is about ordered Θ-graphs")

    def built_in_name(self, *allowed: str) -> str:
        """The router of a claim that is about certain built-in ones. The first is the default."""
        name = self.witness.router or allowed[0]
        require(name in allowed, f"the claim is not about the router {name}")
        return name

    def named_router(self) -> Router:
        """The router of a claim that may be about any. A name in a file is never imported."""
        name = self.witness.router or "a"
        router = self.users_router or BUILT_IN.get(name)
        if router is None:
            raise InputError(f"the witness is about the router {name!r}. Pass it with --router.")
        return router

    def run(self, router: Router) -> Run:
        seed = self.witness.seed
        if seed is None:
            require_deterministic(router, name_of_router(router))
        return carry(self.graph, router, self.source, self.target, seed=seed or DEFAULT_SEED)

    def run_built_in(self, *allowed: str) -> Run:
        return self.run(BUILT_IN[self.built_in_name(*allowed)])


Check = Callable[[Rebuilt], str]  # it says what is shown, or raises NotShown


@dataclass(frozen=True)
class WitnessKind:
    name: str  # the `claim` field of its witnesses
    check: Check
    any_cones: bool = False  # otherwise its claim is about the paper's orientation only
    for_every_graph: bool = False  # of a kind, which its check names: not for its own points


def witness_kind(
    name: str, *, any_cones: bool = False, for_every_graph: bool = False
) -> Callable[[Check], WitnessKind]:
    """Turn a check into a kind of witness. `replay` finds it in its module."""

    def declare(check: Check) -> WitnessKind:
        return WitnessKind(name, check, any_cones, for_every_graph)

    return declare
