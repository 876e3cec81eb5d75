"""The input of qhull, as rbox writes it: the dimension, the number of points, and the points."""

import re

from .rows import Request, Rows, Source
from .space import collect_flat, describe_axes
from .spaced_lines import check_stated_count, is_count, records, stated_count, top_records

_DIMENSIONS = "2", "3"


def _is_number_and_comment(fields: list[str]) -> bool:
    return is_count(fields[0]) and (len(fields) == 1 or fields[1][0] not in "+-.,;|0123456789")


def is_qhull(text: str, request: Request) -> bool:
    top = [fields for _, fields in top_records(text, 3)]
    if len(top) < 2 or not is_count(top[0][0]):
        return False
    if _is_number_and_comment(top[0]) and len(top[1]) == 1 and is_count(top[1][0]):
        if top[0][1:2] == ["rbox"]:
            return True
        width = str(len(top[-1]))
        return width in _DIMENSIONS and width in (top[0][0], top[1][0])
    return _has_one_line_header(text, top[0], top[1], request)


def _has_one_line_header(text: str, header: list[str], first: list[str], request: Request) -> bool:
    """`2 4` could be a point too, so it takes a matching count and rows that look different."""
    if len(header) < 2 or not _is_number_and_comment(header[1:]):
        return False
    if header[0] not in _DIMENSIONS or int(header[0]) != len(first):
        return False
    if header[2:3] == ["rbox"] or (len(header), len(first)) == (2, 3):
        return len(header) > 2 or _rows_after_header(text) == int(header[1])
    if request.columns or len(header) > 2:
        return False
    has_decimals = all(re.search("[.][0-9]", field) for field in first)
    return has_decimals and _rows_after_header(text) == int(header[1])


def _rows_after_header(text: str) -> int:
    return sum(1 for _ in records(text)) - 1


def read_qhull(text: str, request: Request) -> Rows:
    rows = records(text)
    line, header = next(rows)
    dimension = header[0]
    notes = []
    if _is_number_and_comment(header):
        count_line, (count,) = next(rows)
        if count == str(len(top_records(text, 3)[-1][1])) != dimension and len(header) == 1:
            dimension, count, count_line = count, dimension, line  # qhull takes either order
    else:
        count_line, count = line, header[1]
        if header == ["2", count]:
            notes.append(
                f"line {line} is read as qhull's header, for {count} points in the plane. "
                "If it is a point, pass --columns 1,2."
            )
    if dimension not in _DIMENSIONS:
        raise request.error(line, f"the dimension is {dimension}, and only 2 or a flat 3 is read")
    stated = stated_count(count, count_line, request)
    points = collect_flat(rows, request, dimension=int(dimension), width=int(dimension))
    check_stated_count(stated, len(points), count_line, request)
    return points.rows(Source("qhull", describe_axes(request)), notes)
