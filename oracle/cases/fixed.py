"""The inputs that the oracle sends: fixed ones with stable ids, then seeded generated ones."""

import hashlib
from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import chain

from ...properties.inputs.case import Case
from ...properties.inputs.drawing import draw_cases
from ...properties.inputs.shapes import Shape
from ..protocol import Tier
from .climb import climb_cases
from .directions import direction_cases
from .limits import NO_LIMITS, Limits
from .named import OracleCase, labelled, with_points
from .repeats import repeated_cases
from .shapes import HARSH, MILD, Family, pick_from
from .small import small_cases
from .tiers import DEFAULT_TIERS, TIERS, widened

DEFAULT_KS = (*range(2, 13), 13, 16, 23, 30, 64)
HIGH_KS = 65, 257  # past a bit mask and past a byte; they get the aimed cases only

_MEDIUM_SHAPES = {3: "random", 4: "turned-grid", 5: "path", 6: "clusters", 8: "star"}  # by k
_MAX_GENERATED_POINTS = 24
_PREFERRED_K = 7  # cheap, odd, and with irrational boundaries


def fixed_cases(
    ks: Collection[int] | None = None, tiers: Collection[Tier] = TIERS, limits: Limits = NO_LIMITS
) -> Iterator[OracleCase]:
    """Small before large. An id names one input for good: a new input gets a new id."""
    chosen = list(ks or DEFAULT_KS)
    families = families_for(tiers)
    cases = chain(small_cases(chosen, limits), _shaped_cases(chosen, families, limits))
    if has_default_tier(tiers):
        cases = chain(cases, _aimed_cases(list(ks or DEFAULT_KS + HIGH_KS), limits))
    return each_once(cases, tiers, limits)


def generated_cases(
    ks: Collection[int] | None,
    tiers: Collection[Tier],
    examples: int,
    seed: int,
    limits: Limits = NO_LIMITS,
) -> Iterator[OracleCase]:
    """Up to `examples` cases with wide margins, and as many without if a tier asks for them."""
    chosen = list(ks or DEFAULT_KS)
    cases: list[Case] = []
    if examples > 0 and has_default_tier(tiers):
        drawn = _generate(MILD.values(), chosen, examples, seed, limits)
        cases += [_with_margins(case, limits) for case in drawn]
    if examples > 0 and _has_harsh_tier(tiers):
        cases += _generate(HARSH.values(), chosen, examples, seed, limits)
    named = (labelled(f"generated-{digest_of(case)}", case, limits) for case in cases)
    yield from each_once(named, tiers, limits)


def families_for(tiers: Collection[Tier]) -> list[str]:
    return [*MILD, *HARSH] if _has_harsh_tier(tiers) else [*MILD]


def has_default_tier(tiers: Collection[Tier]) -> bool:
    return not set(tiers).isdisjoint(DEFAULT_TIERS)


def _has_harsh_tier(tiers: Collection[Tier]) -> bool:
    return not set(tiers) <= set(DEFAULT_TIERS)


def each_once(
    cases: Iterable[OracleCase], tiers: Collection[Tier], limits: Limits
) -> Iterator[OracleCase]:
    """Those within the tiers and the limits. A cap can cut several cases down to the same one."""
    seen: set[str] = set()
    for named in cases:
        if named.tier in tiers and named.id not in seen and limits.allow(named.case.points):
            seen.add(named.id)
            yield named


def main_k_of(ks: Collection[int]) -> int:
    """The one for the cases that are too dear to send for all."""
    return min(sorted(ks), key=lambda k: abs(k - _PREFERRED_K))


def _aimed_cases(ks: Sequence[int], limits: Limits) -> Iterator[OracleCase]:
    """Each is made for one kind of fault, and has wide margins."""
    main_k = main_k_of(ks)
    for k in ks:
        yield from direction_cases(k, limits)
    yield from repeated_cases(ks, main_k, limits)
    yield from climb_cases(ks, main_k, limits)


def _shaped_cases(ks: Sequence[int], families: list[str], limits: Limits) -> Iterator[OracleCase]:
    for n in 1, 2, 3:
        for k in ks:
            yield shaped_case("random", k, n, limits)
    for family in families:
        for k in ks:
            yield shaped_case(family, k, 7 + 3 * (k % 4), limits)
    for k in ks:
        yield shaped_case("random", k, 40, limits)
    for k in ks:
        if k in _MEDIUM_SHAPES or k not in DEFAULT_KS or len(ks) < 3:
            yield shaped_case(_MEDIUM_SHAPES.get(k, "random"), k, 240 if k == 3 else 100, limits)


def shaped_case(name: str, k: int, size: int, limits: Limits) -> OracleCase:
    n = limits.points_up_to(size)
    family = (MILD | HARSH)[name]
    pick = pick_from(f"{name}/{k}/{n}")
    points = family.draw(pick, n, k, limits.turn(k))
    target = pick(n // 2, max(n // 2, n - 2))
    case = with_points(Case(k, tuple(points), n - 1, target), limits.fitted(points))
    if name in MILD:
        case = _with_margins(case, limits)
    return labelled(f"{name}-{n}", case, limits, family.targets)


def _with_margins(case: Case, limits: Limits) -> Case:
    return with_points(case, widened(case.points, case.k, limits.cones))


def _generate(
    families: Iterable[Family], ks: list[int], examples: int, seed: int, limits: Limits
) -> list[Case]:
    def shape_of(family: Family) -> Shape:
        return lambda pick, n, k: family.draw(pick, n, k, limits.turn(k))

    shapes = [shape_of(family) for family in families]
    most_points = limits.points_up_to(_MAX_GENERATED_POINTS)
    drawn = draw_cases(ks, shapes, 1, most_points, examples, seed)
    return [with_points(case, limits.fitted(case.points)) for case in drawn]


def digest_of(case: Case) -> str:
    return hashlib.sha256(repr(case).encode()).hexdigest()[:8]
