"""Invariant checkers, Hypothesis strategies, property suites and planted bugs."""

from typing import TYPE_CHECKING

from .inputs.case import Case
from .inputs.shapes import SHAPES
from .planted import PLANTED
from .registry import PROPERTIES
from .suites import Failure, SuiteResult, assert_holds, assert_property, run_suite
from .trial import Implementation

__all__ = [
    "PLANTED", "PROPERTIES", "SHAPES", "Case", "Failure", "Implementation", "SuiteResult",
    "assert_holds", "assert_property", "cases", "cone_counts", "ordered_graphs", "point_sets",
    "run_suite",
]  # fmt: skip

if TYPE_CHECKING:
    from .inputs.strategies import cases, cone_counts, ordered_graphs, point_sets


def __getattr__(name: str) -> object:
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from .inputs import strategies  # Hypothesis is slow to import, and most commands never need it

    return getattr(strategies, name)
