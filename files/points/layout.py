"""Working out, from the top of a table, where its points stand."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import islice

from ...core.errors import InputError
from ..numerals import LON_LAT_NOTE, clip, is_value, looks_numeric
from .columns import (
    Pair,
    are_numbers,
    columns_option,
    hinted_columns,
    is_geographic,
    named_columns,
)
from .guessing import Guess, guess_columns, wanted_columns
from .headers import comment_as_header, doubt_on_row_labels, match_header, names_of
from .line_kinds import is_count, is_numbered_header, is_title, is_trim, wraps_numbers
from .preamble import notes_on_preamble
from .records import (
    SAMPLE_ROWS,
    Record,
    count_numbers,
    find_delimiter,
    holds_point,
    is_comment,
    lines_of,
    records,
    usual_width,
)

_ROWS_ABOVE_HEADER = 20  # a preamble has at most this many rows that could be points
_COMMENTS_SEARCHED = 20


@dataclass
class Layout:
    file: str  # its name, for messages
    delimiter: str  # " " is any run of white space
    columns: Pair  # the same column twice, if it holds whole points
    names: list[str]  # of all columns, or empty
    width: int
    first_line: int
    sample: list[Record]  # the first rows that may hold points
    notes: list[str] = field(default_factory=list)
    header_line: int | None = None  # unless there is none, or it is a comment
    count: Record | None = None  # a leading line, narrower than the rows, of whole numbers
    is_chosen: bool = False  # by the user
    is_guessed: bool = False  # neither a header nor the user chose the columns
    may_start_with_count: bool = False  # nothing shows that the first row is a point


def find_layout(text: str, name: str, wanted: Sequence[str] | None) -> Layout:
    """The delimiter, the header and the columns. Raises InputError where there is a choice."""
    delimiter = find_delimiter(text)
    top = list(islice(records(text, delimiter, name), SAMPLE_ROWS))
    if not top:
        raise InputError(f"{name}: there are no points in it")
    layout = _named_layout(top, delimiter, name, wanted)
    if layout is None:
        layout = _unnamed_layout(text, top, delimiter, name, wanted)
    layout.is_chosen = bool(wanted)
    used = layout.header_line, layout.count.line if layout.count else None
    unused = [row for row in top if row.line < layout.first_line and row.line not in used]
    layout.notes += notes_on_preamble(unused, layout.header_line, name)
    if layout.names and all(is_geographic(layout.names[column]) for column in layout.columns):
        layout.notes.insert(0, LON_LAT_NOTE)
    return layout


def _named_layout(
    top: list[Record], delimiter: str, name: str, wanted: Sequence[str] | None
) -> Layout | None:
    """The layout under a line that names the coordinates, if there is one."""
    if wanted and are_numbers(wanted):  # any row might hold these numbers
        return None
    data = [record for record in top if holds_point(record)]
    layout = None
    for record in top:
        above = [row for row in data if row.line < record.line]
        # Of two such lines above the rows, the first is a title.
        if len(above) > _ROWS_ABOVE_HEADER or (layout and holds_point(record)):
            break
        below = [row for row in data if row.line > record.line]
        try:
            header = match_header(record, below, delimiter, wanted)
        except ValueError as error:
            if is_title(record, top):
                continue
            raise InputError(f"{name}, line {record.line}: {error}") from None
        if header is None or (delimiter == " " and is_title(record, top)):
            continue
        if any(has_numbers_in(row.cells, header.columns) for row in above):
            break
        rest = [row for row in top if row.line > record.line]
        first_line = next((row.line for row in rest if not is_trim(row)), top[-1].line + 1)
        layout = Layout(
            name, delimiter, header.columns, header.names, len(header.names), first_line, below
        )
        layout.header_line = record.line
        if header.doubt:
            layout.notes.append(f"line {record.line}: {header.doubt}")
    return layout


def has_numbers_in(cells: list[str], columns: Pair) -> bool:
    return max(columns) < len(cells) and all(looks_numeric(cells[column]) for column in columns)


def _unnamed_layout(
    text: str, top: list[Record], delimiter: str, name: str, wanted: Sequence[str] | None
) -> Layout:
    data = [record for record in top if holds_point(record)]
    if not data:
        record = next((row for row in top if count_numbers(row.cells)), top[0])
        shown = clip(delimiter.join(record.cells))
        raise InputError(f"{name}, line {record.line}: expected two numbers, not {shown}")
    top = _without_preamble(top, data)
    data = _without_numeric_heading([row for row in data if row.line >= top[0].line], wanted)
    width = usual_width(data)
    rows = [row for row in data if len(row.cells) == width]
    above = [record for record in top if record.line < data[0].line]
    header = next((record for record in reversed(above) if not is_trim(record)), None)
    names = None if header is None else _header_names(header, rows, delimiter)
    here = header.line if header and names else data[0].line
    comments = _comments_above(text, data[0].line, delimiter)
    try:
        guess = None
        if names is None:
            names = _commented_names(comments, rows, delimiter, wanted)
        if names and not (wanted and are_numbers(wanted)):
            columns = named_columns(names, wanted)
            guess = None if columns is None else Guess(columns)
        is_guessed = guess is None and not wanted
        if guess is None:
            guess = (
                Guess(wanted_columns(wanted, names, width))
                if wanted
                else guess_columns(rows, names)
            )
    except ValueError as error:
        raise InputError(f"{name}, line {here}: {error}") from None

    layout = Layout(name, delimiter, guess.columns, names, width, data[0].line, rows)
    layout.is_guessed = is_guessed
    if guess.doubt:
        layout.notes.append(f"line {here}: {guess.doubt}")
    has_header = here < data[0].line
    if header and has_header:
        layout.header_line = here
        doubt = None if wanted else doubt_on_row_labels(header, rows, names, guess.columns)
        if doubt and not is_numbered_header(header, width):
            layout.notes.append(f"line {here}: {doubt}")
    _find_count_and_damaged_rows(layout, above)
    is_confirmed = wanted is not None and list(wanted) == ["1", "2"]
    layout.may_start_with_count = width == 2 and not (has_header or layout.count or is_confirmed)
    if not has_header and not is_confirmed:
        _doubt_numbered_header(layout, wanted)
    if is_guessed and hinted_columns(names) is None:
        _doubt_order(layout, above + comments)
    return layout


def _header_names(header: Record, rows: list[Record], delimiter: str) -> list[str] | None:
    """The names in the line above the rows, if it can be their header."""
    width = len(rows[0].cells)
    if is_numbered_header(header, width):
        return ["", *map(str, range(width - 1))]
    if header.cells == [f"[,{column}]" for column in range(1, width)]:  # as R prints a matrix
        return [""] * width
    if wraps_numbers(header) or header.text.rstrip().endswith("}:"):  # a type, as Julia names it
        return None
    names = names_of(header, rows, delimiter)
    if names is not None and names != header.cells and any(map(is_value, names)):
        return None  # a count, or a row with another delimiter
    return names


def _without_preamble(top: list[Record], data: list[Record]) -> list[Record]:
    """The rows from the header on, where a narrower table with its own header stands above it."""
    width = usual_width(data)
    start = top.index(next(row for row in data if len(row.cells) == width))
    if start == 0 or data[0] is top[0] or data[0] is top[start]:
        return top
    if any(map(is_value, top[start - 1].cells)) or len(top[start - 1].cells) < width:
        return top
    return top[start - 1 :]


def _without_numeric_heading(data: list[Record], wanted: Sequence[str] | None) -> list[Record]:
    """The rows of numbers, without the first if it is a count or a header."""
    if len(data) < 2:
        return data
    first, width = data[0], usual_width(data)
    if is_count(first, width) or is_numbered_header(first, width):
        return data[1:]
    if wanted and are_numbers(wanted):
        are_positions = all(1 <= int(number) <= width for number in wanted)
        if not are_positions and named_columns(first.cells, wanted):  # names such as years
            return data[1:]
    return data


def _comments_above(text: str, first_line: int, delimiter: str) -> list[Record]:
    """The last comments before the first row, the nearest first."""
    lines = enumerate(islice(lines_of(text), first_line - 1), 1)
    comments = [(number, line) for number, line in lines if is_comment(line)]
    nearest = reversed(comments[-_COMMENTS_SEARCHED:])
    return [comment_as_header(number, line, delimiter) for number, line in nearest]


def _commented_names(
    comments: list[Record], rows: list[Record], delimiter: str, wanted: Sequence[str] | None
) -> list[str]:
    """The names in the nearest comment that fits the columns and names coordinates.

    Failing that, a comment right above the rows is their header if it has a word for each column.
    """
    if wanted and are_numbers(wanted):
        return []
    for comment in comments:
        names = names_of(comment, rows, delimiter)
        if not names:
            continue
        columns = named_columns(names, wanted) or hinted_columns(names)
        if columns and any(has_numbers_in(row.cells, columns) for row in rows):
            return names
    if comments and comments[0].line == rows[0].line - 1:
        words = comments[0].cells
        if len(words) == len(rows[0].cells) and all(map(str.isalpha, words)):
            return words
    return []


def _find_count_and_damaged_rows(layout: Layout, above: list[Record]) -> None:
    """Tell a count and a damaged first row from titles, so that no row is lost in silence."""
    for record in above:
        cells = record.cells
        if is_numbered_header(record, layout.width) or is_trim(record):
            continue
        if is_count(record, layout.width) and layout.count is None:
            layout.count = record
        elif record is above[-1] and layout.names == cells and holds_point(record):
            continue  # a header of numbers, which --columns named
        elif looks_numeric(cells[0]) or _is_damaged_row(cells, layout):
            layout.first_line = min(layout.first_line, record.line)


def _is_damaged_row(cells: list[str], layout: Layout) -> bool:
    return len(cells) == layout.width and any(is_value(cells[i]) for i in layout.columns)


def _doubt_numbered_header(layout: Layout, wanted: Sequence[str] | None) -> None:
    first = layout.sample[0]
    if len(layout.sample) < 2 or first.cells != [str(i) for i in range(layout.width)]:
        return
    x, y = layout.columns
    way_out = "Delete it if it is one."
    if not wanted and layout.width == 2:
        way_out = "--columns 0,1 reads it as a header, and --columns 1,2 as a point."
    layout.notes.append(
        f"line {first.line} is read as the point ({x}, {y}), but may be the header that pandas "
        f"writes. {way_out}"
    )


def _doubt_order(layout: Layout, titles: list[Record]) -> None:
    """A title or a comment that is no header may still say that latitude comes first."""
    x, y = layout.columns
    for title in titles:
        mentioned = hinted_columns(re.findall(r"\w+", title.text))
        if mentioned and mentioned[0] > mentioned[1] and x != y:
            layout.notes.append(
                f"line {title.line} mentions y or latitude first, but column {x + 1} is read "
                f"as x. Pass {columns_option([], (y, x))} or {columns_option([], (x, y))}."
            )
            return
