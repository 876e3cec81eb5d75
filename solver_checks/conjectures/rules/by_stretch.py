"""Bounding a path by induction.

A checked potential shows that each shortest path is at most c times as long as the distance. So
its length is an unknown between the two, which no deletion changes. A statement that holds for
every such value on a few points then holds of every set.
"""

import time
from collections.abc import Collection
from typing import NamedTuple

from ....files.potential import Potential
from ...potentials.bounds import find_potential, prove_potential
from ...proofs.kernel import Undecided
from ...solving import Prover
from ..bounding import Bounder
from ..trying import Failure, Runner
from .small_model import SmallModels

_SHARE_OF_THE_STATEMENT = 0.3  # of the time; if it does not follow, the hunt needs the rest


class ByStretch(NamedTuple):
    """One of the three."""

    potentials: Collection[Potential] = ()  # they are checked, and the statement follows from them
    failure: Failure | None = None
    not_proved: str | None = None


def bounds_in_words(potentials: Collection[Potential]) -> str:
    return " and ".join(_bound_in_words(potential) for potential in potentials)


def _bound_in_words(potential: Potential) -> str:
    stretch = "a directed stretch" if potential.directed else "a stretch"
    return f"{stretch} of at most {potential.bound_text}"


def prove_by_stretch(
    runner: Runner, prover: Prover, models: SmallModels, most: int, deadline: float
) -> ByStretch:
    """The potentials are checked last, since that takes longest, and may be of no use."""
    kind, k = runner.conjecture.kind, runner.k
    if models.points > most:
        return ByStretch(not_proved=f"the small-model rule needs {models.points} points")
    potentials = {}
    for directed in sorted(models.paths_read):
        potential = find_potential(kind, k, directed=directed) if kind.has_potentials else None
        if potential is None:
            paths = "directed paths" if directed else "paths"
            why = f"no potential bounds the {paths} of the {kind.title} with k = {k}"
            return ByStretch(not_proved=why)
        potentials[directed] = potential
    bounds = bounds_in_words(potentials.values())

    stretch = {directed: potential.bound for directed, potential in potentials.items()}
    bounder = Bounder(runner, prover, models, stretch)
    now = time.monotonic()
    failure = bounder.go_up_to(models.points, now + _SHARE_OF_THE_STATEMENT * (deadline - now))
    if failure is not None:
        return ByStretch(failure=failure)
    if not bounder.is_proved:
        why = f"induction would give {bounds}, and it was not shown to follow from that"
        return ByStretch(not_proved=why)

    prover.seconds = deadline - prover.started
    try:
        are_checked = all(prove_potential(potential, prover) for potential in potentials.values())
    except Undecided:
        why = f"it follows from {bounds}, but time ran out in checking that. Raise the budget"
        return ByStretch(not_proved=why)
    if not are_checked or prover.unconfirmed:
        return ByStretch(not_proved=f"the potential for {bounds} was not confirmed")
    return ByStretch(list(potentials.values()))
