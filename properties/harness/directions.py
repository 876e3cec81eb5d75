"""Integer vectors that all but lie along a direction, which is j steps of π/2k from up."""

from collections.abc import Iterator
from typing import Any

from mpmath import MPContext

from ..inputs.shapes import Pair

_GUARD_BITS = 64
_reals: Any = MPContext()  # of our own, since its precision is changed


def rounded_direction(j: int, k: int, bits: int) -> Pair:
    """The integer vector nearest to that of length 2**bits."""
    _reals.prec = bits + _GUARD_BITS
    half_turns = _reals.mpf(j) / (2 * k)
    x, y = _reals.sinpi(half_turns), _reals.cospi(half_turns)
    return int(_reals.nint(x * 2**bits)), int(_reals.nint(y * 2**bits))


def convergents(j: int, k: int, bits: int) -> Iterator[tuple[Pair, int]]:
    """The best approximations, of up to `bits` bits, to a direction of irrational slope.

    Each comes with its side: 1 is clockwise of the direction. One of b bits misses by an angle
    of about 4⁻ᵇ, so no vector of its size is harder to place.
    """
    x, y = rounded_direction(j, k, 2 * bits + _GUARD_BITS)
    x_sign, y_sign = (1 if x > 0 else -1), (1 if y > 0 else -1)
    dividend, divisor = abs(x), abs(y)
    before, last = (0, 1), (1, 0)
    side = x_sign * y_sign
    while max(last).bit_length() <= bits:
        yield (x_sign * last[0], y_sign * last[1]), side
        quotient, remainder = divmod(dividend, divisor)
        dividend, divisor = divisor, remainder
        before, last = last, (quotient * last[0] + before[0], quotient * last[1] + before[1])
        side = -side
