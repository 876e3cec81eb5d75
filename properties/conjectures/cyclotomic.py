"""Sums of terms √r·cos(πq), written in a basis over the rationals. So a sum is 0 only if empty.

Let ζ be the first root of unity of order M, a multiple of 8 for which each qM is even. The field
of ζ holds each cosine, and by Gauss's sums the root of each prime that divides M. No other prime
ramifies in it. So the roots of numbers coprime to M are independent over that field, unless two
have a rational product.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from functools import lru_cache

from ...core.points import Number

LARGEST_DENOMINATOR = 20_000  # that the angles of one number share, as fractions of π

Terms = Mapping[tuple[int, Fraction], Number]  # the coefficients, by r and q
Powers = dict[int, Number]  # the coefficients of the powers of ζ, by exponent
Coordinates = dict[tuple[int, int], Number]  # those of √t·ζ^e, by t and e


class AngleTooFine(ValueError):
    """An angle's denominator is too large for exact arithmetic."""


def common_denominator(angles: Iterable[Fraction]) -> int:
    return math.lcm(*(angle.denominator for angle in angles))


def in_one_basis(sums: Sequence[Terms]) -> list[Coordinates]:
    """Raises AngleTooFine."""
    denominator = common_denominator(angle for terms in sums for _, angle in terms)
    if denominator > LARGEST_DENOMINATOR:
        raise AngleTooFine(
            f"these angles are only multiples of π/{denominator}, and one exact number takes "
            f"none finer than π/{LARGEST_DENOMINATOR}. Use fewer kinds of angle in it"
        )
    order = math.lcm(8, 2 * denominator)
    radicands = [1]
    return [_coordinates(terms, order, radicands) for terms in sums]


def _coordinates(terms: Terms, order: int, radicands: list[int]) -> Coordinates:
    parts: dict[int, Powers] = defaultdict(lambda: defaultdict(int))
    for (radicand, angle), value in terms.items():
        inside = 1  # the product of the primes whose roots lie in the field
        for prime in prime_factors(order):
            while radicand % prime == 0:
                radicand //= prime
                if inside % prime == 0:
                    inside //= prime
                    value *= prime
                else:
                    inside *= prime
        known, factor = _among(radicands, radicand)
        half, turn = value * factor / 2, int(angle * order / 2)
        for exponent, times in _root(inside, order).items():
            parts[known][(exponent + turn) % order] += half * times
            parts[known][(exponent - turn) % order] += half * times
    return {
        (radicand, exponent): value
        for radicand, powers in parts.items()
        for exponent, value in _reduced(powers, order).items()
    }


def _among(radicands: list[int], radicand: int) -> tuple[int, Fraction]:
    """The root as a multiple of a listed one. It joins the list if it is no such multiple."""
    for known in radicands:
        root = math.isqrt(known * radicand)
        if root * root == known * radicand:
            return known, Fraction(root, known)
    radicands.append(radicand)
    return radicand, Fraction(1)


@lru_cache(maxsize=256)
def prime_factors(number: int) -> tuple[int, ...]:
    primes = []
    for candidate in range(2, number + 1):
        if candidate > number:
            break
        if number % candidate == 0:
            primes.append(candidate)
            while number % candidate == 0:
                number //= candidate
    return tuple(primes)


@lru_cache(maxsize=256)
def _root(radicand: int, order: int) -> Powers:
    """Of a product of distinct primes that divide the order."""
    root: Powers = {0: 1}
    for prime in prime_factors(radicand):
        if prime == 2:
            exponents = [order // 8, -order // 8]
        else:  # Gauss's sum is √p, or i√p if p is 3 modulo 4
            turn = -order // 4 if prime % 4 == 3 else 0
            exponents = [turn + a * a * (order // prime) for a in range(prime)]
        product: Powers = defaultdict(int)
        for exponent, value in root.items():
            for other in exponents:
                product[(exponent + other) % order] += value
        root = product
    return root


def _reduced(powers: Powers, order: int) -> Powers:
    """The corners of a regular p-gon add up to 0, so one of them is written by the others.

    Their exponents differ only in the top digit modulo the power of p that divides the order.
    """
    for prime in prime_factors(order):
        prime_power = math.gcd(order, prime ** order.bit_length())
        reduced: Powers = defaultdict(int)
        for exponent, value in powers.items():
            if exponent % prime_power * prime // prime_power < prime - 1:
                reduced[exponent] += value
            else:
                for corner in range(1, prime):
                    reduced[(exponent + corner * (order // prime)) % order] -= value
        powers = {exponent: value for exponent, value in reduced.items() if value != 0}
    return powers
