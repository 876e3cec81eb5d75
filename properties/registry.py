"""Every property by name, with the inputs that it needs."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from enum import Enum
from types import MappingProxyType

from ..core.errors import InputError
from . import invariants as inv
from . import metamorphic as meta
from .checkers.violation import Violation, ViolationError
from .trial import Trial


class Reach(Enum):
    """How a property is checked on a large input."""

    FULL = "full"
    VERTICES = "sampled vertices"
    SOURCES = "sampled sources"
    PREFIX = "first points"


@dataclass(frozen=True)
class Property:
    name: str
    statement: str
    check: inv.Check
    reach: Reach = Reach.PREFIX
    applies: Callable[[int], bool] = lambda k: True
    sizes: tuple[int, int] = 1, 16

    def violation(self, trial: Trial) -> Violation | None:
        """The first violation. An implementation that raises has violated the property."""
        try:
            return next(self.check(trial), None)
        except ViolationError as error:
            return error.violation
        except Exception as error:
            return Violation(f"raised {type(error).__name__}: {error}")


_FULL, _LARGE = Reach.FULL, (64, 96)  # the two logarithmic bounds say nothing of small sets
_ALL = [
    Property("definition", "The edges are as defined", inv.definition, Reach.VERTICES),
    Property("theta-definition", "So are the plain Θ-graph's", inv.theta_definition),
    Property("connected", "The graph is connected", inv.connected, _FULL),
    Property("edge-count", "One edge at most per vertex and cone", inv.edge_count, _FULL),
    Property("reaches-root", "Ordered Θ-routing descends to v₁", inv.reaches_root),
    Property("down", "A_down descends to v₁", inv.down, _FULL),
    Property("charged-once", "T charges each vertex but v₁ once", inv.charged_once, _FULL),
    Property("memory-bounded", "A keeps four words at every hop", inv.memory_bounded),
    Property("two-conditions", "The conditions pick T's children", inv.two_conditions, _FULL),
    Property("up-equals-dfs", "A_up is a depth-first search of T", inv.up_equals_dfs, _FULL),
    Property("up-hops", "A_up takes an edge of T once each way", inv.up_hops, _FULL),
    Property("candidate-checks", "Two verifications per edge", inv.candidate_checks, _FULL),
    Property("work-bound", "A reads four neighbours per edge", inv.work_bound, _FULL),
    Property("delivers", "A delivers", inv.delivers, _FULL),
    Property("variants", "A's variants deliver", inv.variants),
    Property("hop-bound", "A takes at most 3n − 5 hops", inv.hop_bound, _FULL),
    Property("two-cone", "The k = 2 router delivers", inv.two_cone_delivers, applies=(2).__eq__),
    Property("theta-stretch", "Table 1's stretch", inv.theta_stretch, applies=lambda k: k >= 4),
    Property(
        "theta-routing-ratio",
        "Table 1's routing ratio, corrected",
        inv.theta_routing_ratio,
        applies=lambda k: k >= 7,
    ),
    Property(
        "ordered-stretch", "Table 2's stretch", inv.ordered_stretch, Reach.SOURCES, lambda k: k >= 7
    ),
    Property("low-degree-order", "Degree k(Hₙ₋₁ + 1)", inv.low_degree_order, sizes=_LARGE),
    Property("random-order", "Hop-diameter 8·log₂ n", inv.random_order, sizes=_LARGE),
    Property("translation", "Moving the points changes nothing", meta.translation),
    Property("scaling", "Scaling changes nothing", meta.scaling),
    Property("prefix", "Later points leave earlier edges", meta.prefix),
    Property(
        "rotation", "Turning by cones keeps edges", meta.rotation, applies=lambda k: k % 2 == 0
    ),
    Property("unseen-vertices", "Unseen vertices change no walk", meta.unseen_vertices),
]
PROPERTIES: Mapping[str, Property] = MappingProxyType({p.name: p for p in _ALL})
# These look at a trial's messages, and not at every source and target.
ROUTING = frozenset(
    {"reaches-root", "memory-bounded", "up-equals-dfs", "up-hops", "candidate-checks", "work-bound"}
    | {"delivers", "variants", "hop-bound", "two-cone", "theta-routing-ratio", "unseen-vertices"}
)


def property_named(name: str) -> Property:
    if name not in PROPERTIES:
        raise InputError(f"no property is called {name!r}. They are {', '.join(PROPERTIES)}.")
    return PROPERTIES[name]
