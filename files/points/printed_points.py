"""Points in a list or a dictionary that a program printed, or that was pasted from one."""

import re
from itertools import chain, islice

from ..accounting import brackets_opened, doubt_on_columns
from ..numerals import LON_LAT_NOTE, clip
from ..printed import PrintedList
from .collecting import Collector, check_count
from .columns import Pair, column_label, is_geographic, named_columns
from .guessing import guess_columns, wanted_columns
from .nodes import NodeNames
from .records import SAMPLE_ROWS, Record
from .rows import Request, Rows, Source
from .set_apart import summary_row

_DEEPEST = 20  # brackets around a record
_NOT_POINTS = re.compile(r"\b(?:edges?|edge_?list|links|xs?|ys?)\s*(?:=|:|<-)\s*\w*[(\[{]", re.I)
_DECIMAL_COMMA = re.compile(
    r"[(\[{][^][(){};]*;[^][(){};]*[)\]}][^(\[{]*[(\[{]"  # (1,5; 2) (3; 4)
    r"|\w *[=:] *-?[0-9]+,[0-9]+[,;]? +\w+ *[=:]"  # x=1,5 y=2
    r"|[(\[{]-?[0-9]+,[0-9]+, -?[0-9]+,[0-9]+[)\]}]"  # (1,5, 2,5)
)
_KEY = re.compile(r"""(?:"([^"]*)"|'([^']*)'|(\w+)) *(?::|=>|=|->)[\s\w.]*[(\[{]+\s*\Z""")


def printed_list(text: str, request: Request) -> PrintedList | None:
    """None unless the text repeats records of two numbers or more."""
    has_commas = request.decimal == "," or _DECIMAL_COMMA.search(text[:2_000]) is not None
    found = PrintedList(text, request.name, has_labels=True, decimal_comma=has_commas)
    return found if found.width > 1 else None


def _names_axes(found: PrintedList) -> bool:
    try:
        return named_columns(found.names, None) is not None
    except ValueError:
        return True


def is_in_brackets(found: PrintedList) -> bool:
    """Whether the records stand in brackets or have `=`, as the rows of a table do not."""
    return brackets_opened(found.head) > 0 or any("=" in gap for gap in found.gaps)


def is_no_table(found: PrintedList) -> bool:
    """Whether the records name their coordinates, lie in an open list, or start with them all."""
    above = found.head.rpartition("\n")[0]
    if brackets_opened(above) > 0:
        return True
    has_marks = re.search("[=:(]", "".join(found.gaps)) is not None
    if _names_axes(found) and (has_marks or not above.strip()):
        return True
    is_first_cell = not re.search(r"[\n,;\t]", found.head.lstrip())
    stays_open = not re.search(r"[)\]}]", "".join(found.gaps[1:]))
    return is_first_cell and brackets_opened(found.head) > 0 and stays_open


def read_printed(found: PrintedList, text: str, request: Request) -> Rows:
    first_line = found.head.count("\n") + 1
    if brackets_opened(found.head) > _DEEPEST:
        raise request.error(first_line, "the brackets are nested too deeply for a list of pairs")
    if _NOT_POINTS.search(found.head):
        cause = f"{clip(found.head.strip())} names edges or one coordinate. Give pairs of x and y."
        raise request.error(first_line, cause)
    check_count(text.count(found.gaps[0]) + 1 if found.gaps[0].strip() else 0, request.name)

    rows = found.rows()
    top = list(islice(rows, SAMPLE_ROWS))
    names = found.names
    try:
        (x, y), doubt = _columns(found, [Record(*row) for row in top], request)
    except ValueError as error:
        raise request.error(first_line, error) from None

    points, keys = Collector(request), NodeNames()
    has_keys = _KEY.search(found.gaps[0]) is not None
    opening = ""
    for line, cells, opening in chain(top, rows):
        points.add(cells[x], cells[y], line)
        if has_keys and (key := _KEY.search(opening[-200:])):
            keys.add(key[1] or key[2] or key[3])
    notes = [f"line {first_line}: {doubt}"] if doubt else []
    if is_geographic(names[x]):
        notes.append(LON_LAT_NOTE)
    source = Source(
        "list of pairs", f"entries {column_label(names, x)} and {column_label(names, y)}"
    )
    read = points.rows(source, [*notes, *found.skipped.notes()])
    read.notes += filter(
        None, [summary_row(read, is_labelled=_KEY.search(opening[-200:]) is not None)]
    )
    return keys.given_to(read)


def _columns(found: PrintedList, top: list[Record], request: Request) -> tuple[Pair, str | None]:
    """The coordinates, and the doubt on them. Raises ValueError if there is a choice."""
    names, doubt = found.labels(), None
    if request.columns:
        columns = wanted_columns(request.columns, names, found.width)
    else:
        columns = named_columns(names, None)
        if columns is None:
            columns, doubt = guess_columns(top, names)
        doubt = doubt or doubt_on_columns(names, [row.cells for row in top], columns)
    for column in columns:
        if _may_go_on(found, column, is_first=column == min(columns)):
            after = found.gaps[(column + 1) % found.width]
            raise ValueError(f"expected plain numbers, but {clip(after)} follows one")
    return columns, doubt


def _may_go_on(found: PrintedList, column: int, *, is_first: bool) -> bool:
    """Whether the number may be part of something else: `3 km`, `sqrt(2)` or `x=1,234.5`."""
    following = (column + 1) % found.width
    after, next_name = found.gaps[following], found.names[following]
    if word := re.match(r"[ \t]*([^\W\d]\w*)", after):
        return word[1] != next_name
    if found.names[column]:
        return following > 0 and not next_name and after in (",", "'")
    return is_first and re.match(r"\s*[)\]}]|[, ]*\w+\(", after) is not None
