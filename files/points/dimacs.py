"""DIMACS coordinate files (`.co`): a line `p aux sp co N`, and a line `v ID X Y` for each point."""

from collections.abc import Iterator

from .rows import Request, Rows, Source
from .space import collect_flat, describe_axes
from .spaced_lines import Record, check_stated_count, records, stated_count, top_records, unexpected

_PROBLEM = ["p", "aux", "sp", "co"]


def is_dimacs(text: str, request: Request) -> bool:
    content = (fields for _, fields in top_records(text, 1000) if fields[0] != "c")
    return next(content, [])[:4] == _PROBLEM


def read_dimacs(text: str, request: Request) -> Rows:
    rows = (record for record in records(text) if record[1][0] != "c")
    line, header = next(rows)
    count = stated_count(" ".join(header[4:]), line, request)

    def vertices() -> Iterator[Record]:
        for record in rows:
            if record[1][0] != "v":
                raise unexpected(record, "v, a node number, x and y", request)
            yield record

    points = collect_flat(vertices(), request, dimension=2, width=4, skip=2)
    check_stated_count(count, len(points), line, request)
    return points.rows(Source("DIMACS", describe_axes(request)))
