"""Repeating a run with its floats moved.

Shaking them turns any test of order that rounding decided, and merging those that nearly agree
turns any such test of equality.
"""

from collections.abc import Callable
from itertools import product

from .doubts import Doubt
from .rounding import MARGIN, Merging, Rounding, Shaking

_SHAKES = 16
_TOLERANCES = 1e-15, 1e-13, 1e-11, MARGIN  # a merge is an error too, which a later step may magnify


def deciding_rounding(
    is_alike: Callable[[Rounding], bool], plain: Rounding, extent: int = 1
) -> Doubt | None:
    """The rounding on which the plain run's end may rest, with its line. None if it is clear.

    `is_alike` makes another run, and tells whether it ends as that did.
    """
    if plain.first_rounded is None:
        return None
    noise: set[int] = set()
    for seed in range(_SHAKES):
        shaken = Shaking(seed=seed, extent=extent)
        if not is_alike(shaken) or shaken.unsteady is not None:
            return Doubt(shaken.unsteady or plain.first_rounded)
        if any(map(_is_at_a_pole, plain.floats, shaken.floats)):
            return Doubt(plain.first_rounded)
        kept = map(keeps_its_size, plain.floats, shaken.floats)
        noise.update(place for place, is_kept in enumerate(kept) if not is_kept)
    # Floats that come in another order once they have moved pass for noise, so try without too.
    mergings = product([noise, set()] if noise else [noise], _TOLERANCES)
    is_clear = all(is_alike(Merging(tolerance=each, noise=zeroed)) for zeroed, each in mergings)
    return None if is_clear else Doubt(plain.first_rounded)


def keeps_its_size(before: float, after: float) -> bool:
    """If it does not, it is noise: what is left when numbers cancel."""
    return before == after or abs(after - before) < abs(before) / 2


def _is_at_a_pole(before: float, after: float) -> bool:
    """As tan(π/2) is, which is finite in floats."""
    return abs(before) > 1 / MARGIN and not keeps_its_size(before, after)
