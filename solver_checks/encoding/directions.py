"""The directions of the cones, as numbers for a solver.

A frame gives direction j (an even number of quarter-cones clockwise from up) as a vector.
"""

import math
import operator
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, lru_cache
from itertools import accumulate
from typing import Protocol

import z3

from ...core.predicates import rational_direction, unit_vector
from .terms import Term, both, real

LINEAR_K = 2, 3, 4, 6  # scaling x makes every direction rational


class Frame(Protocol):
    @property
    def k(self) -> int: ...
    @property
    def exact(self) -> bool: ...
    @property
    def linear(self) -> bool: ...
    @property
    def x_scale(self) -> int:
        """The square of the true length of the frame's unit of x."""
        ...

    @property
    def definition(self) -> Term: ...
    def along(self, j: int, x: Term, y: Term) -> Term: ...
    def across(self, j: int, x: Term, y: Term) -> Term:
        """The projection on direction j turned clockwise by a right angle."""
        ...


def _dot(a: int, b: int, x: Term, y: Term) -> Term:
    return a * x + b * y if a and b else a * x if a else b * y


@lru_cache(maxsize=1 << 12)
def _rounded(j: int, k: int, bits: int) -> list[Term]:
    steps = k << bits
    return [real(Fraction((c * steps + 2**127) >> 128, steps)) for c in unit_vector(j, k, 128)]


@dataclass(frozen=True)
class Rounded:
    """Sines rounded to `bits` bits. Good for finding witnesses, and never for a proof."""

    k: int
    bits: int = 10
    exact = False
    linear = True
    x_scale = 1
    definition = True

    def along(self, j: int, x: Term, y: Term) -> Term:
        a, b = _rounded(j, self.k, self.bits)
        return a * x + b * y

    def across(self, j: int, x: Term, y: Term) -> Term:
        return self.along(j + self.k, x, y)


@dataclass(frozen=True)
class Scaled:
    """Exact for k in LINEAR_K. For k = 3 and 6 the unit of x is √3."""

    k: int
    exact = True
    linear = True
    definition = True

    @property
    def x_scale(self) -> int:
        return 1 if self.k in (2, 4) else 3

    def along(self, j: int, x: Term, y: Term) -> Term:
        eighths = (0, 1), (1, 1), (1, 0), (1, -1)
        twelfths = (0, 1), (1, 1), (3, 1), (1, 0), (3, -1), (1, -1)
        half_turn = eighths if self.x_scale == 1 else twelfths
        turned, step = divmod(j * len(half_turn) // (2 * self.k), len(half_turn))
        a, b = half_turn[step]
        return _dot(-a, -b, x, y) if turned % 2 else _dot(a, b, x, y)

    def across(self, j: int, x: Term, y: Term) -> Term:
        return self.along(j + self.k, x, y)


@dataclass(frozen=True)
class Algebraic:
    """Exact for every k. With γ = cot(π/k), direction 2m is (Im, Re) of (γ + i)^m."""

    k: int
    exact = True
    linear = False
    x_scale = 1

    @cached_property
    def gamma(self) -> Term:
        return z3.Real("gamma")

    @cached_property
    def _powers(self) -> list[tuple[Term, Term]]:
        monomials = list(accumulate([self.gamma] * self.k, operator.mul, initial=real(1)))

        def part(m: int, first: int) -> Term:
            terms = (
                real((-1) ** (d // 2) * math.comb(m, d)) * monomials[m - d]
                for d in range(first, m + 1, 2)
            )
            return sum(terms, real(0))

        return [(part(m, 0), part(m, 1)) for m in range(self.k + 1)]

    @property
    def definition(self) -> Term:
        """The roots of Im (γ + i)^k are the cot(mπ/k), at least 1 apart from the greatest.

        Narrow bounds let a solver settle most signs without algebraic arithmetic.
        """
        x, y = unit_vector(2, self.k, 256)
        near, slack = Fraction((y << 128) // x, 1 << 128), Fraction(1, 1 << 127)
        low, high = real(near - slack), real(near + slack)
        return both(self._powers[self.k][1] == 0, low < self.gamma, self.gamma < high)

    def along(self, j: int, x: Term, y: Term) -> Term:
        if vector := rational_direction(j, self.k):
            return _dot(*vector, x, y)
        turned, m = divmod(j // 2, self.k)
        re, im = self._powers[min(m, self.k - m)]  # a mirror image keeps the degree low
        re = -re if 2 * m > self.k else re
        return -(im * x + re * y) if turned % 2 else im * x + re * y

    def across(self, j: int, x: Term, y: Term) -> Term:
        return self.along(j, -y, x)


def exact_frame(k: int) -> Frame:
    return Scaled(k) if k in LINEAR_K else Algebraic(k)
