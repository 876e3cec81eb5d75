"""The climb: cases that grow in coordinates, in points, in degree and in the length of a walk."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

from ...properties.inputs.case import Case
from ...properties.inputs.shapes import Pair
from ..protocol import Op
from . import climb_shapes as shapes
from .climb_shapes import Canvas
from .limits import Limits
from .named import OracleCase, case_id
from .shapes import pick_from
from .spacing import spaced
from .tiers import MAX_FIXED_POINTS, tier_of_wide, widened

# Past either of these, a case is `large`.
MAX_ORDINARY_POINTS = 240
MAX_ORDINARY_COORDINATE = 2**22

_PAST_A_BYTE = 260  # points
_FEW_POINTS = 12
_FEW_KS = 3
_ROUTERS: tuple[Op, ...] = "route", "walk", "step"


@dataclass(frozen=True)
class _Rung:
    """One case, before it is drawn."""

    name: str
    shape: Callable[[Canvas], list[Pair]]
    targets: str
    k: int
    n: int
    radius: int = 4_000_000
    ops: tuple[Op, ...] | None = None

    @property
    def large(self) -> bool:
        return self.n > MAX_ORDINARY_POINTS or self.radius > MAX_ORDINARY_COORDINATE

    def within(self, limits: Limits) -> "_Rung":
        n = limits.points_up_to(self.n)
        ops = self.ops if n > MAX_ORDINARY_POINTS else None
        return replace(self, n=n, radius=limits.coordinate_up_to(self.radius), ops=ops)


def climb_cases(ks: Sequence[int], main_k: int, limits: Limits) -> Iterator[OracleCase]:
    """In increasing cost, with the large ones last. The dearest are sent only for `main_k`."""
    rungs = _rungs_for_one_k(main_k)
    for k in ks:
        rungs += _rungs_for_every_k(k, steps_in_crowd=k == main_k or len(ks) <= _FEW_KS)
    # Under a cap, a rung may be cut down to another.
    cut_down = dict.fromkeys(rung.within(limits) for rung in rungs)
    for rung in sorted(cut_down, key=lambda rung: (rung.large, rung.n, rung.radius, rung.k)):
        yield _draw(rung, limits)


def _rungs_for_every_k(k: int, *, steps_in_crowd: bool) -> list[_Rung]:
    # Stepping through a crowd takes a thousand requests.
    ops: tuple[Op, ...] | None = None if steps_in_crowd else ("build", "route", "walk")
    return [
        _Rung("ring", shapes.ring, "too few slots for the cones", k, min(k + 1, _PAST_A_BYTE)),
        _Rung("52-bits", shapes.spread, "overflow", k, _FEW_POINTS, 2**52),
        _Rung("crowd", shapes.crowd, "a search among the nearest only", k, _PAST_A_BYTE, ops=ops),
    ]


def _rungs_for_one_k(k: int) -> list[_Rung]:
    most = MAX_FIXED_POINTS
    return [
        *(
            _Rung(f"{b}-bits", shapes.spread, "overflow", k, _FEW_POINTS, 2**b)
            for b in (16, 25, 32, 33)
        ),
        _Rung("multiples", shapes.multiples, "a key made of low bits", k, _FEW_POINTS, 2**44),
        _Rung("speck-at-30-bits", shapes.speck, "single precision", k, 2 * _FEW_POINTS, 2**30),
        _Rung("speck-at-52-bits", shapes.speck, "single precision", k, 2 * _FEW_POINTS, 2**52),
        _Rung("hub", shapes.hub, "too few slots for the neighbours", k, _PAST_A_BYTE),
        _Rung("screen", shapes.screen, "a search among the nearest in a cone", k, _PAST_A_BYTE),
        _Rung("deep", shapes.deep, "recursion, or memory that grows", k, most, ops=_ROUTERS),
        _Rung("crowd", shapes.crowd, "a search among the nearest only", k, most),
    ]


def _first_of_each_shape(k: int) -> dict[str, _Rung]:
    first: dict[object, _Rung] = {}
    for rung in _rungs_for_every_k(k, steps_in_crowd=True) + _rungs_for_one_k(k):
        first.setdefault(rung.shape, rung)
    return {rung.name: rung for rung in first.values()}


SHAPES_OF_RUNGS = tuple(_first_of_each_shape(2))  # by the name of a rung that has it


def rung_case(name: str, k: int, n: int, limits: Limits) -> OracleCase:
    """That rung, cut down to n points."""
    return _draw(_first_of_each_shape(k)[name].within(replace(limits, max_points=n)), limits)


def _draw(rung: _Rung, limits: Limits) -> OracleCase:
    k, turn = rung.k, limits.turn(rung.k)
    name = f"{rung.name}-{rung.n}"
    canvas = Canvas(pick_from(f"{name}/{k}"), rung.n, k, turn, rung.radius)
    candidates = list(dict.fromkeys(limits.fitted(rung.shape(canvas))))
    if rung.shape is shapes.ring:  # it has no candidate to spare, and `widened` drops fewer
        last, *others = widened(candidates, k, limits.cones)
    else:
        last, *others = spaced(candidates, rung.n, k, turn)
    points = (*others, last)
    # On the deep path, the way down from this source does not pass the target.
    case = Case(k, points, source=max(0, len(points) - 3), target=max(0, len(points) - 2))
    tier = tier_of_wide(points, k, limits.cones)
    return OracleCase(
        case_id(tier, k, name, limits), tier, case, rung.targets, rung.large, rung.ops
    )
