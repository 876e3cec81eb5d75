"""One record for each search: what it may be asked, who answers, and how the answer reads."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from types import MappingProxyType
from typing import Literal

from ...arrays.bounds import Rows, theta_routing
from ...arrays.graph_kinds import KINDS, ORDERED, ORDERED_YAO, THETA, YAO, GraphKind

Kind = Literal["memoryless", "table", "failure", "hops", "ratio", "stretch", "bound", "adversary"]


@dataclass(frozen=True, kw_only=True)
class Search:
    name: Kind
    answered_by: str  # "module:name" of a function of (prover, query). Some load numba or SciPy.
    max_n: int | None  # None if its answer is a proof for every n
    least_n: int = 1
    graphs: tuple[GraphKind, ...] = (ORDERED,)
    takes_own_graphs: bool = False
    takes_router: bool = False
    takes_states: bool = False
    enumerates_a_grid: bool = False  # unless it is given a family
    plays_a_game: bool = False  # over a family of graphs, against every router
    optimises: bool = False  # it makes a ratio as large as it can, and may start from a witness
    # What the paper's tables say, for a graph, a k and a router.
    published: Callable[[GraphKind, int, str | None], Rows] | None = None

    @property
    def is_for_every_n(self) -> bool:
        return self.max_n is None

    @property
    def measures_walks(self) -> bool:
        """Its value is a router's ratio, which a bound on the stretch does not bind."""
        return self.takes_router or self.plays_a_game


def _of_the_graph(graph: GraphKind, k: int, router: str | None) -> Rows:
    return graph.bounds(k, router)


def _of_theta_routing(graph: GraphKind, k: int, router: str | None) -> Rows:
    return graph.bounds(k, "theta")


def _of_the_ordered_stretch(graph: GraphKind, k: int, router: str | None) -> Rows:
    return {"upper bound on the stretch": theta_routing(k)}


_ALL = (
    Search(
        name="memoryless",
        answered_by="solver_checks.searches.dispatch:search_with_any_states",
        max_n=60,
        takes_states=True,
    ),
    Search(
        name="table",
        answered_by="solver_checks.searches.table:search_table",
        max_n=200,
        takes_states=True,
        enumerates_a_grid=True,
    ),
    Search(
        name="failure",
        answered_by="solver_checks.searches.dispatch:search_failure_of_any_router",
        max_n=40,
        takes_router=True,
    ),
    Search(name="hops", answered_by="solver_checks.searches.hops:search_hops", max_n=40),
    Search(
        name="ratio",
        answered_by="solver_checks.searches.ratio:search_ratio",
        max_n=60,
        least_n=2,
        graphs=tuple(KINDS.values()),
        takes_own_graphs=True,
        takes_router=True,
        optimises=True,
        published=_of_the_graph,
    ),
    Search(
        name="stretch",
        answered_by="solver_checks.searches.ratio:search_ratio",
        max_n=60,
        least_n=2,
        graphs=tuple(KINDS.values()),
        takes_own_graphs=True,
        optimises=True,
        published=_of_the_graph,
    ),
    Search(
        name="bound",
        answered_by="solver_checks.searches.bound:search_bound",
        max_n=None,
        graphs=(ORDERED, THETA, YAO, ORDERED_YAO),
        published=_of_theta_routing,
    ),
    Search(
        name="adversary",
        answered_by="solver_checks.searches.adversary:search_adversary",
        max_n=60,
        plays_a_game=True,
        optimises=True,
        published=_of_the_ordered_stretch,
    ),
)
SEARCHES: Mapping[str, Search] = MappingProxyType({search.name: search for search in _ALL})
