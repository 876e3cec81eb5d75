"""Points in JSON, JSON Lines and GeoJSON."""

import json
import re
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from ...core.errors import InputError
from ..numerals import LON_LAT_NOTE, clip, read_cells
from .columns import is_geographic, named_columns, numbered_columns
from .rows import Rows

_NUMBER = re.compile(r'"(?:[^"\\]|\\.)*+"|(NaN|-?Infinity|-?[0-9][0-9.eE+-]*)')


class _Number(str):
    """A number as written, which keeps it exact, and which of the file's numbers it is."""

    index_in_file: int


def is_json(text: str) -> bool:
    return bool(re.match(r'\s*(?:\{\s*["}]|\[\s*[-\[\]{"0-9])', text[:10_000]))


def _documents(text: str, name: str) -> list[Any]:
    count = 0

    def number(spelt: str) -> _Number:
        nonlocal count
        value = _Number(spelt)
        value.index_in_file, count = count, count + 1
        return value

    decoder = json.JSONDecoder(parse_float=number, parse_int=number, parse_constant=number)
    documents, at, ink = [], 0, re.compile(r"\S")
    try:
        while start := ink.search(text, at):
            document, at = decoder.raw_decode(text, start.start())
            documents.append(document)
    except json.JSONDecodeError as error:
        raise InputError(f"{name}, line {error.lineno}: not valid JSON: {error.msg}") from None
    except RecursionError:
        raise InputError(f"{name}: the JSON is nested too deeply") from None
    return documents


def _number_lines(text: str) -> list[int]:
    lines, line, at = [], 1, 0
    for match in _NUMBER.finditer(text):
        if match[1]:
            line, at = line + text.count("\n", at, match.start()), match.start()
            lines.append(line)
    return lines


def _geo_positions(item: Any) -> Iterator[Any]:
    match item:
        case {"features": list(parts)} | {"geometries": list(parts)}:
            for part in parts:
                yield from _geo_positions(part)
        case {"geometry": geometry}:
            yield from _geo_positions(geometry)
        case {"type": str(kind), "coordinates": list(position)} if kind.lower() == "point":
            yield position[:2]  # a third number is the altitude
        case {"type": str(kind), "coordinates": list(many)} if kind.lower() == "multipoint":
            yield from (p[:2] if isinstance(p, list) else p for p in many)
        case {"type": str(kind)}:
            raise ValueError(f"only Point and MultiPoint geometries are read, not {clip(kind)}")
        case _:
            raise ValueError("a feature has no geometry")


def _is_geo(item: Any) -> bool:
    keys = {"features", "geometry", "geometries", "coordinates"}
    return isinstance(item, dict) and "type" in item and bool(keys & item.keys())


def _items(documents: list[Any], wanted: Sequence[str] | None) -> list[Any]:
    """The list of points, wherever the file keeps it."""
    if len(documents) > 1 or _is_geo(documents[0]):
        return documents
    top = documents[0]
    if isinstance(top, list):
        return documents if top and isinstance(top[0], str) else top
    if not isinstance(top, dict):
        raise ValueError("expected a list of points")
    lists = {key: value for key, value in top.items() if isinstance(value, list)}
    if found := [value for key, value in lists.items() if key.casefold() == "points"]:
        return found[0]
    if columns := named_columns(list(top), wanted):
        xs, ys = (list(top.values())[c] for c in columns)
        if not isinstance(xs, list) or not isinstance(ys, list):
            return documents
        if len(xs) != len(ys):
            raise ValueError(f"there are {len(xs)} x values and {len(ys)} y values")
        keys = [list(top)[c] for c in columns]
        return [dict(zip(keys, pair, strict=True)) for pair in zip(xs, ys, strict=True)]
    if len(lists) != 1 or "graphs" in lists:
        raise ValueError('expected a list of points, or an object with a "points" list')
    return next(iter(lists.values()))


def _pair(item: Any, wanted: Sequence[str] | None, notes: set[str]) -> list[str]:
    if isinstance(item, dict):
        keys = list(item)
        if not (columns := named_columns(keys, wanted)):
            listed = ", ".join(keys[:20])
            raise ValueError(f"cannot tell which of {listed} are coordinates. Pass --columns.")
        if is_geographic(keys[columns[0]]):
            notes.add(LON_LAT_NOTE)
        item = [item[keys[c]] for c in columns]
    elif isinstance(item, list) and (columns := numbered_columns(wanted, len(item))):
        item = [item[c] for c in columns]
    if not isinstance(item, list) or len(item) != 2 or not all(isinstance(c, str) for c in item):
        raise ValueError(f"expected two numbers, not {clip(str(item).replace(chr(39), ''))}")
    return item


def read_json(text: str, name: str, wanted: Sequence[str] | None, decimal: str | None) -> Rows:
    """Pairs, objects with named coordinates, or GeoJSON points."""
    documents, notes, cells = _documents(text, name), set[str](), list[str]()
    if not documents:
        raise InputError(f"{name}: there are no points in it")
    lines, item, where = _number_lines(text), None, name
    try:
        items = _items(documents, wanted)
        for item in items:
            if _is_geo(item):
                notes.add(LON_LAT_NOTE)
            for position in _geo_positions(item) if _is_geo(item) else [item]:
                cells += _pair(position, wanted, notes)
    except (ValueError, RecursionError) as error:
        if item is not None or cells:
            parts = item.values() if isinstance(item, dict) else item
            parts = parts if isinstance(item, dict | list) else [item]
            at = [lines[c.index_in_file] for c in parts or () if isinstance(c, _Number)]
            where += f", line {at[0]}" if at else ""
            where += f", point {len(cells) // 2}"
        raise InputError(f"{where}: {error}") from None
    if not cells:
        raise InputError(f"{name}: there are no points in it")
    xs = [lines[c.index_in_file] for c in cells[::2] if isinstance(c, _Number)]
    by_line = len(set(xs)) == len(cells) // 2  # otherwise a line does not name one point
    places, unit = (xs, "line") if by_line else (range(len(cells) // 2), "point")
    prefix = f"{name}, line {xs[0]}," if len(set(xs)) == 1 and not by_line else f"{name},"
    points = read_cells(cells, places, f"{prefix} {unit}", decimal=decimal)
    return Rows(points, np.array(places), unit, sorted(notes))
