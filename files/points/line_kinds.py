"""Telling what a line above the rows is: a title, a rule, a count or a damaged row."""

import re

from ..accounting import could_hold_data, has_named_numbers
from ..numerals import is_value
from .records import Record, holds_point

_UNIT = r"k?m|[cm]m|ft|mi|px|deg(?:rees)?(?:_[a-z]+)?|°"
_RULE_OR_UNIT = re.compile(rf"[-=_+:| ]*|<[a-z]+>|[(\[][^0-9]*[)\]]|{_UNIT}")


def wraps_numbers(record: Record) -> bool:
    """A line such as `Node(1, 2)` or `a=1, b=2` is no header, though no cell is a number."""
    return all(map(could_hold_data, record.cells)) or has_named_numbers(record.text)


def is_trim(record: Record) -> bool:
    """A rule, or a row of units or types, under a header."""
    cells = [cell.strip() for cell in record.cells]
    if set(cells) <= {"", "-", "--"}:  # these stand for missing values
        return False
    return all(_RULE_OR_UNIT.fullmatch(cell) for cell in cells)


def is_title(record: Record, top: list[Record]) -> bool:
    """A title such as `x and y of the towns` has a header under it, not values."""
    below = next((row for row in top if row.line > record.line and not is_trim(row)), None)
    return below is not None and not holds_point(below) and not any(map(is_value, below.cells))


def is_count(record: Record, width: int) -> bool:
    """A line such as `n` or `n m`, too short to be a row."""
    cells = [cell.strip() for cell in record.cells if cell.strip()]
    if is_numbered_header(record, width):
        return False
    is_short = len(cells) == 1 or (len(cells) == 2 and len(record.cells) < width)
    return is_short and all(re.fullmatch("[0-9]{1,18}", cell) for cell in cells)


def is_numbered_header(record: Record, width: int) -> bool:
    """pandas calls its columns 0, 1, …, and leaves the index before them unnamed."""
    numbers = [str(number) for number in range(width - 1)]
    cells = [cell.strip() for cell in record.cells]
    is_indented = record.text.startswith(" ")
    return width > 2 and (cells == ["", *numbers] or (is_indented and cells == numbers))
