"""Witnesses about one walk: that it fails, or how many hops it takes."""

from ...core.network import Outcome, Run
from ...core.position import in_general_position
from ...files.messages.walks import abridged_walk
from ..user_code.routers import RouterCrash
from .kind import Rebuilt, require, witness_kind

_VERTICES_SHOWN = 40


def _require_failure(rebuilt: Rebuilt, run: Run, router_name: str) -> str:
    require(run.outcome is not Outcome.DELIVERED, "the message is delivered")
    require(run.outcome is not Outcome.HOP_LIMIT, "the walk was cut off, and may yet arrive")
    message = f"{router_name} from {rebuilt.source} to {rebuilt.target}"
    walk = abridged_walk(run.walk, _VERTICES_SHOWN, ", ")
    return f"{message}: {run.outcome.value} after the walk [{walk}]"


def _built_in_fails(rebuilt: Rebuilt, *allowed: str) -> str:
    """The paper's routers count as failing only on the inputs that the paper allows."""
    run = rebuilt.run_built_in(*allowed)
    shown = _require_failure(rebuilt, run, rebuilt.built_in_name(*allowed))
    rebuilt.require_ordered()
    require(in_general_position(rebuilt.graph.points, rebuilt.k), "not in general position")
    return shown


@witness_kind("router-fails", any_cones=True)
def router_fails(rebuilt: Rebuilt) -> str:
    try:
        run = rebuilt.run(rebuilt.named_router())
    except RouterCrash as crash:
        return f"the router from {rebuilt.source} to {rebuilt.target} crashes: {crash}"
    if rebuilt.users_router is not None:
        return _require_failure(rebuilt, run, "the router")
    return _require_failure(rebuilt, run, rebuilt.witness.router or "a")


@witness_kind("sweep-by-angle")
def sweep_by_angle_fails(rebuilt: Rebuilt) -> str:
    return _built_in_fails(rebuilt, "a-angle-only", "a-angle-only-on-ray")


@witness_kind("theta-routing-fails")
def theta_routing_fails(rebuilt: Rebuilt) -> str:
    return _built_in_fails(rebuilt, "theta")


@witness_kind("hop-bound", any_cones=True)
def hop_count(rebuilt: Rebuilt) -> str:
    rebuilt.require_ordered()
    run = rebuilt.run_built_in("a")
    stated = rebuilt.witness.value
    require(run.delivered and run.hops > 0, "no message is carried")
    require(run.hops == stated, f"A takes {run.hops} hops, not {stated}")
    return f"A takes {run.hops} hops on {rebuilt.graph.n} points"
