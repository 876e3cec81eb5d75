"""Repeating a run with its floats moved.

Shaking them turns any test of order that rounding decided, and merging those that nearly agree
turns any such test of equality.
"""

from collections.abc import Callable
from itertools import product

from .rounding import MARGIN, Merging, Rounding, Shaking

_SHAKES = 16
_TOLERANCES = 1e-15, 1e-13, 1e-11, MARGIN  # a merge is an error too, which a later step may magnify


def survives_moving(is_alike: Callable[[Rounding], bool], plain: Rounding, extent: int = 1) -> bool:
    """`is_alike` makes a run, and tells whether it ends as the plain one did."""
    noise: set[int] = set()
    for seed in range(_SHAKES):
        shaken = Shaking(seed=seed, extent=extent)
        if not is_alike(shaken):
            return False
        kept = map(keeps_its_size, plain.floats, shaken.floats)
        noise.update(place for place, is_kept in enumerate(kept) if not is_kept)
    # Floats that come in another order once they have moved pass for noise, so try without too.
    mergings = product([noise, set()] if noise else [noise], _TOLERANCES)
    return all(is_alike(Merging(tolerance=each, noise=zeroed)) for zeroed, each in mergings)


def keeps_its_size(before: float, after: float) -> bool:
    """If it does not, it is noise: what is left when numbers cancel."""
    return before == after or abs(after - before) < abs(before) / 2
