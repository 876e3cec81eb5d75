"""The plan of a run in which each case costs a start-up."""

from dataclasses import replace

from ..core.errors import InputError
from .plan import Plan
from .subjects.batch import K_PLACEHOLDER

# Fewer k, each with all its cases: every residue modulo 4, and one k past a 64-bit mask.
BATCH_KS = (*range(2, 9), 65)


def batch_plan(plan: Plan, numbered_from: int) -> Plan:
    """With its k settled. Raises InputError if the command cannot know which k is meant."""
    takes_k = any(K_PLACEHOLDER in word for word in plan.command)
    if not takes_k and not plan.replay and len(plan.ks or ()) != 1:
        raise InputError(
            "the command is not told the number of cones. Put {k} among its arguments, or, "
            "if it always uses the same number, pass that one with -k"
        )
    flags = ["--batch"]
    if numbered_from != 0:
        flags += ["--numbered-from", str(numbered_from)]
    ks = plan.ks if plan.ks or plan.replay else BATCH_KS
    return replace(plan, ks=ks, subject_flags=flags)
