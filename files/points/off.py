"""The vertices of an OFF file: a keyword, the numbers of vertices, faces and edges, and those."""

import re
from itertools import chain, islice

from .rows import Request, Rows, Source
from .space import collect_flat, describe_axes
from .spaced_lines import (
    check_stated_count,
    is_count,
    records,
    stated_count,
    top_records,
    unexpected,
)

_KEYWORD = re.compile("(?:ST)?C?N?4?n?OFF")


def is_off(text: str, request: Request) -> bool:
    for _, fields in top_records(text, 1):
        return bool(_KEYWORD.fullmatch(fields[0])) and all(map(is_count, fields[1:]))
    return False


def read_off(text: str, request: Request) -> Rows:
    rows = records(text)
    line, (keyword, *counts) = next(rows)
    if "4" in keyword:
        raise request.error(line, "homogeneous coordinates are not read. Save it as plain OFF.")
    dimension = "3"
    if "n" in keyword:
        line, (dimension, *counts) = (line, counts) if counts else next(rows, (line, [""]))
    if dimension not in ("2", "3"):
        raise request.error(line, "only the dimension 2, or a flat 3, is read")
    if not counts:
        line, counts = next(rows, (line, []))
    if len(counts) not in (2, 3) or not all(map(is_count, counts)):
        raise unexpected((line, counts), "the numbers of vertices, faces and edges", request)
    count = stated_count(counts[0], line, request)

    first = list(islice(rows, 1))
    width = max(2, len(first[0][1])) if first else 2
    vertices = islice(chain(first, rows), count)
    points = collect_flat(vertices, request, dimension=min(int(dimension), width), width=width)
    check_stated_count(count, len(points), line, request)
    faces = sum(1 for _ in rows)
    if faces != int(counts[1]):
        cause = f"it announces {count:,} vertices and {counts[1]} faces"
        raise request.error(line, f"{cause}, but {count + faces:,} lines follow")
    return points.rows(Source("OFF", describe_axes(request)))
