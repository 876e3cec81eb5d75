"""The inputs that the oracle sends: fixed ones with stable ids, then seeded generated ones."""

import hashlib
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from itertools import count

from ...properties.inputs import shapes
from ...properties.inputs.case import Case
from ...properties.inputs.shapes import Pair, Pick, Shape
from ...properties.planted.builders import BUILDERS
from ...properties.planted.routers import ROUTERS
from ..protocol import Tier
from .small import SMALL_CASES
from .tiers import DEFAULT_TIERS, TIERS, tier_of, widened

DEFAULT_KS = (*range(2, 13), 13, 16, 23, 30, 64)


@dataclass(frozen=True)
class OracleCase:
    id: str
    tier: Tier
    case: Case
    targets: str = ""


def _turned_grid(pick: Pick, n: int, k: int) -> list[Pair]:
    """A grid keeps its shared rays when it is turned off the boundaries."""
    return [(97 * x + 22 * y, 97 * y - 22 * x) for x, y in shapes.grid(pick, n, k)]


def _spread(pick: Pick, n: int, k: int) -> list[Pair]:
    return shapes.nudged((pick(-(10**5), 10**5), pick(-(10**5), 10**5)) for _ in range(n))


def _rays_apart(pick: Pick, n: int, k: int) -> list[Pair]:
    points = shapes.rays(pick, n, k)
    return points if pick(0, 1) else [(31 * x + 7 * y, 31 * y - 7 * x) for x, y in points]


def _convergents(pick: Pick, n: int, k: int) -> list[Pair]:
    """Steps along the best rational slopes for a boundary or a tie: closer than doubles see."""
    points = [(0, 0)]
    for _ in range(n - 1):
        x, y = points[pick(max(0, len(points) - 3), len(points) - 1)]
        dx, dy = shapes.polar(1 << 200, 4 * pick(0, k - 1) + (k if pick(0, 2) == 2 else 2), 4 * k)
        slope = Fraction(abs(dx), abs(dx) + abs(dy)).limit_denominator(1 << pick(32, 46))
        scale = 1 if slope.denominator > 2 else 1 << 46  # a rational direction: miss it by one unit
        run, rise = scale * slope.numerator, scale * (slope.denominator - slope.numerator)
        sign = 2 * pick(0, 1) - 1
        points.append(
            (
                x + sign * (run if dx > 0 else -run) + (scale > 1),
                y + sign * (rise if dy > 0 else -rise) + 2 * (scale > 1),
            )
        )
    return shapes.distinct(points)


# The shapes with wide margins, and those without. Coordinates stay below 2⁵³.
_MILD: dict[str, tuple[Shape, str]] = {
    "random": (_spread, "a wrong cone, projection, order or sweep"),
    "star": (shapes.star, "a sweep that fails at a vertex of high degree"),
    "path": (shapes.path, "a stack or a trail in memory"),
    "clusters": (shapes.clusters, "a search that stops at a fixed radius"),
    "offset": (partial(shapes.offset, bits=22), "v₁ taken for the origin"),
    "near-boundary": (partial(shapes.near_boundary, bits=12), "cones that are slightly off"),
    "rays": (_rays_apart, "a sweep that resumes from an angle"),
    "turned-grid": (_turned_grid, "a sweep that resumes from an angle"),
}
_HARSH: dict[str, tuple[Shape, str]] = {
    "grid": (shapes.grid, "boundary points and ties that are lost or joined twice"),
    "axis-rays": (shapes.rays, "boundary points that are lost or joined twice"),
    "far-offset": (partial(shapes.offset, bits=52), "projecting before subtracting"),
    "on-the-edge": (partial(shapes.near_boundary, bits=47), "tolerances"),
    "convergents": (_convergents, "angles and projections in doubles"),
}


def _pick_from(seed: str) -> Pick:
    """Integers from SHA-256, which no release of Python can change."""
    counter = count()

    def pick(low: int, high: int) -> int:
        digest = hashlib.sha256(f"{seed}/{next(counter)}".encode()).digest()
        return low + int.from_bytes(digest[:16]) % (high - low + 1)

    return pick


def _labelled(name: str, case: Case, targets: str = "") -> OracleCase:
    tier = tier_of(case.points, case.k)
    return OracleCase(f"{tier}/k{case.k}/{name}", tier, case, targets)


def _with_margins(case: Case) -> Case:
    points = widened(case.points, case.k)
    return Case(case.k, tuple(points), case.source % len(points), case.target % len(points))


def _shaped(name: str, k: int, n: int) -> OracleCase:
    (shape, targets), pick = (_MILD | _HARSH)[name], _pick_from(f"{name}/{k}/{n}")
    case = Case(k, tuple(shape(pick, n, k)), n - 1, pick(n // 2, max(n // 2, n - 2)))
    return _labelled(f"{name}-{n}", _with_margins(case) if name in _MILD else case, targets)


def fixed_cases(
    ks: Collection[int] | None = None, tiers: Collection[Tier] = TIERS
) -> Iterator[OracleCase]:
    """Small before large. An id names one input for good: a new input gets a new id."""
    chosen = list(ks or DEFAULT_KS)
    names = [*_MILD, *(_HARSH if set(tiers) - set(DEFAULT_TIERS) else ())]

    def cases() -> Iterator[OracleCase]:
        for number, (bug, case) in enumerate(SMALL_CASES.items(), 1):
            if case.k in chosen:
                yield _labelled(f"small-{number}", case, (BUILDERS | ROUTERS)[bug][0])
        for n in 1, 2, 3:
            yield from (_shaped("random", k, n) for k in chosen)
        for name in names:
            yield from (_shaped(name, k, 7 + 3 * (k % 4)) for k in chosen)
        yield from (_shaped("random", k, 40) for k in chosen)
        large = {3: "random", 4: "turned-grid", 5: "path", 6: "clusters", 8: "star"}
        for k in chosen:
            if k in large or k not in DEFAULT_KS or len(chosen) < 3:
                yield _shaped(large.get(k, "random"), k, 240 if k == 3 else 100)

    return (case for case in cases() if case.tier in tiers)


def generated_cases(
    ks: Collection[int] | None, tiers: Collection[Tier], examples: int, seed: int
) -> Iterator[OracleCase]:
    from hypothesis.strategies import sampled_from

    from ...properties.inputs.strategies import cases_of_shapes
    from ...properties.suites import generate

    def draw(table: dict[str, tuple[Shape, str]]) -> list[Case]:
        makers = [shape for shape, _ in table.values()]
        return generate(
            cases_of_shapes(sampled_from(list(ks or DEFAULT_KS)), makers, 1, 24), examples, seed
        )

    drawn: list[Case] = []
    if examples and set(tiers) & set(DEFAULT_TIERS):
        drawn += map(_with_margins, draw(_MILD))
    if examples and set(tiers) - set(DEFAULT_TIERS):
        drawn += draw(_HARSH)
    for case in dict.fromkeys(drawn):
        labelled = _labelled(
            f"generated-{hashlib.sha256(repr(case).encode()).hexdigest()[:8]}", case
        )
        if labelled.tier in tiers:
            yield labelled
