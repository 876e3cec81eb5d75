"""`thetacheck list`: the names that commands and the library take."""

import sys
from collections.abc import Mapping
from enum import StrEnum
from typing import Annotated

from typer import Argument

from ...arrays.graph_kinds import KINDS
from ..arguments import options
from ..arguments.help_page import Row, format_row
from ..terminal.printing import has_width, print_json, say, text_width
from .oracle import Tier

_UNWRAPPED = 1000  # columns: in a pipe each name keeps to one line, for grep


class Topic(StrEnum):
    CLAIMS = "claims"
    ROUTERS = "routers"
    PROPERTIES = "properties"
    GRAPHS = "graphs"
    CONES = "cones"
    TIERS = "tiers"
    CASES = "cases"


_HEADINGS = {
    Topic.CLAIMS: "Claims, for `explain` and `verify --claim`",
    Topic.ROUTERS: "Routers, for --router, which also takes your own file.py:function",
    Topic.PROPERTIES: "Properties, which `check` and the suites of thetacheck.properties test",
    Topic.GRAPHS: "Graphs, for --graph. Each vertex is joined to",
    Topic.CONES: "Orientations of the cones, for --cones",
    Topic.TIERS: "Tiers of the oracle's cases, for --tier",
    Topic.CASES: "Cases that the oracle sends, by the name in their ids, and what each exposes",
}
_GRAPHS = {name: kind.summary for name, kind in KINDS.items()}
_CONES: Mapping[str, str] = {
    options.ConesKind.BISECTOR_UP: "Cone 0 is centred on +y, as in the paper",
    options.ConesKind.BISECTOR_DOWN: "Cone 0 is centred on −y",
    options.ConesKind.BISECTOR_RIGHT: "Cone 0 is centred on +x",
    options.ConesKind.BOUNDARY_UP: "Cone 0 starts at +y, and runs clockwise",
    options.ConesKind.BOUNDARY_RIGHT: "Cone 0 starts at +x, and runs counter-clockwise",
}
_TIERS: Mapping[str, str] = {
    Tier.GENERAL: "Far from every cone boundary and tie, so doubles suffice",
    Tier.COLLINEAR: "The same, with neighbours on one ray or straight to the right",
    Tier.DEGENERATE: "Points on cone boundaries, and ties for the closest",
    Tier.PRECISION: "Near a boundary or a tie, down to far below a double's rounding",
}
_COMPASS = "up", "up-right", "right", "down-right", "down", "down-left", "left", "up-left"
_ORDERS = "as-drawn", "backwards", "left-to-right", "top-down", "outwards", "inwards"
_CASES: Mapping[str, str] = {
    "small": "A few points, for one common mistake each",
    "random": "Up to 240 points anywhere: a wrong cone, projection, order or sweep",
    "star": "A vertex of high degree: a sweep that fails there",
    "path": "A deep tree: a stack or a trail in memory",
    "clusters": "Clusters far apart: a search that stops at a fixed radius",
    "offset": "Points far from the origin: v₁ taken for the origin",
    "near-boundary": "Points near boundaries: cones that are slightly off",
    "rays": "Neighbours on one ray: a sweep that resumes from an angle",
    "turned-grid": "A grid that avoids the boundaries: a sweep that resumes from an angle",
    "grid": "A grid: boundary points and ties that are lost or joined twice",
    "axis-rays": "Points on the axes: boundary points that are lost or joined twice",
    "far-offset": "Points 2⁵² from the origin: projecting before subtracting",
    "on-the-edge": "Points all but on boundaries: tolerances",
    "convergents": "The best fractions for a direction: angles and projections in doubles",
    "generated": "Those shapes, drawn from --seed",
    **dict.fromkeys(_COMPASS, "A neighbour that way: division by zero, its sign, open quadrants"),
    "equal-x": "Points in columns: sorting or hashing by x",
    "equal-y": "Points in rows: sorting or hashing by y",
    "boundary": "A point just on each side of a boundary: a tolerance in an angle, a short π",
    "first-is-deeper": "Two points that almost tie: a tolerance in a projection",
    "last-is-deeper": "The same, the other way round",
    "same-points": "One point set for all k: a cache that ignores k",
    "other-message": "The same points with another message: a stale cache",
    "last-moved": "The same points with one moved: a stale cache",
    "reversed": "The same points, reversed: a stale cache",
    "sorted-by-x": "The same points, sorted by x: a stale cache",
    "sorted-by-y": "The same points, sorted by y: a stale cache",
    "ring": "A neighbour in each cone, up to 259: too few slots for the cones",
    **{
        f"{bits}-bits": f"Coordinates of either sign, up to {bits} bits: overflow"
        for bits in (16, 25, 32, 33, 52)
    },
    "multiples": "Multiples of 2³⁴: keys made of low bits",
    **{
        f"speck-at-{bits}-bits": "A tiny, far cluster: single precision, printing too few digits"
        for bits in (30, 52)
    },
    "crowd": "A closest vertex behind 258 or 1,038 nearer ones: ids in a byte, a bounded search",
    "screen": "A closest vertex behind 258 nearer ones in its own cone: a bounded search",
    "hub": "A vertex with 259 children, or about 4,200 at full effort: too few slots for them",
    "deep": "A tree of depth 1,038, or about 67,200 at full effort: recursion, buffers, counters",
    "spread": "Up to 67,200 points, at full effort only: a vertex number in 16 bits",
    "sharp": "Points astride three boundaries, for every k: a fault for only some k",
    "dense-signed": "Up to 99 points with small coordinates: keys and hashes that collide",
    "dense-natural": "The same, with no negative coordinate",
    "strides": "Pairs of points that differ by (1, −m): keys such as x·m + y",
    "spiral-out": "Closest vertices many hops from the nearest: a search along edges",
    "spiral-in": "The same, inserted from the outside",
    **dict.fromkeys(
        _ORDERS, "After a shape's name, its insertion order: code that needs a shuffle"
    ),
    "record": "The shipped instances of greatest stretch: a search that assumes less",
    "ladder": "A stretch of over 20, for k up to 6: a search that assumes a spanner",
    "look-alike-pair": "Theorem 1's two graphs: every memoryless router",
    "three-arms": "Three graphs with t in another arm of each: every router with one bit",
    "hunt": "Instances that are grown against your router: its failures to deliver",
}


def list_names(
    topic: Annotated[
        Topic | None, Argument(metavar="TOPIC", help="{choices}.", show_default="all of them")
    ] = None,
    json: options.Json = False,
) -> None:
    """List the names of claims, routers, properties and more.

    Each name comes with one line on what it stands for. Nothing is decided or run.

    Examples:
      thetacheck list claims
      thetacheck list routers --json
    """
    topics = list(Topic) if topic is None else [topic]
    if json:
        print_json({chosen.value: _json_entries(chosen) for chosen in topics})
    else:
        say("\n\n".join(map(_section, topics)))


def _descriptions(topic: Topic) -> Mapping[str, str]:
    if topic is Topic.CLAIMS:
        from ...claims.ledger import CLAIMS
        from ..arguments.claim_names import described

        return {claim.id: described(claim) for claim in CLAIMS.values()}
    if topic is Topic.ROUTERS:
        from ...routers.descriptions import DESCRIPTIONS

        return DESCRIPTIONS
    if topic is Topic.PROPERTIES:
        from ...properties.registry import PROPERTIES

        return {name: declared.statement for name, declared in PROPERTIES.items()}
    tables = {Topic.GRAPHS: _GRAPHS, Topic.CONES: _CONES, Topic.TIERS: _TIERS, Topic.CASES: _CASES}
    return tables[topic]


def _json_entries(topic: Topic) -> list[dict[str, str]]:
    return [{"name": name, "description": text} for name, text in _descriptions(topic).items()]


def _section(topic: Topic) -> str:
    rows = [Row(name, text) for name, text in _descriptions(topic).items()]
    width = text_width() if has_width(sys.stdout) else _UNWRAPPED
    column = max(len(row.term) for row in rows)
    return "\n".join([f"{_HEADINGS[topic]}:", *(format_row(row, column, width) for row in rows)])
