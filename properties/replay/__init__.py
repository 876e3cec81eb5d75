"""Re-checking a witness on the reference, with no solver. Each check covers its whole claim."""

from ...arrays.graph_kinds import ORDERED, THETA, GraphKind
from ...core.cones import DEFAULT_CONES
from ...core.errors import InputError
from ...core.network import Router
from ...files.messages.spelling import suggestion
from ...files.witness import Witness, built_by, kind_of
from ..conjectures.declaring import Conjecture
from ..registry import PROPERTIES, declared_in
from ..trial import Implementation
from . import (
    conjectures,
    games,
    pairs,
    potentials,
    ratio_witnesses,
    states,
    tables,
    triangles,
    walks,
)
from .kind import NotShown, Rebuilt, Replay, WitnessKind
from .property_failures import replay_property_failure

__all__ = ["Replay", "replay"]

KINDS = {
    kind.name: kind
    for kind in declared_in(
        WitnessKind, pairs, tables, states, walks, triangles, ratio_witnesses, games, potentials
    )
}


def replay(
    witness: Witness,
    *,
    router: Router | None = None,
    implementation: Implementation | None = None,
    conjecture: Conjecture | None = None,
    graph: GraphKind | None = None,
) -> Replay:
    """Whether the witness shows what it claims. Raises InputError on a malformed one.

    A witness about the user's own code needs that code, as `router`, `implementation`,
    `conjecture` or `graph`.
    """
    if witness.claim == conjectures.CLAIM:
        return conjectures.replay_conjecture(witness, conjecture)
    if conjecture is not None:
        raise InputError(
            f"this witness is of {witness.claim!r}, and says nothing of {conjecture.name}. "
            "To run a conjecture on its points, use: thetacheck decide FILE --on WITNESS"
        )
    witness = built_by(graph, witness)
    if witness.implementation is not None and witness.claim in PROPERTIES:
        return replay_property_failure(witness, implementation)
    if witness.claim == "oracle" and witness.oracle is not None:
        raise InputError("the oracle wrote this witness. Use: thetacheck replay WITNESS")
    if witness.claim not in KINDS:
        raise InputError(f"no witness shows {witness.claim!r}.{suggestion(witness.claim, KINDS)}")
    kind = KINDS[witness.claim]
    try:
        rebuilt = Rebuilt(witness, router)
        if witness.cones != DEFAULT_CONES and not kind.any_cones:
            return Replay(False, f"the claim is about {DEFAULT_CONES} cones, not {witness.cones}")
        setting = "" if kind.for_every_graph else _unusual_setting(witness)
        return Replay(True, kind.check(rebuilt) + setting)
    except NotShown as reason:
        return Replay(False, f"{reason}{_unusual_setting(witness)}")


def _unusual_setting(witness: Witness) -> str:
    """What a reader who knows only the paper would not assume."""
    setting = ""
    graph = kind_of(witness)
    if graph not in (ORDERED, THETA):
        setting += f", on the {graph.title}"
    if witness.cones != DEFAULT_CONES:
        setting += f", with {witness.cones} cones"
    if witness.seed is not None:
        setting += f", in the run with seed {witness.seed}"
    return setting
