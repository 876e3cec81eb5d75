"""Where a conjecture's graph gets its answers: from real points, or from the solver's."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from fractions import Fraction
from typing import Any, NoReturn, Self

from ...arrays.graph_kinds import GraphKind
from ...core.network import Router, Run
from ...core.points import Number
from .cosines import CosineSum
from .rounding import Rounding
from .sums import RootSum

Quantity = Any  # a `Sum`, of the reading's own kind


class Stopped(BaseException):
    """A reading ends a run of the function so, whatever `except Exception` that has."""


class Arithmetic:
    """What a conjecture's numbers ask. These are the answers on real points."""

    def __init__(self, rounding: Rounding | None = None) -> None:
        self.rounding = rounding or Rounding()

    def constant(self, value: Number, /) -> Quantity:
        return RootSum.constant(value)

    def exact(self, value: CosineSum | RootSum, /) -> Quantity:
        """A constant that may be irrational."""
        return value

    def takes_rounded(self, number: float, /) -> None:
        """It is told of each float with too many digits to have been typed."""

    def hashes(self, value: float, /) -> None:
        """It is told of each exact number of about this value whose hash is that of no float."""
        self.rounding.met_unlike_a_float(value)

    def is_positive(self, quantity: Quantity, /) -> bool:
        return quantity.sign() > 0

    def is_zero(self, quantity: Quantity, /) -> bool:
        return quantity.sign() == 0

    def needs_real_points(self, operation: str, /) -> Rounding:
        """For an operation that is neither arithmetic nor a comparison."""
        return self.rounding

    def error_of(self, number: float | Fraction, /) -> float:
        """A bound on how far rounding may have moved a number that is no `Real`."""
        return self.rounding.error_of(number)

    def compares(self, first: Any, second: Any, result: bool, /) -> None:
        """It is told of each comparison of two `Real`s, however that is spelt."""


class Reading(Arithmetic, ABC):
    """The vertices of one question are distinct, and exist.

    It may record what it is asked. A copy would answer for itself, so there is never one.
    """

    kind: GraphKind
    k: int
    n: int
    size: int = 0  # the number of real points, which sets how long a call may take

    @property
    def extent(self) -> int:
        """The width or the height of real points, whichever is greater, and at least 1."""
        return 1

    def __deepcopy__(self, memo: object) -> Self:
        return self

    def __reduce__(self) -> NoReturn:
        raise TypeError("a conjecture's graph cannot be pickled. Pass its edges instead")

    @abstractmethod
    def made(self, u: int, v: int, /) -> bool: ...
    @abstractmethod
    def closest(self, u: int, cone: int, /) -> int | None: ...
    @abstractmethod
    def edge(self, u: int, v: int, /) -> bool: ...
    @abstractmethod
    def degree(self, u: int, /) -> int: ...
    @abstractmethod
    def cone(self, u: int, v: int, /) -> int: ...
    @abstractmethod
    def in_triangle(self, u: int, v: int, w: int, /) -> bool: ...
    @abstractmethod
    def crosses(self, a: int, b: int, c: int, d: int, /) -> bool: ...
    @abstractmethod
    def connected(self) -> bool: ...
    @abstractmethod
    def hops(self, u: int, v: int, directed: bool, /) -> int | None: ...  # None with no path
    @abstractmethod
    def path_length(self, u: int, v: int, directed: bool, /) -> Quantity | None: ...
    @abstractmethod
    def distance(self, u: int, v: int, /) -> Quantity: ...
    @abstractmethod
    def depth(self, u: int, v: int, /) -> Quantity: ...
    @abstractmethod
    def coordinate(self, u: int, axis: int, /) -> Quantity: ...
    @abstractmethod
    def route(self, router: Router, source: int, target: int, /) -> Run: ...


_CURRENT: ContextVar[Arithmetic] = ContextVar("reading")


def current_arithmetic() -> Arithmetic:
    """That of the call under way. Numbers ask it, and so hold nothing of a run themselves."""
    return _CURRENT.get(None) or Arithmetic()


@contextmanager
def answered_by(reading: Arithmetic) -> Iterator[None]:
    token = _CURRENT.set(reading)
    try:
        yield
    finally:
        _CURRENT.reset(token)
