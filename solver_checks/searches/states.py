"""`search memoryless --states M`: a family of graphs that defeats every router with M states.

`found` comes from M + 1 arms. `none` comes from a router that serves every graph of the size, and
so rules out families of any shape. Between the two the answer is `unknown`.
"""

from ...properties.replay import replay
from ..proofs import kernel
from ..solving import Prover
from .arms import family_with_arms, least_size, most_arms
from .query import Answer, Query, Result
from .universal_router import MAX_VERTICES, one_router_serves_all


def search_states(prover: Prover, query: Query) -> Answer:
    k, n, h, states = query.k, query.n, query.locality, query.states
    if k == 2 and _two_cones_need_no_memory(prover):
        detail = "with two cones a memoryless router delivers on every graph, for all n"
        return Answer(query=query, result=Result.NONE, detail=detail)
    if states < most_arms(k):
        witness = family_with_arms(prover, k, n, h, states)
        if witness is not None:
            detail = replay(witness).message
            return Answer(query=query, result=Result.FOUND, detail=detail, witness=witness)
    if n <= MAX_VERTICES and one_router_serves_all(prover, n, h, states):
        detail = (
            f"one {h}-local router with {states} states delivers on every graph of up to {n} "
            "vertices, for any k, over all real coordinates"
        )
        return Answer(query=query, result=Result.NONE, detail=detail, every_k=True)
    detail = "time ran out" if prover.left <= 0 else _why_open(query)
    return Answer(query=query, result=Result.UNKNOWN, detail=detail)


def _two_cones_need_no_memory(prover: Prover) -> bool:
    """Whether the kernel derives, in the time left, that the router `two-cone` delivers."""
    from ..proofs.axioms import AXIOMS
    from ..proofs.derivations import last_steps
    from ..proofs.statements import TWO_CONES_DELIVER

    try:
        kernel.prove(TWO_CONES_DELIVER.formula, last_steps.TWO_CONES_DELIVER, AXIOMS, prover)
    except kernel.Undecided:
        return False
    return True


def _why_open(query: Query) -> str:
    arms = query.states + 1
    needed = least_size(query.states, query.locality)
    if arms > most_arms(query.k):
        reason = f"no vertex has {arms} arms for k = {query.k}"
    elif query.n < needed:
        reason = f"a family with {arms} arms needs -n {needed} or more"
    else:
        reason = f"no family with {arms} arms was found; a larger -n may have one"
    return f"{reason}. Families of other shapes are not ruled out."
