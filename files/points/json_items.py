"""From JSON values to points: pairs, objects with named coordinates, and GeoJSON."""

import re
from collections.abc import Iterable
from itertools import chain, islice
from typing import Any

from ...core.errors import InputError
from ..accounting import doubt_on_columns
from ..numerals import LON_LAT_NOTE, clip
from .collecting import Collector
from .columns import Pair, is_geographic, named_columns, no_coordinates_among, numbered_columns
from .json_text import JsonText
from .nodes import NodeNames
from .rows import TRANSPOSED, Request, Rows, Source

GEO_KEYS = frozenset({"features", "geometry", "geometries", "coordinates"})
_POSITION_KEYS = "pos", "position", "coords", "coordinates", "coord", "xy"
_REMEMBERED_SHAPES = 1000
_GEOGRAPHIC_CRS = re.compile(r"CRS:?(?:84|83|27)|\b(?:4326|4979|4269|4267|4258)\b", re.I)


class ItemReader:
    """Its methods raise ValueError on a value that is no point, and `read` adds the place."""

    def __init__(self, text: JsonText, request: Request) -> None:
        self.text = text
        self.request = request
        self.points = Collector(request)
        self.format = "JSON"
        self.coordinates = "pairs"
        self.notes: list[str] = []
        self.orders: list[Any] = []
        self.node_names: NodeNames | None = None  # only node-link data and dictionaries have them
        self.crs: Any = None  # GeoJSON's member of that name
        self._null_lines: list[int] = []
        self._has_altitudes = False
        self._keys: dict[tuple[str, ...], list[str]] = {}  # the coordinates' keys, by all keys

    def read(self, items: Iterable[tuple[int, Any]]) -> None:
        """Take values, each with its position in the text."""
        rest = iter(items)
        first = list(islice(rest, 3))
        are_long = all(isinstance(item, list) and len(item) > 2 for _, item in first)
        if len(first) == 2 and are_long and not self.request.columns:
            raise self.request.error(self.text.line(first[0][0]), TRANSPOSED)
        for at, item in chain(first, rest):
            line = self.text.line(at)
            try:
                if not isinstance(item, dict):
                    self._add_list(item, line)
                elif "type" in item and not GEO_KEYS.isdisjoint(item):
                    self.format = "GeoJSON"
                    self._add_geo(item, line)
                else:
                    self._add_object(item, line)
            except InputError:
                raise
            except ValueError as error:
                where = f"{self.request.name}, line {line}, point {len(self.points)}"
                raise InputError(f"{where}: {error}") from None

    def note(self, note: str) -> None:
        if note not in self.notes:
            self.notes.append(note)

    def note_doubt(self, names: list[str], columns: Pair) -> None:
        if not self.request.columns and (doubt := doubt_on_columns(names, [], columns)):
            self.note(doubt)

    def choose(self, keys: list[str]) -> list[str] | None:
        """The two of these keys that are coordinates."""
        columns = named_columns(keys, self.request.columns)
        if columns is None:
            return None
        x, y = keys[columns[0]], keys[columns[1]]
        self.coordinates = f"keys {x} and {y}"
        self.note_doubt(keys, columns)
        if is_geographic(x):
            self.note(LON_LAT_NOTE)
        if ("z" in keys or "Z" in keys) and not self.request.columns:
            self.note("the key z is left out")
        return [x, y]

    def add_pair(self, pair: Any, line: int) -> None:
        if type(pair) is list and len(pair) == 2:
            x, y = pair
            if type(x) is str and type(y) is str:
                self.points.add(x, y, line)
                return
        shown = clip(str(pair).replace("'", "").replace("None", "null"))
        hint = ". Pass --columns 1,2." if isinstance(pair, list) and len(pair) == 3 else ""
        raise ValueError(f"expected two numbers, not {shown}{hint}")

    def _add_list(self, item: Any, line: int) -> None:
        if self.request.columns and isinstance(item, list):
            columns = numbered_columns(self.request.columns, len(item))
            if columns is not None:
                item = [item[column] for column in columns]
                self.coordinates = f"entries {columns[0] + 1} and {columns[1] + 1}"
        self.add_pair(item, line)

    def _add_object(self, item: dict[str, Any], line: int) -> None:
        shape = tuple(item)
        keys = self._keys.get(shape)
        if keys is None:
            keys = self.choose(list(shape)) or self._position_key(shape)
            if len(self._keys) < _REMEMBERED_SHAPES:
                self._keys[shape] = keys
        if len(keys) == 2:
            self.add_pair([item[keys[0]], item[keys[1]]], line)
        elif isinstance(item[keys[0]], dict):
            self._add_object(item[keys[0]], line)
        else:
            self._add_list(item[keys[0]], line)
        if self.node_names is not None and ("name" in item or "id" in item):
            self.node_names.add(item.get("name", item.get("id")))
        if "order" in item:
            self.orders.append(item["order"])

    def _position_key(self, keys: tuple[str, ...]) -> list[str]:
        found = [key for key in keys if key in _POSITION_KEYS]
        is_by_name = not all(map(str.isdecimal, self.request.columns or ()))
        if len(found) == 1 and not is_by_name:
            self.coordinates = f"key {found[0]}"
            return found
        if keys == ("0", "1") and not self.request.columns:  # pandas' names for unnamed columns
            self.coordinates = "keys 0 and 1"
            return list(keys)
        raise ValueError(no_coordinates_among(keys, self.request.columns))

    def _add_geo(self, item: Any, line: int) -> None:
        if not isinstance(item, dict):
            raise ValueError("a feature has no geometry")
        self.crs = item.get("crs") or self.crs
        parts = item.get("features") or item.get("geometries")
        kind = str(item.get("type")).lower()
        if isinstance(parts, list):
            for part in parts:
                self._add_geo(part, line)
        elif "geometry" in item:
            if item["geometry"] is None:
                self._null_lines.append(line)
            else:
                self._add_geo(item["geometry"], line)
        elif kind == "point":
            self._add_position(item.get("coordinates"), line)
        elif kind == "multipoint" and isinstance(item.get("coordinates"), list):
            for position in item["coordinates"]:
                self._add_position(position, line)
        elif kind == "feature":
            raise ValueError("a feature has no geometry")
        elif not kind.endswith("collection"):
            shown = clip(str(item.get("type")))
            raise ValueError(f"only Point and MultiPoint geometries are read, not {shown}")

    def _add_position(self, position: Any, line: int) -> None:
        if isinstance(position, list) and len(position) > 2:
            self._has_altitudes = True
            position = position[:2]
        self._add_list(position, line)

    def _note_on_crs(self) -> str:
        match self.crs:
            case {"properties": {"name": name} | {"code": name} | {"href": name}} | str(name):
                if not _GEOGRAPHIC_CRS.search(str(name)):
                    return f"the coordinates are read as they stand, in the crs {clip(str(name))}"
        return LON_LAT_NOTE

    def rows(self) -> Rows:
        if self.format == "GeoJSON":
            self.note(self._note_on_crs())
            if self.coordinates == "pairs":
                self.coordinates = "Point and MultiPoint geometries"
        if self._has_altitudes:
            self.note("altitudes are left out")
        if self._null_lines:
            count, line = len(self._null_lines), self._null_lines[0]
            self.note(f"features with null geometry are skipped: {count:,}, from line {line}")
        rows = self.points.rows(Source(self.format, self.coordinates), self.notes)
        return rows if self.node_names is None else self.node_names.given_to(rows)
