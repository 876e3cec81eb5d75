"""Tables 1 and 2 of the paper. Each bound is a rational enclosure, or None if there is none."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from typing import Any


@dataclass(frozen=True)
class Bound:
    low: Fraction
    high: Fraction

    def __float__(self) -> float:
        return float(self.high)


def _enclose(k: int, formula: Callable[[Any, Any, Any], Any]) -> Bound:
    """Evaluate formula(sin, cos, θ) in interval arithmetic."""
    from mpmath.ctx_iv import MPIntervalContext

    iv: Any = MPIntervalContext()
    iv.prec = 256
    scaled = formula(iv.sin, iv.cos, 2 * iv.pi / k) * 2**200
    return Bound(Fraction(int(scaled.a), 2**200), Fraction(int(scaled.b) + 1, 2**200))


def _ruppert_seidel(sin: Any, cos: Any, t: Any) -> Any:
    return 1 / (1 - 2 * sin(t / 2))


def _multiple_of_four(sin: Any, cos: Any, t: Any) -> Any:
    return 1 + 2 * sin(t / 2) / (cos(t / 2) - sin(t / 2))


def _odd_routing(sin: Any, cos: Any, t: Any) -> Any:
    return 1 + 2 * sin(t / 2) * cos(t / 4) / (cos(t / 2) - sin(3 * t / 4))


@cache
def theta_stretch(k: int) -> Bound | None:
    """Table 1: the spanning ratio of Θ-graphs."""
    if k < 4:
        return None
    if k == 4:
        return Bound(Fraction(17), Fraction(17))
    if k == 5:
        return _enclose(k, lambda sin, _, t: sin(3 * t / 4) / (sin(t) - sin(3 * t / 4)))
    if k % 2:
        return _enclose(k, lambda sin, cos, t: cos(t / 4) / (cos(t / 2) - sin(3 * t / 4)))
    return _enclose(k, (lambda sin, _, t: 1 + 2 * sin(t / 2)) if k % 4 else _multiple_of_four)


@cache
def theta_routing(k: int) -> Bound | None:
    """Table 1: the ratio of Θ-routing on Θ-graphs, with the odd rows corrected."""
    if k < 7:
        return None
    return _enclose(k, _odd_routing if k % 2 else _ruppert_seidel if k % 4 else _multiple_of_four)


@cache
def theta_routing_printed(k: int) -> Bound | None:
    """The same as printed: the odd rows have sin(θ/2) where sin(3θ/4) belongs."""
    if k < 7 or k % 2 == 0:
        return theta_routing(k)
    return _enclose(
        k, lambda sin, cos, t: 1 + 2 * sin(t / 2) * cos(t / 4) / (cos(t / 2) - sin(t / 2))
    )


@cache
def ordered_stretch(k: int) -> Bound | None:
    """Table 2: the upper bound on the spanning ratio of ordered Θ-graphs."""
    return None if k < 7 else _enclose(k, _ruppert_seidel if k % 4 else _multiple_of_four)


@cache
def ordered_stretch_lower(k: int) -> Bound | None:
    """Table 2: the lower bound."""
    if k < 7 or k % 2 == 0:
        return ordered_stretch(k)
    if k % 4 == 1:
        return _enclose(k, _odd_routing)
    return _enclose(k, lambda sin, cos, t: (cos(t / 4) + sin(t)) / cos(3 * t / 4))


def published(k: int, graph: str, router: str | None) -> dict[str, float]:
    """What the two tables say of a graph's stretch, or of this router on it, by name."""
    if graph == "ordered":
        rows = {"Table 2, stretch, lower bound": ordered_stretch_lower(k)}
        rows["Table 2, stretch, upper bound"] = ordered_stretch(k)
    elif router == "theta":
        rows = {"Table 1, Θ-routing, as printed": theta_routing_printed(k)}
        rows["Table 1, Θ-routing, corrected"] = theta_routing(k) if k % 2 else None
    else:
        rows = {"Table 1, stretch, upper bound": theta_stretch(k)}
    return {name: float(bound) for name, bound in rows.items() if bound}
