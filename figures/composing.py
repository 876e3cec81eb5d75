"""From scenes to a sheet of marks: the panels, their legend and their notes."""

import math
import textwrap
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from ..arrays.lattice import Array
from ..core.errors import InputError
from ..core.predicates import cone
from .marks import STYLES, Dots, Fills, Lines, Mark, Sheet, Text, text_width
from .placing import MAX_LABELLED, ROOMY, Placement, distances_to_segments, place, place_labels
from .scene import Scene

MAX_POINTS, MAX_EDGES = 200_000, 1_500_000
_MARGIN, _RADIUS = 32.0, 3.0
_SHADES = ["#440154", "#472a7a", "#3d4e8a", "#2e6d8e", "#23898e", "#22a785", "#4ec36b", "#a2da37"]


def _arcs(a: Array, b: Array, bend: Array) -> Array:
    """17 points of a curve from each a to its b, bulging `bend` to the right."""
    t, along = np.linspace(0, 1, 17)[:, None], b - a
    right = along[:, ::-1] * [1, -1] / np.maximum(np.hypot(*along.T), 1e-9)[:, None]
    return a[:, None] + t * along[:, None] + 4 * t * (1 - t) * (right * bend[:, None])[:, None]


def _heads(arcs: Array, size: float) -> Array:
    tip, along = arcs[:, 10], arcs[:, 10] - arcs[:, 9]
    along = size * along / np.maximum(np.hypot(*along.T), 1e-9)[:, None]
    side, tip = 0.42 * along[:, ::-1] * [1, -1], tip + along / 3
    return np.stack([tip, tip - along + side, tip - along - side], axis=1)


def _connections(page: Array, name: str, pairs: Array) -> Iterator[Mark]:
    style, n = STYLES[name], len(page)
    thin = min(1, max(0.16, 14 / math.sqrt(n)))
    style = replace(
        style, width=style.width * thin, dash=tuple(d * max(thin, 0.5) for d in style.dash)
    )
    a, b = page[pairs[:, 0]], page[pairs[:, 1]]
    if n > MAX_LABELLED:
        yield Lines(np.stack([a, b], axis=1), style)
        return
    # An edge that runs through a third vertex bends round it.
    through = (distances_to_segments(page, a, b) < 0.5).sum(axis=0) > (2 if n <= ROOMY else n)
    length = np.hypot(*(b - a).T)
    bend = through * np.minimum(length / 7, 22) * np.where(pairs[:, 0] < pairs[:, 1], 1, -1)
    if style.arrow:
        bend += np.clip(length / 14, 2.5, 6) * (2 if name == "down" else 1)
    arcs = _arcs(a, b, bend)
    yield Lines(
        [arc if curved else arc[::16] for arc, curved in zip(arcs, bend, strict=True)], style
    )
    if style.arrow:
        yield Fills(_heads(arcs, 6)[length > 9], style.colour)


def _outline(placement: Placement, corners: list[Array]) -> Array:
    """Straight in the plane, so mapped as the points are."""
    sides = [np.linspace(p, q, 60) for p, q in pairwise(corners)]
    return placement.map(np.concatenate(sides))


def _ray(turns: float, k: int) -> Array:
    return np.array([math.sin(turns * math.tau / k), math.cos(turns * math.tau / k)])


def _triangles(scene: Scene, unit: Array, placement: Placement) -> Iterator[Array]:
    k = scene.k
    for u, v in scene.triangles:
        i, apex = cone(scene.points[u], scene.points[v], k), unit[u]
        depth = float((unit[v] - apex) @ _ray(i, k))
        base = apex + depth * _ray(i, k)
        across = (3 if k == 2 else depth * math.tan(math.pi / k)) * _ray(i + k / 4, k)
        far = [base - across, base + across]
        corners = [apex - across, *far, apex + across] if k == 2 else far  # a strip for k = 2
        yield _outline(placement, [apex, *corners, apex])


def _box(scenes: Sequence[Scene], placement: Placement) -> tuple[Array, Array]:
    """The corners of the room that a panel takes, with its triangles unless they are huge."""
    size, panels = np.array(placement.size), zip(scenes, placement.units, strict=True)
    outlines = [t for s, unit in panels if s.k > 2 for t in _triangles(s, unit, placement)]
    reach = np.clip(np.concatenate([np.zeros((1, 2)), *outlines]), -size.max(), size + size.max())
    return np.minimum(reach.min(axis=0) - 12, -_MARGIN), np.maximum(
        reach.max(axis=0) + 12, size + _MARGIN
    )


def _geometry(
    scene: Scene, unit: Array, placement: Placement, box: tuple[Array, Array]
) -> Iterator[Mark]:
    low, high = box[0] + 8, box[1] - 8
    if outlines := [np.clip(t, low, high) for t in _triangles(scene, unit, placement)]:
        yield Fills(outlines, STYLES["triangle"].colour, max(0.06, 0.25 / math.sqrt(len(outlines))))
        yield Lines(outlines, STYLES["triangle"])
    ends = ((unit[u], _ray(i + 0.5, scene.k)) for u in scene.cones for i in range(scene.k))
    if rays := [_outline(placement, [apex, apex + ray / 2, apex + 2 * ray]) for apex, ray in ends]:
        yield Lines([r[((r > low) & (r < high)).all(axis=1)] for r in rays], STYLES["cone"])


def _layers(scene: Scene) -> dict[str, Array]:
    named = {"edge": scene.edges, "tree": scene.tree, **scene.marked}
    present = ((name, named.get(name)) for name in STYLES)
    return {name: pairs for name, pairs in present if pairs is not None and len(pairs)}


def _labels(scene: Scene) -> dict[int, str]:
    n, ends = len(scene.points), {scene.source: "s = ", scene.target: "t = "}
    numbers = np.arange(n) if scene.numbers is None else scene.numbers
    shuffled = bool((np.diff(numbers) < 0).any())
    chosen = [v for v in (scene.source, scene.target) if v is not None]
    chosen += range(n) if n <= MAX_LABELLED else [0]
    return {v: f"{ends.get(v, '')}{numbers[v]}" + f" ({v})" * shuffled for v in chosen}


def _panel(scene: Scene, page: Array) -> tuple[list[Mark], int]:
    """The marks, and how many labels found no room."""
    n, marks = len(page), list[Mark]()
    for name, pairs in _layers(scene).items():
        marks += _connections(page, name, pairs)
    colours = [_SHADES[v * (len(_SHADES) - 1) // max(1, n - 1)] for v in range(n)]
    marks.append(Dots(page, min(_RADIUS, max(0.45, 32 / math.sqrt(n))), colours, n <= 2000))
    labels = _labels(scene)
    if n > MAX_LABELLED:
        named = page[list(labels)]
        marks.append(Dots(named, _RADIUS, ["#ffffff"] * len(named)))
        page, labels = named, dict(enumerate(labels.values()))
    paths = [
        path
        for mark in marks
        if isinstance(mark, Lines) and n <= MAX_LABELLED
        for path in mark.paths
    ]
    steps = [path[:: max(1, len(path) // 4)] for path in paths]
    segments = np.concatenate(
        [np.zeros((0, 2, 2)), *(np.stack([p[:-1], p[1:]], axis=1) for p in steps)]
    )
    texts = place_labels(page, labels, segments)
    return [*marks, *texts], len(labels) - len(texts)


def _moved(mark: Mark, by: Array) -> Mark:
    def shift(shapes: Sequence[Array] | Array) -> Sequence[Array] | Array:
        return shapes + by if isinstance(shapes, np.ndarray) else [shape + by for shape in shapes]

    match mark:
        case Lines():
            return replace(mark, paths=shift(mark.paths))
        case Fills():
            return replace(mark, polygons=shift(mark.polygons))
        case Dots():
            return replace(mark, centres=mark.centres + by)
    return replace(mark, x=mark.x + by[0], y=mark.y + by[1])


def _legend(scenes: Sequence[Scene], width: float) -> tuple[list[Mark], float]:
    """Centred rows that hang down from y = 0, and their height."""
    used = {name for scene in scenes for name in _layers(scene)}
    used |= {
        name for s in scenes for name, on in (("cone", s.cones), ("triangle", s.triangles)) if on
    }
    rows: list[list[tuple[str, str, float]]] = [[]]
    for name in ["order", *(name for name in STYLES if name in used)]:
        label = STYLES[name].legend if name in STYLES else "first to last inserted"
        span = 36 + text_width(label) * 0.88
        if sum(entry[2] for entry in rows[-1]) + span > width - 8:
            rows.append([])
        rows[-1].append((name, label, span))
    marks: list[Mark] = []
    for i, row in enumerate(rows):
        x, y = (width - sum(entry[2] for entry in row)) / 2 + 4, -7.0 - 13 * i
        for name, label, span in row:
            if name == "order":
                marks.append(
                    Dots(
                        np.array([[x + 3 + 7 * j, y] for j in range(3)]),
                        _RADIUS,
                        [_SHADES[0], _SHADES[4], _SHADES[-1]],
                    )
                )
            else:
                sample = _arcs(
                    np.array([[x, y]]),
                    np.array([[x + 20 - STYLES[name].width / 2, y]]),
                    np.zeros(1),
                )
                marks.append(Lines(sample[:, ::16], STYLES[name]))
                marks += [Fills(_heads(sample, 6), STYLES[name].colour)] * STYLES[name].arrow
            marks.append(Text(x + 25 + (span - 36) / 2, y, label))
            x += span
    return marks, 13.0 * len(rows)


def check_drawable(points: int, edges: int) -> None:
    if points > MAX_POINTS or edges > MAX_EDGES:
        raise InputError(f"a figure holds up to {MAX_POINTS:,} points and {MAX_EDGES:,} edges")


def placement_for(scenes: Sequence[Scene], *, true_scale: bool = False) -> Placement:
    n = max(len(scene.points) for scene in scenes)
    check_drawable(n, max(len(scene.edges) for scene in scenes))
    width = (
        170 if len(scenes) > 1 else 150 if n < 6 else 260 if n <= 30 else 440 if n <= 2000 else 720
    )
    return place(scenes, width, width * (1 if n <= 2000 else 1.1), true_scale=true_scale)


def compose(scenes: Sequence[Scene], *, caption: str = "", true_scale: bool = False) -> Sheet:
    placement = placement_for(scenes, true_scale=true_scale)
    columns = len(scenes) if len(scenes) < 4 else 2 if len(scenes) == 4 else 3
    titles = max(text_width(scene.title, 9) for scene in scenes)
    box = _box(scenes, placement)
    room = box[1] - box[0]
    cell = np.array([max(room[0], titles, 250 / columns), room[1] + 10])
    width, marks, unplaced = float(cell[0] * columns), list[Mark](), 0
    for i, (scene, page) in enumerate(zip(scenes, placement.positions, strict=True)):
        corner = cell * [i % columns, -(i // columns) - 1]
        panel, lost = _panel(scene, page)
        origin = corner - box[0] + np.array([(cell[0] - room[0]) / 2, 0])
        behind = _geometry(scene, placement.units[i], placement, box)
        marks += (_moved(mark, origin) for mark in (*behind, *panel))
        marks.append(Text(corner[0] + cell[0] / 2, corner[1] + cell[1] - 10, scene.title, 9))
        unplaced += lost
    bottom = -float(cell[1]) * math.ceil(len(scenes) / columns) + 6
    legend, height = _legend(scenes, width)
    marks += (_moved(mark, np.array([0, bottom])) for mark in legend)
    bottom -= height
    shuffled = any("(" in label for scene in scenes for label in _labels(scene).values())
    notes = [
        caption,
        placement.note,
        "Labels are: number in the file (insertion order)." * shuffled,
    ]
    notes.append(f"Labels left out for lack of room: {unplaced}." * bool(unplaced))
    for line in (
        line for note in notes for line in textwrap.wrap(note, int(width / 4.4), max_lines=6)
    ):
        bottom -= 10
        marks.append(Text(width / 2, bottom + 2, line, 7.5))
    return Sheet(width, 8 - bottom, [_moved(mark, np.array([0, 8 - bottom])) for mark in marks])
