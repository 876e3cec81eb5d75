"""The predicates, on vectors that are built to need every bit, so that the answer is known."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise, product

from ...core.points import Point, exact
from ...core.predicates import closer, cone, sign_along, squared_distance, sweep_angle, unit_vector
from ...core.routers import by_angle, by_distance
from ...core.view import Vertex
from ..checkers.violation import Violation
from ..inputs.shapes import Pair
from .directions import convergents, rounded_direction

_ORIGIN = 0, 0
_LONGEST = 2100  # bits of a coordinate. Placing such a vector takes twice as many.
_LENGTHS = 8, 30, 60, 130, 600, _LONGEST
_SHORT = 70  # all convergents up to this length are tried, as the first rounds of bits run out
_FINER = 16  # bits

# k, one of its cones, and the length of the longest vectors that are tried there
_CONES = [
    *((k, i, _SHORT) for k, i in [(3, 0), (5, 1), (5, 3), (7, 5), (8, 1), (9, 3), (16, 13)]),
    (7, 1, _LONGEST),
    (1031, 300, 600),
    (10**6 + 3, 700_001, 130),
    (2**58 + 1, 2**57 + 2**54 + 12_345, 130),  # more cones than a double can tell apart
]


def _hard_vectors(j: int, k: int, bits: int) -> list[tuple[Pair, int]]:
    """Convergents within a step of direction j: the short ones, and the last on each side."""
    found = [(v, side) for v, side in convergents(j, k, bits) if v[0] ** 2 + v[1] ** 2 > 4 * k * k]
    return found if bits <= _SHORT else found[-2:]


def _shrunk(vector: Pair) -> Point:
    """The same direction, far below the range of a double."""
    scale = 3**700 * (abs(vector[0]) + abs(vector[1]))
    return Fraction(vector[0], scale), Fraction(vector[1], scale)


def _bits(vector: Pair) -> int:
    return max(map(abs, vector)).bit_length()


def boundaries() -> Iterator[Violation]:
    for k, i, bits in _CONES:
        vectors = _hard_vectors(4 * i + 2, k, bits)
        for place, (vector, side) in enumerate(vectors):
            expected = i if side < 0 else i + 1
            forms = [vector, _shrunk(vector)] if place >= len(vectors) - 2 else [vector]
            if any(cone(_ORIGIN, form, k) != expected for form in forms):
                where = f"beside the boundary of cone {i} of {k}"
                yield Violation(f"a vector of {_bits(vector)} bits {where} is in the wrong cone")


def projections() -> Iterator[Violation]:
    for k, i, bits in _CONES:
        if 8 * i % k == 0:  # the bisector is rational
            continue
        for vector, side in _hard_vectors(4 * i + k, k, bits):
            signs = sign_along(*vector, 4 * i, k), 1 if closer(_ORIGIN, vector, i, k) else -1
            if signs != (-side, -side):
                where = f"nearly square to the bisector of cone {i} of {k}"
                yield Violation(f"a vector of {_bits(vector)} bits {where} projects the wrong way")


def unit_vectors() -> Iterator[Violation]:
    """`sign_along` and L and R rely on an error of less than 2."""
    for (k, i, _), bits in product(_CONES, (20, 64, 128)):
        found = unit_vector(4 * i + 1, k, bits)
        finer = rounded_direction(4 * i + 1, k, bits + _FINER)
        if any(abs((a << _FINER) - b) >= 2 << _FINER for a, b in zip(found, finer, strict=True)):
            yield Violation(f"a unit vector of {bits} bits is off by 2 or more, for k = {k}")


def _fan(size: int) -> list[Pair]:
    """Counter-clockwise from the right. Some angles and some lengths are all but equal."""
    quadrant = [(size, 0), (size, 1), (size - 1, 1), (size, size - 1), (size + 1, size)]
    quadrant += [(size, size), (1, size - 1), (1, size)]
    vectors = []
    for _ in range(4):
        vectors += quadrant
        quadrant = [(-y, x) for x, y in quadrant]
    return vectors


def sweep_keys() -> Iterator[Violation]:
    for bits, unit in [*product(_LENGTHS, [1]), (60, Fraction(1, 3**700))]:
        vectors = _fan(2**bits + 1)
        u = Vertex(0, 5**bits * unit, -(7**bits) * unit)
        ends = [Vertex(1, u.x + dx * unit, u.y + dy * unit) for dx, dy in vectors]
        squares = [(dx * dx + dy * dy) * unit * unit for dx, dy in vectors]
        for key in by_distance, lambda u, v: squared_distance(u.point, v.point):
            if [key(u, v) for v in ends] != squares:
                yield Violation(f"a squared distance is not exact, at {bits} bits")
        for key in by_angle, lambda u, v: sweep_angle(u.point, v.point):
            angles = [key(u, v) for v in ends]
            if angles[0] != 0 or any(a >= b for a, b in pairwise([*angles, 4])):
                yield Violation(f"the sweep's angles do not grow from 0 to 4, at {bits} bits")


def numbers() -> Iterator[Violation]:
    digits = 700
    spellings = {
        "a long integer": (2**_LONGEST + 1, 2**_LONGEST + 1),
        "a long fraction": (Fraction(2**_LONGEST, 3**digits), Fraction(2**_LONGEST, 3**digits)),
        "a long decimal": ("0." + "9" * digits, 1 - Fraction(1, 10**digits)),
        "a half": (Fraction(1, 2), Fraction(1, 2)),
        "a double": (0.1, Fraction(3602879701896397, 2**55)),
        "the least double": (5e-324, Fraction(1, 2**1074)),
    }
    for name, (spelling, value) in spellings.items():
        if exact(spelling) != value:
            yield Violation(f"{name} is not read exactly")
