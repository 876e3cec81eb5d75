"""Invariant checkers, Hypothesis strategies, property suites and planted bugs."""

import importlib
from typing import TYPE_CHECKING

__all__ = [
    "PLANTED",
    "PROPERTIES",
    "SHAPES",
    "Case",
    "Failure",
    "Implementation",
    "SuiteResult",
    "assert_holds",
    "assert_property",
    "cases",
    "cone_counts",
    "conjecture",
    "graph_kind",
    "ordered_graphs",
    "point_sets",
    "run_suite",
    "state_machine",
]

if TYPE_CHECKING:
    from .conjectures.declaring import conjecture
    from .conjectures.own_kinds import graph_kind
    from .driving.machine import state_machine
    from .inputs.case import Case
    from .inputs.shapes import SHAPES
    from .inputs.strategies import cases, cone_counts, ordered_graphs, point_sets
    from .planted import PLANTED
    from .registry import PROPERTIES
    from .suites import Failure, SuiteResult, assert_holds, assert_property, run_suite
    from .trial import Implementation

_NAMES_IN = {
    "conjectures.declaring": ["conjecture"],
    "conjectures.own_kinds": ["graph_kind"],
    "driving.machine": ["state_machine"],
    "inputs.case": ["Case"],
    "inputs.shapes": ["SHAPES"],
    "inputs.strategies": ["cases", "cone_counts", "ordered_graphs", "point_sets"],
    "planted": ["PLANTED"],
    "registry": ["PROPERTIES"],
    "suites": ["Failure", "SuiteResult", "assert_holds", "assert_property", "run_suite"],
    "trial": ["Implementation"],
}


def __getattr__(name: str) -> object:
    """Each name is loaded on first use: Hypothesis is slow to import, and every command is here."""
    for module, names in _NAMES_IN.items():
        if name in names:
            return getattr(importlib.import_module(f".{module}", __name__), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
