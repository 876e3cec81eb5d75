"""Edge lists and walks in plain text and CSV."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from ...arrays.lattice import Array
from ...core.errors import InputError
from ..accounting import refuse_elision
from ..messages.spelling import suggestion_for_missing
from ..printed import PrintedList
from .answer import Answer, Hints, end_positions, no_ends_among, whole_numbers
from .lines import Body, Record, find_body, read_plain_table, read_records
from .named_columns import read_named_columns
from .rows import counts_rows, edges_of_lists, edges_of_table, padded, walk_of_table

_LINES_IN_HEAD = 3  # these may hold counts; the rest of a long file is tried as a plain table
_LONG = 100_000  # characters
_WALK_NAMES = "vertex", "node", "walk", "path", "route"
_PANDAS_HEADER = re.compile(r"0,1(?:,2)?\n")
# A first line whose only digits are in words, as in `v1,v2,colour`
_HEADER = re.compile(r"[^\n0-9]*+(?:(?<=[^\W\d])[0-9]++[^\n0-9]*+)*+\n")
_WALK_LABEL = re.compile(r"(?im)^[ \t]*(?:walk|path|route)[ \t]*[:=]")


@dataclass(frozen=True, eq=False)
class _Rows:
    records: list[Record]
    rest: Array | None  # the rows after those records, if they are all alike

    def __len__(self) -> int:
        return len(self.records) + (0 if self.rest is None else len(self.rest))


def read_text_edges(text: str, name: str, hints: Hints) -> Answer:
    return _or_printed(_plain_edges, _edges_of_printed, text, name, hints)


def read_text_walk(text: str, name: str, hints: Hints) -> Answer:
    return _or_printed(_plain_walk, _walk_of_printed, text, name, hints)


def _or_printed(
    read_plain: Callable[[str, str, Hints], Answer],
    read_printed: Callable[[PrintedList, Array, str, Hints], Answer],
    text: str,
    name: str,
    hints: Hints,
) -> Answer:
    """Numbers and punctuation, or else records that repeat the same words."""
    try:
        return read_plain(text, name, hints)
    except InputError:
        refuse_elision(text, name)
        found = PrintedList(text, name)
        first_record = "".join(gap.rpartition("\n")[2] for gap in [found.head, *found.gaps])
        if not found.width or not re.search(r"[^\W\d]|[;=]", first_record):
            raise
    table = np.array([[_value(cell) for cell in cells] for _, cells, _ in found.rows()])
    answer = read_printed(found, table, name, hints)
    return replace(answer, notes=found.skipped.notes() + answer.notes)


def _value(cell: str) -> float:
    return math.nan if "/" in cell else float(cell)


def _edges_of_printed(found: PrintedList, table: Array, name: str, hints: Hints) -> Answer:
    ends = end_positions(found.names, hints.columns)
    if hints.adjacency:
        return edges_of_lists(table.tolist(), name)
    if ends is not None:
        return Answer(whole_numbers(table[:, ends], name))
    if hints.columns is not None:
        fields = found.labels() or [str(column + 1) for column in range(found.width)]
        raise no_ends_among(fields, hints.columns, name)
    return edges_of_table(table, name, hints, is_text=True)


def _walk_of_printed(found: PrintedList, table: Array, name: str, hints: Hints) -> Answer:
    columns = _walk_columns(found.names)
    if columns is not None and not counts_rows(table[:, columns[0]]):
        table = table[:, columns]
    elif found.width > 1 and found.gaps[1].lstrip().startswith(":"):  # as in `hop 1: 4 -> 2`
        table = table[:, 1:] if table[0, 0] in (0, 1) else table
    return walk_of_table(table, name, hints)


def _plain_edges(text: str, name: str, hints: Hints) -> Answer:
    headings: list[str] = []  # the cells of the lines that might be a header

    def choose(cells: list[str]) -> tuple[int, int] | None:
        if (
            hints.columns is None
            and len(cells) > 2
            and cells == ["", *map(str, range(len(cells) - 1))]
        ):
            return 1, 2  # as pandas saves an array
        headings.extend(cells)
        return end_positions(cells, hints.columns)

    if hints.columns is not None and all(map(str.isdecimal, hints.columns)):
        try:
            return read_edge_lines(text, name, hints, may_be_lists=False)
        except InputError:  # under a header, the other columns may hold words
            answer = read_named_columns(text, name, choose)
            if answer is None or not _HEADER.match(text):
                raise
            return answer
    if not hints.adjacency:
        answer = read_named_columns(text, name, choose)
        if answer is not None:
            return answer
    advice = suggestion_for_missing(hints.columns, headings)
    if advice:
        raise InputError(f"{name}: its header lacks a column of --edge-columns.{advice}")
    answer = read_edge_lines(text, name, hints)
    return _with_pandas_header(answer, hints) if _PANDAS_HEADER.match(text) else answer


def _with_pandas_header(answer: Answer, hints: Hints) -> Answer:
    """pandas heads an array's columns `0,1`, which is also a usual first edge."""
    rest = answer.numbers[1:]
    if answer.numbers[:1].tolist() != [[0, 1]] or len(rest) == 0:
        return answer
    is_from_one = hints.first == 1 or (hints.first is None and rest.max() == hints.n)
    if is_from_one and rest.min() > 0:
        note = "line 1 is skipped as pandas' header, since the other lines count from 1"
        return Answer(rest, (note, *answer.notes))
    note = "line 1 is taken for the edge 0–1. If it is pandas' header, save with header=False"
    rival = Answer(rest, ("line 1 is pandas' header, which header=False leaves out",))
    return replace(answer, notes=(note, *answer.notes), rivals=(rival,))


def read_edge_lines(text: str, name: str, hints: Hints, *, may_be_lists: bool = True) -> Answer:
    """Lines of numbers, with no regard for a header."""
    body = find_body(text, name, may_be_empty=hints.n == 1)
    rows = _read_rows(body, name, may_be_table=not hints.adjacency)
    if hints.adjacency or (may_be_lists and any(record.is_labelled for record in rows.records)):
        answer = _edges_of_lists(rows.records, name)
        return replace(answer, notes=body.notes + answer.notes)

    _refuse_other_formats(rows, name, hints.n)
    notes = list(body.notes)
    while rows.records and _is_count_line(rows, hints):
        count_line = rows.records.pop(0)
        notes.append(_describe_count_line(count_line, len(rows), hints.n))
    answer = _edges_of_rows(rows, name, hints)
    return replace(answer, notes=(*notes, *answer.notes))


def _read_rows(body: Body, name: str, *, may_be_table: bool) -> _Rows:
    if may_be_table and len(body.text) > _LONG:
        *head, rest = body.text.split("\n", _LINES_IN_HEAD)
        table = read_plain_table(rest) if rest.strip() else None
        if table is not None:
            records = read_records("\n".join(head), body.first_line, name)
            is_as_wide = bool(records) and len(records[-1].numbers) == table.shape[1]
            if is_as_wide and not any(record.is_labelled for record in records):
                return _Rows(records, table)
    return _Rows(read_records(body.text, body.first_line, name), None)


def _refuse_other_formats(rows: _Rows, name: str, n: int) -> None:
    """Those that would pass for lists of neighbours, and be misread."""
    if len(rows.records) < 2 or len(rows.records[0].numbers) != 2:
        return
    head, *body = (record.numbers for record in rows.records)
    counts_rows = [row[0] - body[0][0] for row in body] == list(range(len(body)))
    has_their_width = head[1] in (0, 1) and all(len(row) == 3 + head[1] for row in body)
    if head[0] == len(rows) - 1 and has_their_width and counts_rows:
        raise InputError(
            f"{name}: Triangle's .edge format is not read. "
            "Convert it with: awk 'NR > 1 && !/^#/ {print $2, $3}'"
        )
    is_one_edge_a_row = all(len(row) == 2 for row in body)
    if head[0] == n and sum(map(len, body)) == 2 * head[1] and not is_one_edge_a_row:
        raise InputError(
            f"{name}: the METIS format is not read. "
            "Convert it with: awk '!/^%/ && row++ {for (i = 1; i <= NF; i++) print row - 1, $i}'"
        )


def _is_count_line(rows: _Rows, hints: Hints) -> bool:
    """Whether the first row is `m`, `n`, `n m` or `n n m`. A row that may be an edge is one."""
    *sizes, count = rows.records[0].numbers
    following = len(rows) - 1
    if not sizes:
        return count in (hints.n, following) or _has_wider_row_soon(rows.records)
    if sizes not in ([hints.n], [hints.n, hints.n]):
        return False
    if len(sizes) == 2 or count >= hints.n or count == 0:
        return count == following or count > hints.n
    # Numbered from 1, `n m` with so small an m could be an edge.
    is_from_zero = hints.first == 0 or any(0 in record.numbers[:2] for record in rows.records)
    return is_from_zero and count == following


def _has_wider_row_soon(records: list[Record]) -> bool:
    return any(len(record.numbers) > 1 for record in records[1:_LINES_IN_HEAD])


def _describe_count_line(record: Record, following: int, n: int) -> str:
    note = f"line {record.line} is taken for a count"
    count = record.numbers[-1]
    if count not in (0, following) and record.numbers != [n]:
        note += f", but it says {count:.15g} and {following:,} rows follow"
    return note


def _edges_of_rows(rows: _Rows, name: str, hints: Hints) -> Answer:
    records = rows.records
    if not records:
        return Answer(np.empty((0, 2), np.int64))
    width = len(records[0].numbers)
    odd = next((record for record in records if len(record.numbers) != width), None)
    if odd is None:
        table = np.array([record.numbers for record in records])
        if rows.rest is not None:
            table = np.concatenate([table, rows.rest])
        return edges_of_table(table, name, hints, is_text=True)

    starts_differ = len({record.numbers[0] for record in records}) == len(records)
    if starts_differ and rows.rest is None and hints.columns is None:
        return _edges_of_lists(records, name)
    raise InputError(
        f"{name}, line {odd.line}: expected {width} numbers as on line {records[0].line}, not "
        f"{len(odd.numbers)}. Give one edge a line, or lists such as `7: 2 5 6`."
    )


def _edges_of_lists(records: list[Record], name: str) -> Answer:
    return edges_of_lists([record.numbers for record in records], name)


def _walk_columns(names: list[str]) -> tuple[int, ...] | None:
    plain = [cell.strip().casefold() for cell in names]
    if plain == ["", "0"]:  # as pandas saves a list
        return (1,)
    named = [(plain.index(word),) for word in _WALK_NAMES if word in plain]
    return end_positions(names, None) or next(iter(named), None)


def _plain_walk(text: str, name: str, hints: Hints) -> Answer:
    named = read_named_columns(text, name, _walk_columns) if not _WALK_LABEL.search(text) else None
    if named is not None:
        table = named.numbers if len(named.numbers) else named.numbers.ravel()
        answer = walk_of_table(table, name, hints)
        return replace(answer, notes=named.notes + answer.notes, rows=named.rows)

    body = find_body(_WALK_LABEL.sub("", text), name, is_walk=True)
    table = read_plain_table(body.text) if len(body.text) > _LONG else None
    if table is None:
        answer = _walk_of_records(read_records(body.text, body.first_line, name), name, hints)
    else:
        answer = walk_of_table(table, name, hints, may_wrap=True)
    return replace(answer, notes=body.notes + answer.notes)


def _walk_of_records(records: list[Record], name: str, hints: Hints) -> Answer:
    rows = [record.numbers for record in records]
    if len(records) == 1 and records[0].is_labelled:
        note = f"the number before the colon on line {records[0].line} is taken for no vertex"
        return Answer(
            whole_numbers(np.array(rows[0][1:]), name), (note,), rows=lambda: padded(rows)
        )
    if len({len(row) for row in rows}) == 1:
        return walk_of_table(np.array(rows), name, hints, may_wrap=True)
    vertices = np.array([number for row in rows for number in row])
    is_on_second_line = len(rows) == 2 and len(rows[1]) > 1
    if is_on_second_line and rows[0] in ([len(rows[1])], [len(rows[1]) - 1]):  # vertices, or hops
        note = f"line {records[0].line} is taken for a count"
        return Answer(whole_numbers(vertices[1:], name), (note,), rows=lambda: padded(rows))
    return Answer(whole_numbers(vertices, name), rows=lambda: padded(rows))
