"""Small cases, by the planted bug that each exposes. Ids count them, so add only at the end."""

from collections.abc import Collection, Iterator

from ...properties.inputs.case import Case
from ...properties.planted.builders import BUILDERS
from ...properties.planted.routers import ROUTERS
from .limits import Limits
from .named import OracleCase, labelled

SMALL_CASES: dict[str, Case] = {
    "euclidean": Case(7, ((0, 0), (2, -1), (3, 3)), source=2, target=0),
    "cone-starts-up": Case(8, ((0, 0), (0, 1), (2, 2)), source=2, target=0),
    "cone-points-right": Case(7, ((0, 0), (2, 1), (1, -3)), source=2, target=0),
    "cone-starts-right": Case(7, ((0, 0), (1, 1), (2, -1)), source=2, target=0),
    "y-down": Case(7, ((-2, 1), (0, 0), (1, -1)), source=2, target=0),
    "order-ignored": Case(7, ((0, 0), (-1, -1), (-3, 0)), source=2, target=0),
    "order-reversed": Case(7, ((0, 0), (-1, -1), (-3, 0)), source=2, target=0),
    "from-one": Case(8, ((0, 0), (0, 1)), source=1, target=0),
    "farthest": Case(7, ((0, 0), (-1, -1), (-3, 0)), source=2, target=0),
    "first-found": Case(7, ((0, 0), (-1, -1), (-3, 0)), source=2, target=0),
    "skips-first": Case(8, ((0, 0), (0, 1)), source=1, target=0),
    "skips-previous": Case(8, ((0, 0), (0, 1)), source=1, target=0),
    "skips-last": Case(8, ((0, 0), (0, 1)), source=1, target=0),
    "zero-is-false": Case(7, ((0, 0), (1, -1), (-1, 1)), source=2, target=0),
    "recent-only": Case(
        7, ((0, 0), (2, -1), (5, 0), (3, -2), (-1, 1), (1, 2), (4, 4)), source=6, target=0
    ),
    "truncated-cone": Case(8, ((0, 0), (0, 1), (1, 2)), source=2, target=0),
    "no-wraparound": Case(7, ((0, 0), (2, 1), (1, -3)), source=2, target=0),
    "last-cone-skipped": Case(8, ((0, 0), (1, -1)), source=1, target=0),
    "whole-degrees": Case(7, ((0, 0), (1, 1), (5, 4)), source=2, target=0),
    "projects-on-boundary": Case(8, ((0, 0), (-1, 3), (4, 1)), source=2, target=0),
    "sin-cos-swapped": Case(11, ((0, 0), (1, -1), (2, -2)), source=2, target=0),
    "truncated-depth": Case(7, ((0, 0), (1, 5), (-21, 0)), source=2, target=0),
    "open-cones": Case(7, ((0, 0), (0, 1)), source=1, target=0),
    "ccw-boundary": Case(7, ((0, 0), (1, 0), (0, 1)), source=2, target=0),
    "tie-to-first": Case(8, ((0, 0), (1, 0), (0, 3)), source=2, target=0),
    "single-precision": Case(
        11, ((-1048569, -524245), (-1048576, -524243), (-1048562, -524246)), source=2, target=0
    ),
    "tolerance": Case(
        8, ((0, 98308541), (319472863, -132329993), (207501331, -402653184)), source=2, target=0
    ),
    "resumes-after-ray": Case(8, ((0, 0), (2, 0), (1, 0)), source=0, target=2),
    "resumes-on-ray": Case(8, ((0, 0), (3, -3), (2, -2), (1, -1)), source=0, target=3),
    "no-cone-condition": Case(7, ((0, 1), (2, 0), (3, -1), (-3, -1)), source=0, target=2),
    "no-order-condition": Case(7, ((0, 0), (2, -1), (1, 1)), source=0, target=1),
    "cone-at-wrong-apex": Case(7, ((-1, 1), (0, 0), (2, 1)), source=0, target=2),
    "cone-of-target": Case(7, ((-1, 1), (0, 0), (1, -1)), source=0, target=2),
    "root-at-origin": Case(8, ((1, 0), (0, 1)), source=0, target=1),
    "backtracks-to-least": Case(7, ((0, 0), (3, -1), (1, 1), (2, 2)), source=0, target=1),
    "backtracks-to-latest": Case(7, ((0, 0), (1, -2), (-1, -1)), source=0, target=1),
    "restarts-sweep": Case(7, ((0, 0), (1, -1), (-1, 1)), source=0, target=1),
    "first-child-only": Case(7, ((0, 0), (1, -1), (-1, 1)), source=0, target=1),
    "resumes-one-late": Case(7, ((0, 0), (1, -1), (-1, 1)), source=0, target=1),
    "skips-right-ray": Case(8, ((0, 0), (1, 0)), source=0, target=1),
    "prunes-target": Case(8, ((0, 0), (0, 1)), source=0, target=1),
    "down-by-target": Case(7, ((0, 1), (2, 0), (3, -1), (-3, -1)), source=3, target=2),
    "down-to-anyone": Case(8, ((1, 1), (-1, 2), (-3, -1)), source=2, target=1),
}


def small_cases(ks: Collection[int], limits: Limits) -> Iterator[OracleCase]:
    for number, (bug, case) in enumerate(SMALL_CASES.items(), 1):
        if case.k in ks:
            description, _ = (BUILDERS | ROUTERS)[bug]
            yield labelled(f"small-{number}", case, limits, description)
