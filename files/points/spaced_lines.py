"""What the formats with a record on each line share."""

import re
from collections.abc import Iterator
from itertools import islice

from ..numerals import clip
from .collecting import check_count
from .rows import Request

Record = tuple[int, list[str]]  # a line's number, and its fields

_CHUNK = 1 << 16  # characters


def records(text: str) -> Iterator[Record]:
    """The lines that hold more than a `#` comment, split at white space."""
    start = number = 0
    while start < len(text):
        end = text.find("\n", start + _CHUNK)
        if end < 0:
            end = len(text)
        for line in text[start:end].split("\n"):
            number += 1
            if "#" in line:
                line = line.partition("#")[0]
            fields = line.split()
            if fields:
                yield number, fields
        start = end + 1


def top_records(text: str, count: int) -> list[Record]:
    """The first records, for a look at the signature."""
    return list(islice(records(text[:_CHUNK]), count))


def is_count(field: str) -> bool:
    return re.fullmatch("[0-9]{1,18}", field) is not None


def stated_count(field: str, line: int, request: Request) -> int:
    """The number of points that a header announces. Too many are refused before they are read."""
    if not is_count(field):
        raise request.error(line, f"expected the number of points, not {clip(field)}")
    check_count(int(field), f"{request.name}, line {line}")
    return int(field)


def check_stated_count(stated: int, found: int, line: int, request: Request) -> None:
    if stated != found:
        raise request.error(line, f"it announces {stated:,} points, but {found:,} follow")


def unexpected(record: Record, expected: str, request: Request) -> Exception:
    line, fields = record
    return request.error(line, f"expected {expected}, not {clip(' '.join(fields))}")
