"""Accounting for the lines of a table that stand above its first row."""

import re

from ..accounting import SkippedLines, could_hold_data
from ..numerals import is_value
from .records import Record

_DELIMITER_DECLARATION = re.compile(r'"?sep=."?\s*', re.I)


def notes_on_preamble(unused: list[Record], header_line: int | None, name: str) -> list[str]:
    """A note for each of these lines. Raises InputError if one of them could hold a point."""
    skipped = SkippedLines(name)
    previous = None
    for record in unused:
        is_above_header = header_line is not None and record.line < header_line
        if is_above_header and could_hold_data(record.text) and _is_labelled(record, previous):
            skipped.add_setting(record.line, record.text)
        elif not _DELIMITER_DECLARATION.fullmatch(record.text):
            skipped.add(record.line, record.text)
        previous = record
    return list(skipped.notes())


def _is_labelled(record: Record, previous: Record | None) -> bool:
    """Whether words say what its numbers are, on the line or over it as in Solomon's instances."""
    if re.search(r"[^\W\d_]{3}", record.text):
        return True
    if previous is None or any(map(is_value, previous.cells)):
        return False
    has_as_many_words = len(previous.text.split()) == len(record.text.split()) > 1
    return has_as_many_words or len(previous.cells) == len(record.cells) > 1
