"""What a search is asked and what it answers. A saved answer is the sweep-result format."""

import math
from enum import Enum
from typing import Literal

import msgspec

from ...core.errors import InputError
from ...core.points import at_least
from ...core.routers import ROUTERS
from ...files.witness import Witness
from ...properties.user_code import router_named

Kind = Literal["memoryless", "table", "failure", "hops", "ratio", "stretch"]

MAX_K = 360
MAX_N = {"memoryless": 60, "table": 200, "failure": 40, "hops": 40, "ratio": 60, "stretch": 60}
MAX_FAMILY_VERTICES = 400_000  # in all the graphs of `search table` together


class Result(Enum):
    FOUND = "found"
    NONE = "none"
    UNKNOWN = "unknown"


class Query(msgspec.Struct, frozen=True, omit_defaults=True):
    search: Kind
    k: int
    n: int
    locality: int = 1
    router: str | None = None
    graph: Literal["ordered", "theta"] = "ordered"
    seed: int = 0
    budget: float | None = None  # seconds, for the searches that use all the time they get
    grid: tuple[int, int] | None = None
    family: list[list[tuple[int, int]]] | None = None


class Answer(msgspec.Struct, frozen=True, kw_only=True):
    format: Literal[1] = 1
    query: Query
    result: Result
    detail: str  # what was found, or what the result rests on
    witness: Witness | None = None
    value: int | float | None = None
    every_k: bool = False  # what was ruled out, was ruled out without geometry
    seconds: float = 0.0


def _family_size(query: Query) -> int:
    if query.family is not None:
        return sum(map(len, query.family))
    width, height = query.grid or (3, 3)
    if min(width, height) < 1 or query.n > width * height:
        raise InputError(f"a {width}x{height} grid has no {query.n} points")
    return query.n * math.perm(width * height, query.n)


def checked(query: Query) -> Query:
    """The query in its one spelling. Raises InputError on a bad one, or one past the limits."""
    if query.search not in MAX_N or query.graph not in ("ordered", "theta"):
        raise InputError(f"there is no search {query.search!r} on {query.graph!r} graphs")
    optimises = query.search in ("ratio", "stretch")
    if query.graph != "ordered" and not optimises:
        raise InputError(f"search {query.search} is about ordered Θ-graphs only")
    k, n = at_least(2, "k", query.k), at_least(2 if optimises else 1, "n", query.n)
    locality, most = at_least(1, "the locality", query.locality), MAX_N[query.search]
    if k > MAX_K or n > most:
        raise InputError(f"search {query.search} takes k up to {MAX_K} and n up to {most}")
    if query.budget is not None and not 0 < query.budget < 1e6:
        raise InputError(f"--budget must be above 0 and below 1e6 seconds, not {query.budget}")
    if query.search == "table" and _family_size(query) > MAX_FAMILY_VERTICES:
        raise InputError(
            f"the family is past the limit of {MAX_FAMILY_VERTICES:,} vertices in all its graphs"
        )
    router = (query.router or "a") if query.search in ("failure", "ratio") else None
    if router:
        router_named(router)
        router = router.lower() if router.lower() in ROUTERS else router
    return msgspec.structs.replace(query, k=k, n=n, locality=locality, router=router)
