"""What to write in place of a rounded constant. It is a guess, and only ever advice."""

import math
from collections.abc import Iterator
from fractions import Fraction

_EXACT_WORDS = "where g.theta, g.pi, g.sin, g.cos, g.tan and g.sqrt are exact"
_TOLERANCE = 1e-12  # relative
_RADICANDS = 2, 3, 5, 6, 7, 10, 11, 13
_OF_THETA = [Fraction(each) for each in ("1/2", "1", "1/4", "3/4", "3/2", "2")]
_PARTS_OF_PI = 5, 7, 9, 10
_ADDED = [Fraction(halves, 2) for halves in sorted(range(-20, 21), key=abs)]
_LARGEST_TERM = 30  # of a simple fraction


def advice_on(number: float, k: int) -> str:
    """It ends the words “the rounded constant 0.38…, ”."""
    if abs(number) < _TOLERANCE:
        return f"which may be 0, {_EXACT_WORDS}"
    words = [(word, value) for word, value in _words(k) if not math.isclose(abs(value), 1)]
    for word, value in words:
        if math.isclose(abs(number), abs(value), rel_tol=_TOLERANCE):
            return f"which can be written exactly with {word}"
    if (fraction := _simple(number)) is not None:
        return f"which may stand for {fraction!r}"
    for added in _ADDED:
        for word, value in words:
            if any(_simple((whole - added) / value) for whole in (number, 1 / number)):
                return f"which can be written exactly with {word}"
    return _EXACT_WORDS


def _words(k: int) -> Iterator[tuple[str, float]]:
    """The likeliest first, and none that is 0 or infinite."""
    for radicand in _RADICANDS:
        yield f"g.sqrt({radicand})", math.sqrt(radicand)
    angles = [(_spelt(share), math.tau * share / k) for share in _OF_THETA]
    angles += [(f"g.pi / {parts}", math.pi / parts) for parts in _PARTS_OF_PI]
    for spelling, angle in angles:
        for function in math.sin, math.cos, math.tan:
            if _TOLERANCE < abs(function(angle)) < 1 / _TOLERANCE:
                yield f"g.{function.__name__}({spelling})", function(angle)


def _spelt(share: Fraction) -> str:
    multiple = "g.theta" if share.numerator == 1 else f"{share.numerator} * g.theta"
    return multiple if share.denominator == 1 else f"{multiple} / {share.denominator}"


def _simple(number: float) -> Fraction | None:
    """The fraction of small terms that it is, unless that is 0."""
    if not 1 / _LARGEST_TERM <= abs(number) <= _LARGEST_TERM:
        return None
    fraction = Fraction(number).limit_denominator(_LARGEST_TERM)
    return fraction if math.isclose(number, fraction, rel_tol=_TOLERANCE) else None
