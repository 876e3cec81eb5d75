"""The cases of one run, in order: saved failures, then our own, then the user's points."""

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import replace

from ...arrays.graph_kinds import ORDERED
from ..cases.fixed import (
    DEFAULT_KS,
    HIGH_KS,
    OracleCase,
    each_once,
    fixed_cases,
    generated_cases,
    has_default_tier,
)
from ..cases.product import line_cases, product_cases
from ..cases.records import ladder_cases, record_cases
from ..cases.saved import SavedCase, saved_failures
from ..cases.sweeps import dense_cases, sharp_cases, spiral_cases
from ..cases.theorems import LEAST_K, THEOREMS, theorem_cases
from ..cases.tiers import DEFAULT_TIERS, tier_of_case
from ..cases.user_points import case_of_file
from ..judges.operations import Operation
from ..plan import Plan
from ..results.coverage import as_ranges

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


def new_cases(plan: Plan, operations: Sequence[Operation], note: Note) -> Iterator[OracleCase]:
    """None in a replay."""
    if plan.replay:
        return
    yield from fixed_cases(plan.ks, plan.tiers, limits=plan.limits)
    yield from (named for named in _swept(plan) if named.tier in plan.tiers)
    for operation in operations:
        if operation.op == "step":
            yield from _against_little_memory(plan, operation, note)
    yield from generated_cases(plan.ks, plan.tiers, plan.examples, plan.seed, limits=plan.limits)
    yield from each_once(_with_extreme_messages(plan, operations), plan.tiers, plan.limits)
    for file in plan.files:
        for k in plan.ks or [_DEFAULT_K_FOR_FILES]:
            file_case = case_of_file(file, k, plan.limits)
            for change in file_case.notes:
                note(change)
            yield file_case.named


def _with_extreme_messages(plan: Plan, operations: Sequence[Operation]) -> Iterator[OracleCase]:
    ks_of_operations = [_ks_asked(plan, operation) for operation in operations]
    yield from product_cases(ks_of_operations, plan.tiers, plan.limits)
    yield from record_cases(plan.swept_ks or (), plan.limits)
    yield from ladder_cases(plan.swept_ks or (), plan.limits)
    if has_default_tier(plan.tiers):
        yield from line_cases(ks_of_operations, plan.limits)


def _ks_asked(plan: Plan, operation: Operation) -> list[int]:
    ks = plan.ks or [k for k in DEFAULT_KS if not operation.is_unclaimed(k)]
    return [k for k in ks if operation.graph.allows(k)]


def _swept(plan: Plan) -> Iterator[OracleCase]:
    if has_default_tier(plan.tiers):
        yield from dense_cases(plan.ks or DEFAULT_KS, plan.limits)
        yield from spiral_cases(plan.ks or DEFAULT_KS, plan.limits)
        yield from sharp_cases(plan.swept_ks or (), plan.limits, with_steps=plan.effort == "full")


def _against_little_memory(plan: Plan, steps: Operation, note: Note) -> Iterator[OracleCase]:
    """The families of our theorems, for each k at which a router is stepped."""
    if steps.graph is not ORDERED:
        note(f"no theorem rules out a router with little memory on the {steps.graph.title}")
        return
    ks = plan.ks or DEFAULT_KS + HIGH_KS
    if plan.effort == "full":
        ks = sorted({*ks, *(plan.swept_ks or ())})
    if min(ks) < LEAST_K:
        note("no family was sent for k = 2, where a memoryless router can deliver")
    for theorem in THEOREMS:
        missing = []
        for k in (k for k in ks if k >= LEAST_K):
            family = theorem_cases(theorem, k, plan.locality or 1, plan.limits)
            if family and all(named.tier in plan.tiers for named in family):
                yield from family
            else:
                missing.append(k)
        if missing:
            note(
                f"the family that defeats every {theorem.routers} was not sent for "
                f"k = {as_ranges(missing)}: none was found within the program's limits and tiers"
            )
