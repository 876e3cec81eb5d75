"""Z3 encodings, proofs, searches, and deciding conjectures."""

from contextlib import nullcontext

from ..arrays.graph_kinds import KindName
from ..core.network import Router
from ..files.witness import Witness
from ..properties.user_code.routers import router_by_name
from ..workers.tasks import Settings
from .conjectures.decision import Decision
from .conjectures.library import assert_conjecture, decide
from .searches.kinds import Kind
from .searches.query import Answer, Query, Result
from .sweeps.sweep import sweep

__all__ = ["Answer", "Decision", "Result", "assert_conjecture", "decide", "search"]


def search(
    kind: Kind,
    *,
    k: int,
    n: int,
    locality: int = 1,
    router: str | Router | None = None,
    graph: KindName = "ordered",
    seed: int = 0,
    budget: float | None = None,
    timeout: float = 600,
    states: int = 1,
    graphs: int | None = None,
    start: Witness | None = None,
    fresh: bool = False,
) -> Answer:
    """One query of `thetacheck search`, run in a worker process. Raises InputError on a bad one.

    `router` is a built-in's name, `module:function`, or any function, of which the worker gets a
    copy. `ratio`, `stretch` and `adversary` begin at the witness `start`, or else at a shipped
    record unless they are `fresh`.

    >>> search("memoryless", k=8, n=4).result.value
    'none'
    """
    with nullcontext() if router is None else router_by_name(router) as router_name:
        query = Query(
            kind,
            k,
            n,
            locality,
            router_name,
            graph,
            seed,
            budget,
            states=states,
            graphs=graphs,
            start=start,
            fresh=fresh,
        )
        [entry] = sweep([query], Settings(timeout=timeout))
    return entry.answer
