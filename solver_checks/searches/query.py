"""What a search is asked and what it answers. A saved answer is the sweep-result format."""

import math
from enum import Enum
from typing import Literal

import msgspec

from ...arrays.graph_kinds import THETA, YAO, GraphKind
from ...core.errors import InputError
from ...core.points import at_least
from ...files.limits import MAX_STATES
from ...files.messages.spelling import unknown_name
from ...files.names import needs_a_built_in_kind
from ...files.potential import MAX_POTENTIAL_K
from ...files.witness import Witness
from ...hunting.question import Question
from ...properties.checkers import game
from ...properties.user_code.graphs import graph_named
from ...properties.user_code.loading import is_users_name
from ...properties.user_code.routers import router_named
from ...routers import BUILT_IN, check_cones
from .kinds import SEARCHES, Kind, Search

MAX_K = 360
EVERY_N = 0  # the n of `search bound`
LEAST_K_OF_A_BOUND = 7
_LEAST_K_OF_A_YAO_BOUND = 5
MAX_FAMILY_VERTICES = 400_000  # in all the graphs of `search table` together
MAX_GRAPHS_OPTIMISED = 8  # by `search adversary`
MAX_N_OF_A_GIVEN_GAME = 1_000
_MAX_BUDGET = 1e6  # seconds

DEFAULT_ROUTER = "a"
DEFAULT_GRID = 3, 3
DEFAULT_GRAPHS = 2


class Result(Enum):
    """Whether a search found an instance, showed that there is none, or did neither.

    >>> Result("none")
    <Result.NONE: 'none'>
    """

    FOUND = "found"
    NONE = "none"
    UNKNOWN = "unknown"


class Query(msgspec.Struct, frozen=True, omit_defaults=True):
    """One search at one size. Pass it through `checked` before running it."""

    search: Kind
    k: int
    n: int
    locality: int = 1
    router: str | None = None
    graph: str = "ordered"  # a built-in kind, or the user's `file.py:function`
    seed: int = 0
    budget: float | None = None  # seconds, for the searches that use all the time they get
    grid: tuple[int, int] | None = None  # width and height, for `search table`
    family: list[list[tuple[int, int]]] | None = None  # point sets to use instead of the grid's
    at_most: float | None = None  # a value that `search bound` must prove
    states: int = 1  # of the routers' memory, for `search memoryless` and `search table`
    graphs: int | None = None  # the most that `search adversary` puts in a family
    ends: tuple[int, int] | None = None  # its source and target, if it is given a `family`
    start: Witness | None = None  # where `ratio`, `stretch` or `adversary` begins
    fresh: bool = False  # with no `start`, they are to ignore the shipped records too

    @property
    def kind(self) -> Search:
        return SEARCHES[self.search]

    @property
    def users_code(self) -> list[str]:
        """The names of its router and its graph, as far as they are the user's."""
        return [name for name in (self.router, self.graph) if name and is_users_name(name)]

    @property
    def question(self) -> Question:
        """What a checked query asks of the optimiser or the hunter."""
        question = Question(self.k, self.n, graph_named(self.graph), self.router, self.seed)
        if not self.kind.plays_a_game:
            return question
        return question._replace(locality=self.locality, max_graphs=self.graphs or DEFAULT_GRAPHS)


class Answer(msgspec.Struct, frozen=True, kw_only=True):
    """What one search gave. A sweep saves these.

    >>> from thetacheck import search
    >>> search("hops", k=3, n=4).value
    7
    """

    format: Literal[1] = 1
    query: Query
    result: Result
    detail: str  # what was found, or what the result rests on
    witness: Witness | None = None
    value: int | float | None = None
    every_k: bool = False  # what was ruled out, was ruled out without geometry
    seconds: float = 0.0
    fingerprint: dict[str, str] | None = None  # name → SHA-256, for what a user's router read


def checked(query: Query) -> Query:
    """The query in its one spelling. Raises InputError on a bad one, or one past the limits."""
    if not isinstance(query.search, str) or query.search not in SEARCHES:
        raise InputError(unknown_name("search", query.search, SEARCHES))
    search = query.kind
    graph = graph_named(query.graph)
    if not graph.is_built_in and not search.takes_own_graphs:
        raise InputError(f"search {search.name}: {needs_a_built_in_kind(graph.name)}")
    if graph.is_built_in:
        # msgspec omits only the very object that is the default, and the encoding names files.
        query = msgspec.structs.replace(query, graph=graph.name)
    if graph.is_built_in and graph not in search.graphs:
        names = ", ".join(kind.name for kind in search.graphs)
        raise InputError(
            f"search {search.name} has nothing to say of the {graph.title}. "
            f"It takes {names}, and not {graph.name}."
        )
    if query.start is not None and not search.optimises:
        raise InputError(f"search {search.name} starts from no witness")
    if search.max_n is None:
        return _checked_bound(query)
    if search.plays_a_game:
        query = _checked_adversary(query)

    k = at_least(2, "k", query.k)
    n = at_least(search.least_n, "n", query.n)
    locality = at_least(1, "the locality", query.locality)
    max_n = search.max_n if query.ends is None else MAX_N_OF_A_GIVEN_GAME
    if k > MAX_K or n > max_n:
        raise InputError(f"search {query.search} takes k up to {MAX_K} and n up to {max_n}")
    if query.budget is not None and not 0 < query.budget < _MAX_BUDGET:
        raise InputError(f"--budget must be above 0 and below 1e6 seconds, not {query.budget}")
    if search.enumerates_a_grid and _vertices_in_family(query) > MAX_FAMILY_VERTICES:
        raise InputError(
            f"the family is past the limit of {MAX_FAMILY_VERTICES:,} vertices in all its graphs"
        )
    query = msgspec.structs.replace(query, states=_checked_states(query))
    graph.require(k)
    router = _checked_router_name(query, graph)
    check_cones(router, k)
    return msgspec.structs.replace(query, k=k, n=n, locality=locality, router=router)


def _checked_bound(query: Query) -> Query:
    k = at_least(2, "k", query.k)
    least, most = LEAST_K_OF_A_BOUND, MAX_K
    if query.graph == YAO.name:
        least, most = _LEAST_K_OF_A_YAO_BOUND, MAX_POTENTIAL_K
    if not least <= k <= most:
        raise InputError(f"search bound has a potential for k ≥ {least}, and takes k up to {most}")
    if query.at_most is not None and not math.isfinite(query.at_most):
        raise InputError(f"--at-most must be a finite number, not {query.at_most}")
    return Query("bound", k, EVERY_N, graph=query.graph, at_most=query.at_most)


def _checked_states(query: Query) -> int:
    states = at_least(1, "--states", query.states)
    if states > MAX_STATES:
        raise InputError(f"--states {states} is past the limit of {MAX_STATES}")
    if states > 1 and not query.kind.takes_states:
        raise InputError(f"search {query.search} takes no number of states")
    return states


def _checked_adversary(query: Query) -> Query:
    if query.family is None and query.ends is None:
        at_least(2, "n", query.n)
        graphs = at_least(1, "--graphs", DEFAULT_GRAPHS if query.graphs is None else query.graphs)
        if graphs > MAX_GRAPHS_OPTIMISED:
            raise InputError(f"search adversary takes --graphs up to {MAX_GRAPHS_OPTIMISED}")
        return msgspec.structs.replace(query, graphs=graphs)
    if not query.family or query.ends is None:
        raise InputError("search adversary needs a family together with its source and target")
    if len(query.family) > game.MAX_GRAPHS:
        raise InputError(f"{len(query.family):,} graphs are past the limit of {game.MAX_GRAPHS}")
    if query.ends[0] == query.ends[1]:
        raise InputError("the source is the target, so there is no ratio. Choose two points.")
    return query


def _vertices_in_family(query: Query) -> int:
    """In all the graphs of `search table`. Raises InputError if the grid is too small."""
    if query.family is not None:
        return sum(len(points) for points in query.family)
    width, height = query.grid or DEFAULT_GRID
    if min(width, height) < 1 or query.n > width * height:
        raise InputError(f"a {width}x{height} grid has no {query.n} points")
    return query.n * math.perm(width * height, query.n)


def _checked_router_name(query: Query, graph: GraphKind) -> str | None:
    """A built-in router's name is put in lower case. A search that takes no router gets None."""
    if not query.kind.takes_router:
        return None
    # From Python, A is the default on the plain graph too.
    name = query.router or (DEFAULT_ROUTER if graph is THETA else graph.router)
    router_named(name)  # raises InputError if there is no such router
    return name.lower() if name.lower() in BUILT_IN else name
