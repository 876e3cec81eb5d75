"""One line on each built-in router, for `thetacheck list routers`."""

from collections.abc import Mapping
from types import MappingProxyType

DESCRIPTIONS: Mapping[str, str] = MappingProxyType(
    {
        "a": "Algorithm A: down to v₁, then depth first through T",
        "a-stop": "A, stopping on first meeting the target",
        "a-pruned": "A, exploring nothing inserted after the target",
        "a-by-order": "A, sweeping the neighbours by insertion order",
        "a-by-distance": "A, sweeping the neighbours by distance",
        "a-down-latest": "A, going down by the latest lower neighbour",
        "a-angle-only": "A as printed, resuming strictly past the saved angle",
        "a-angle-only-on-ray": "A as printed, resuming at the saved angle",
        "a-down": "The first half of A, which ends at v₁",
        "a-up": "The second half of A, which starts at v₁",
        "theta": "Θ-routing: to the closest neighbour in the cone of t",
        "ordered-theta": "Ordered Θ-routing: the same, among lower neighbours",
        "greedy": "To the neighbour nearest to t, progress or not",
        "two-cone": "Memoryless, and delivers for k = 2",
        "predecessor": "Tours every edge, and keeps only the previous vertex",
        "near": "Greedy, with a search near each dead end; for k ≥ 7",
        "theta4": "For Θ₄, with one bit and routing ratio at most 17",
        "theta6": "For Θ₆, with one bit and routing ratio at most 2",
        "half-theta6": "For half-Θ₆, memoryless, with ratio at most 5/√3",
        "yao": "To the nearest neighbour in the cone of t, for Yao graphs",
    }
)
