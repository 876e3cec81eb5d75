"""The paper's definitions, and each proved claim as one formula over them. No proof is here."""

from .algorithm import DELIVERS, HOP_BOUND, UP_EQUALS_DFS, UP_HOPS, VARIANTS
from .graph import CHARGED_ONCE, CONNECTED, EDGE_COUNT, TWO_CONDITIONS
from .impossibility import LR_PRINTED, LR_REPAIRED, NO_MEMORYLESS
from .walks import DOWN, REACHES_ROOT, TWO_CONES_DELIVER

__all__ = [
    "CHARGED_ONCE",
    "CONNECTED",
    "DELIVERS",
    "DOWN",
    "EDGE_COUNT",
    "HOP_BOUND",
    "LR_PRINTED",
    "LR_REPAIRED",
    "NO_MEMORYLESS",
    "REACHES_ROOT",
    "TWO_CONDITIONS",
    "TWO_CONES_DELIVER",
    "UP_EQUALS_DFS",
    "UP_HOPS",
    "VARIANTS",
]
