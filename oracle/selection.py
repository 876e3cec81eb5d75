"""The cases of one run, in order: saved failures, fixed and generated ones, the user's points."""

from collections.abc import Callable, Collection, Iterator
from dataclasses import replace

from .cases.fixed import OracleCase, fixed_cases, generated_cases
from .cases.saved import SavedCase, saved_failures
from .cases.tiers import DEFAULT_TIERS, tier_of_case
from .cases.user_points import case_of_file
from .plan import Plan

_DEFAULT_K_FOR_FILES = 8

Note = Callable[[str], None]


def saved_cases(plan: Plan, declared_ks: Collection[int] | None, note: Note) -> Iterator[SavedCase]:
    """Those to replay, or else those of earlier runs, as far as the conventions allow them."""
    stored = plan.replay or (saved_failures(plan.out) if plan.out else ())
    for saved in stored:
        named = saved.named
        if saved.cones != plan.limits.cones:
            named = replace(named, tier=tier_of_case(named.case, plan.limits.cones))
        fair_tiers = {saved.named.tier, *plan.tiers, *DEFAULT_TIERS}
        if not plan.limits.allow(named.case.points):
            note(f"skipped: the saved case {named.id} is past the limits on size")
        elif not _is_for_supported_k(saved, plan, declared_ks):
            note(f"skipped: the saved case {named.id} has a k that the program does not support")
        elif named.tier not in fair_tiers:
            note(f"skipped: with these cones, the saved case {named.id} is in tier {named.tier}")
        else:
            yield replace(saved, named=named)


def _is_for_supported_k(saved: SavedCase, plan: Plan, declared_ks: Collection[int] | None) -> bool:
    """-k alone does not drop a saved failure, unless its run advised to leave out that k."""
    k = saved.named.case.k
    if declared_ks:
        return k in declared_ks
    if saved.unsupported_k and plan.ks and not plan.replay:
        return k in plan.ks
    return True


def new_cases(plan: Plan, note: Note) -> Iterator[OracleCase]:
    """None in a replay."""
    if plan.replay:
        return
    yield from fixed_cases(plan.ks, plan.tiers, limits=plan.limits)
    yield from generated_cases(plan.ks, plan.tiers, plan.examples, plan.seed, limits=plan.limits)
    for file in plan.files:
        for k in plan.ks or [_DEFAULT_K_FOR_FILES]:
            file_case = case_of_file(file, k, plan.limits)
            for change in file_case.notes:
                note(change)
            yield file_case.named
