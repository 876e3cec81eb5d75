"""Z3 encodings, proofs, searches, and the runner that keeps them in bounds."""

from ..arrays.graph_kinds import KindName
from .conjectures.decision import Decision
from .conjectures.library import assert_conjecture, decide
from .runner.sweep import sweep
from .runner.tasks import Settings
from .searches.query import Answer, Kind, Query, Result

__all__ = ["Answer", "Decision", "Result", "assert_conjecture", "decide", "search"]


def search(
    kind: Kind,
    *,
    k: int,
    n: int,
    locality: int = 1,
    router: str | None = None,
    graph: KindName = "ordered",
    seed: int = 0,
    budget: float | None = None,
    timeout: float = 600,
    states: int = 1,
    graphs: int | None = None,
) -> Answer:
    """One query of `thetacheck search`, run in a worker process. Raises InputError on a bad one.

    >>> search("memoryless", k=8, n=4).result.value
    'none'
    """
    query = Query(kind, k, n, locality, router, graph, seed, budget, states=states, graphs=graphs)
    [entry] = sweep([query], Settings(timeout=timeout))
    return entry.answer
