"""An implementation under test, and what it makes of one input."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, fields
from functools import cached_property
from typing import Any, Protocol

import numpy as np

from ..arrays.edge_arrays import as_edge_array
from ..arrays.lattice import Array, Lattice, as_lattice
from ..core.cones import CONES, DEFAULT_CONES, Cones, turn_of
from ..core.graph import Graph, ordered_theta_graph, theta_graph
from ..core.network import Router, Run
from ..core.orders import low_degree_order, random_order
from ..core.routers import A, spanning_tree
from ..files.names import check_orientation
from ..routers import BUILT_IN
from ..routers.carrying import carry, require_deterministic
from .checkers.geometry import Geometry
from .checkers.graphs import well_formed
from .checkers.violation import Violation, ViolationError
from .checkers.worst_ratio import WorstRatio
from .inputs.case import Case
from .inputs.number_forms import INTEGERS, NUMBER_FORMS, NumberForm, form_for, form_named
from .inputs.shapes import Pair, largest_coordinate

RAISED = "raised"  # the `check` of a violation that is an exception in the implementation

Builder = Callable[[list[Pair], int], Any]  # (points, k) → edges, or an object with `.edges`


def _names(
    given: str | Sequence[str], known: Iterable[str], check: Callable[[Any], object]
) -> tuple[str, ...]:
    """From "all", one name or several. `check` raises InputError on an unknown one."""
    if given == "all":
        return tuple(known)
    names = tuple(given) if isinstance(given, Iterable) and not isinstance(given, str) else (given,)
    for name in names:
        check(name)
    return names


@dataclass(frozen=True, kw_only=True)
class Implementation:
    """The parts that the suites test. Each defaults to the reference's.

    `router` stands for algorithm A, unless `router_is_a` is false: A's lemmas are then not applied
    to it. The parts get Python's integers and the default cones. `numbers` and `cones` name the
    other forms and orientations that they take too, or are "all". The builders and the low-degree
    order get the keyword `cones` only on turned cones.

    >>> from thetacheck import build, properties
    >>> properties.assert_property("definition", Implementation(build=build), examples=5)
    """

    name: str = "reference"
    build: Builder = ordered_theta_graph
    build_theta: Builder = theta_graph
    tree: Callable[[Graph], Any] = spanning_tree
    router: Router = A()  # noqa: RUF009 - frozen
    router_is_a: bool = True
    low_degree_order: Callable[[list[Pair], int], Sequence[int]] = low_degree_order
    random_order: Callable[[int], Sequence[int]] = random_order
    theta4_router: Router = BUILT_IN["theta4"]
    theta6_router: Router = BUILT_IN["theta6"]
    half_theta6_router: Router = BUILT_IN["half-theta6"]
    cones: str | Sequence[Cones] = ()
    numbers: str | Sequence[str] = ()

    def __post_init__(self) -> None:
        for router in self.router, self.theta4_router, self.theta6_router, self.half_theta6_router:
            require_deterministic(router, getattr(router, "__name__", "this"))
        cones = _names(self.cones, CONES, check_orientation)
        object.__setattr__(self, "cones", cones)
        object.__setattr__(self, "numbers", _names(self.numbers, NUMBER_FORMS, form_named))

    @property
    def _takes_everything(self) -> bool:
        """Whether it is the reference, under any name, and does not ask for less."""
        differs = [
            field.name
            for field in fields(self)
            if getattr(self, field.name) != getattr(REFERENCE, field.name)
        ]
        return differs in ([], ["name"])

    @property
    def _orientations(self) -> tuple[Cones, ...]:
        if self._takes_everything:
            return CONES
        return tuple(cones for cones in CONES if cones == DEFAULT_CONES or cones in self.cones)

    @property
    def _number_forms(self) -> tuple[str, ...]:
        if self._takes_everything:
            return tuple(NUMBER_FORMS)
        return tuple(name for name in NUMBER_FORMS if name == INTEGERS.name or name in self.numbers)

    @property
    def _has_another_router(self) -> bool:
        """A built-in router is known for what it is."""
        is_built_in = any(self.router is router for router in BUILT_IN.values())
        return not self.router_is_a or (is_built_in and not isinstance(self.router, A))


REFERENCE = Implementation()


class Journey(Protocol):
    """What a message did: the part of a `Run` that the fast engine reports too."""

    @property
    def walk(self) -> Any: ...
    @property
    def delivered(self) -> bool: ...
    @property
    def candidates(self) -> int: ...
    @property
    def work(self) -> int: ...


def _checked_edges(answer: Any, n: int) -> Array:
    """An implementation's edges as sorted, distinct pairs. Raises ViolationError on a bad one."""
    edges = as_edge_array(getattr(answer, "edges", answer))
    violation = next(well_formed(n, edges), None)
    if violation is not None:
        raise ViolationError(violation)
    return np.unique(edges, axis=0)


class Trial:
    """One implementation on one point set, with some messages (source, target) to carry.

    Everything is computed when a property first asks for it, and then shared.
    """

    # Where the checks that are too slow for a large input look. None is everywhere.
    sampled_vertices: Sequence[int] | None = None
    sampled_sources: Sequence[int] | None = None

    def __init__(
        self,
        implementation: Implementation,
        points: Lattice,
        k: int,
        messages: Sequence[tuple[int, int]],
        *,
        cones: Cones = DEFAULT_CONES,
        numbers: str = INTEGERS.name,
    ) -> None:
        self.implementation = implementation
        self.k = k
        self.cones: Cones = cones
        self.numbers = numbers
        self.messages = messages
        self.geometry = Geometry(points, k, turn_of(cones, k))
        self.n = self.geometry.n
        self.share = 0.0
        self.deletions_compared = 0  # by `unseen-vertices`
        # By the name of a stretch's property, or of a router.
        self.worst: defaultdict[str, WorstRatio] = defaultdict(WorstRatio)

    @classmethod
    def of(cls, implementation: Implementation, case: Case) -> "Trial":
        points = as_lattice(case.points)
        messages = [(case.source, case.target)]
        return cls(implementation, points, case.k, messages, cones=case.cones, numbers=case.numbers)

    def note_share(self, share: float) -> None:
        """Record how much of its bound a check saw used. `share` keeps the most."""
        self.share = max(self.share, float(share))

    @contextmanager
    def under_test(self) -> Iterator[None]:
        """Run the implementation, or read its answer. If that raises, it violates the property.

        Running out of memory says nothing about it. Nor does a crash in the reference, which
        stands for the paper.
        """
        try:
            yield
        except (ViolationError, MemoryError):
            raise
        except Exception as error:
            if self.implementation is REFERENCE:
                raise
            message = f"raised {type(error).__name__}: {error}"
            raise ViolationError(Violation(message, check=RAISED)) from error

    def moved(
        self, points: Iterable[Any], messages: Sequence[tuple[int, int]] | None = None
    ) -> "Trial":
        """The same implementation on other points, and with the same messages by default."""
        return Trial(
            self.implementation,
            as_lattice(points),
            self.k,
            self.messages if messages is None else messages,
            cones=self.cones,
            numbers=self.numbers,
        )

    @cached_property
    def points(self) -> list[Pair]:
        """The points, scaled to integers."""
        return [(x, y) for x, y in self.geometry.xy.tolist()]

    @cached_property
    def form(self) -> NumberForm:
        """How the points are written for the implementation."""
        return form_for(self.numbers, self.points)

    def ask(self, part: Callable[..., Any]) -> Any:
        """What a builder or an order of the implementation answers on the trial's input."""
        points = self.form.written(self.points)  # a copy, which it may change
        if self.cones == DEFAULT_CONES:
            return part(points, self.k)
        return part(points, self.k, cones=self.cones)

    @property
    def coordinate_bits(self) -> int:
        """The most that a coordinate needs: a sign, a numerator and a denominator."""
        denominator_bits = (self.form.denominator - 1).bit_length()
        return 1 + largest_coordinate(self.points).bit_length() + denominator_bits

    @cached_property
    def edges(self) -> Array:
        """The edges of the implementation's ordered Θ-graph."""
        with self.under_test():
            return _checked_edges(self.ask(self.implementation.build), self.n)

    @cached_property
    def theta_edges(self) -> Array:
        """The edges of the implementation's plain Θ-graph."""
        with self.under_test():
            return _checked_edges(self.ask(self.implementation.build_theta), self.n)

    def graph_of(self, edges: Array) -> Graph:
        """These edges on the trial's points, as a graph to route on."""
        pairs = tuple((u, v) for u, v in edges.tolist())
        return Graph(self.k, self.form.values(self.points), pairs, self.cones)

    @cached_property
    def graph(self) -> Graph:
        """The implementation's ordered Θ-graph."""
        return self.graph_of(self.edges)

    @cached_property
    def tree(self) -> Array:
        """The edges of the implementation's T."""
        with self.under_test():
            return _checked_edges(self.implementation.tree(self.graph), self.n)

    def carry(
        self, router: Router, source: int, target: int, *, max_hops: int | None = None
    ) -> Run:
        """One run on the implementation's graph. A wrong graph can make a right router raise."""
        graph = self.graph
        with self.under_test():
            return carry(graph, router, source, target, max_hops=max_hops)

    @cached_property
    def runs(self) -> list[Run]:
        """One run through the network for each message."""
        router = self.implementation.router
        max_hops = 6 * self.n + 10  # well past A's 3n − 5, so that a walk can be seen to exceed it
        if self.implementation._has_another_router:
            max_hops = None
        return [self.carry(router, s, t, max_hops=max_hops) for s, t in self.messages]

    @cached_property
    def journeys(self) -> Sequence[Journey]:
        """The same walks, for the properties that need no network."""
        return self.runs
