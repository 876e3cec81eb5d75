"""Finding the points in JSON: lists, JSON Lines, GeoJSON, pandas' orients, CG:SHOP, node-link."""

import json
import re
from collections.abc import Iterable
from typing import Any

from ...core.errors import InputError
from .collecting import check_count
from .columns import named_columns, no_coordinates_among, numbered_columns
from .json_items import GEO_KEYS, ItemReader
from .json_text import JsonText, Span
from .nodes import NodeNames, in_stated_order
from .printed_points import printed_list, read_printed
from .rows import Request, Rows
from .spaced_lines import check_stated_count, is_count

_TOP = 10_000  # characters
_SIGNATURE = re.compile(r'\s*(?:\{\s*["}]|\[\s*[-\[\]{"0-9])')


def is_json(text: str, request: Request) -> bool:
    return bool(_SIGNATURE.match(text[:_TOP])) or request.has_extension(".json", ".geojson")


def read_json(text: str, request: Request) -> Rows:
    try:
        return _Reader(JsonText(text), request).read_file()
    except json.JSONDecodeError as error:
        is_pasted = '"' not in text or re.search(r'" *(?:=>|->|: *\()', text[:_TOP])
        if is_pasted and (found := printed_list(text, request)):
            return read_printed(found, text, request)
        raise request.error(error.lineno, f"not valid JSON: {error.msg}") from None
    except RecursionError:
        raise InputError(f"{request.name}: the JSON is nested too deeply") from None
    except InputError:
        raise
    except ValueError as error:
        raise InputError(f"{request.name}: {error}") from None


class _Reader(ItemReader):
    members: dict[str, Span]  # of the outermost object

    def read_file(self) -> Rows:
        text = self.text.text
        start = self.text.skip_blanks(0)
        if re.match(r"\[\s*[\[\]{]", text[start : start + 10_000]) or self._is_keyed_by_row(start):
            self._read_list(Span(start, len(text)))
            if not self.text.is_finished():
                raise json.JSONDecodeError("Extra data", text, self.text.skip_blanks(self.text.end))
            return self.rows()
        if text.startswith("{", start):
            self.members = self.text.members(start)
            if self.text.is_finished():
                return self._read_object()
        self._check_size(Span(start, len(text)))
        self.read(self.text.documents())
        return self.rows()

    def _is_keyed_by_row(self, start: int) -> bool:
        """Whether it is like pandas' orient "index": {"0": {"x": 1, "y": 2}, …}."""
        text = self.text.text
        first = self.text.first_member(start) if text.startswith("{", start) else None
        if first is None or not text.startswith("{", first) or "[" in text:
            return False
        if not 0 <= text.find("}", first) < first + 10_000:
            return False
        keys = list(self.text.value(first))
        if keys == ["0", "1"]:  # unnamed columns, or else a column of two rows
            return text.count("{") > 3 and text[start:first].split('"')[1].isdecimal()
        return not all(map(str.isdecimal, keys)) and bool(named_columns(keys, self.request.columns))

    def _check_size(self, span: Span) -> None:
        """Refuse by counts that need no parsing. Where they miss, the collector stops."""
        text = self.text.text
        lists_without_key = text.count("[", *span) - text.count(":", *span) - 1
        check_count(max(lists_without_key, text.count('"Point"', *span)), self.request.name)

    def _read_list(self, span: Span) -> None:
        self._check_size(span)
        self.read(self.text.items(span.start))

    def _read_object(self) -> Rows:
        members = self.members
        lists = [key for key, span in members.items() if self.text.text[span.start] == "["]
        points = [key for key in lists if key.casefold() == "points"]
        if "type" in members and not GEO_KEYS.isdisjoint(members):
            self._read_geojson(lists)
        elif points:
            self._read_list(members[points[0]])
            self._check_count("num_points")
        elif keys := self.choose(list(members)):
            self._read_columns(*keys)
            if "edge_i" in members:
                self.format = "CG:SHOP"
                self._check_count("n")
        elif "nodes" in lists and ("links" in lists or "edges" in lists or "adjacency" in lists):
            self.format = "node-link JSON"
            self.node_names = NodeNames()
            self._read_list(members["nodes"])
            return in_stated_order(self.rows(), self.orders)
        elif "columns" in lists and "data" in lists:
            self._read_split()
        elif not self._read_cg_shop(lists):
            self._read_other(lists)
        return self.rows()

    def _read_geojson(self, lists: list[str]) -> None:
        if "crs" in self.members:
            self.crs = self.text.value(self.members["crs"].start)
        if "features" in lists:
            self._read_list(self.members["features"])
        else:
            self._check_size(Span(0, len(self.text.text)))
            self.read(self.text.documents())

    def _read_cg_shop(self, lists: list[str]) -> bool:
        """Read the generations of instances that have keys of their own. Tell if it was one."""
        members = self.members
        if "points_x" in lists and "points_y" in lists:
            self.request.refuse_columns("a CG:SHOP instance")
            self._read_columns("points_x", "points_y")
            self._check_count("num_points")
            self.coordinates = "keys points_x and points_y"
        elif "outer_boundary" in lists:
            self._read_list(members["outer_boundary"])
            if "holes" in lists:
                for at, hole in self.text.items(members["holes"].start):
                    self.read((at, corner) for corner in _as_list(hole))
            self.coordinates = "the corners of outer_boundary and holes"
        elif "starts" in lists and "targets" in lists:
            self._read_list(members["starts"])
            self.coordinates = "key starts"
            self.note("only the robots' starts are read, not their targets or the obstacles")
        elif "container" in members and "items" in lists:
            at = members["container"].start
            match self.text.value(at):
                case {"x": xs, "y": ys}:
                    self._read_pairs(_as_list(xs), _as_list(ys), at)
            self.coordinates = "the corners of container"
            self.note("only the container's corners are read, not the items")
        else:
            return False
        self.format = "CG:SHOP"
        return True

    def _read_other(self, lists: list[str]) -> None:
        if list(self.members) == ["0", "1"] and not lists:  # pandas' names for unnamed columns
            self._read_columns("0", "1")
            self.coordinates = "keys 0 and 1"
            if len(self.points) == 2:
                raise ValueError("the keys 0 and 1 could be rows or columns. Name them x and y.")
        elif "edges" in lists and set(lists) <= {"edges", "order"}:
            raise ValueError("it holds a graph's edges, and no coordinates. Give its point file.")
        elif len(lists) == 1 and lists != ["graphs"]:
            self._read_list(self.members[lists[0]])
            self.coordinates += f" in {lists[0]}"
        elif len(lists) == len(self.members) > 2:  # two lists may be all x and all y
            self._read_positions()
        else:
            raise ValueError('expected a list of points, or an object with a "points" list')

    def _read_positions(self) -> None:
        """A dictionary from the names of nodes to their positions."""
        self.node_names = NodeNames()
        self._read_list(Span(self.text.skip_blanks(0), len(self.text.text)))
        for key in self.members:
            self.node_names.add(key)

    def _read_split(self) -> None:
        """pandas' orient "split" has the columns' names apart from the rows."""
        names = [str(name) for name in self.text.value(self.members["columns"].start)]
        keys = self.choose(names)
        if keys is not None:
            x, y = map(names.index, keys)
        else:
            columns = numbered_columns(self.request.columns, len(names))
            if columns is None and (self.request.columns or len(names) != 2):
                raise ValueError(no_coordinates_among(names, self.request.columns))
            x, y = columns or (0, 1)
            self.note_doubt(names, (x, y))
            self.coordinates = f"columns {names[x]} and {names[y]}"
        self._check_size(self.members["data"])
        for at, row in self.text.items(self.members["data"].start):
            if len(_as_list(row)) != len(names):
                raise self.request.error(self.text.line(at), f"expected {len(names)} values")
            self._add_pairs([(row[x], row[y])], at)

    def _read_columns(self, x_key: str, y_key: str) -> None:
        x_span, y_span = self.members[x_key], self.members[y_key]
        check_count(self.text.text.count(",", *x_span) + 1, self.request.name)
        xs, ys = self.text.value(x_span.start), self.text.value(y_span.start)
        if isinstance(xs, dict) and isinstance(ys, dict):  # keyed by the row's label
            if xs.keys() != ys.keys() or len(xs) != self.text.text.count('":', *x_span):
                raise ValueError(f"{x_key} and {y_key} must label the same rows, each once")
            xs, ys = list(xs.values()), [ys[label] for label in xs]
        elif not isinstance(xs, list) or not isinstance(ys, list):
            xs, ys = [xs], [ys]
        self._read_pairs(xs, ys, x_span.start)

    def _read_pairs(self, xs: list[Any], ys: list[Any], at: int) -> None:
        if len(xs) != len(ys):
            raise ValueError(f"there are {len(xs)} x values and {len(ys)} y values")
        self._add_pairs(zip(xs, ys, strict=True), at)

    def _add_pairs(self, pairs: Iterable[tuple[Any, Any]], at: int) -> None:
        line = self.text.line(at)
        for x, y in pairs:
            if type(x) is not str or type(y) is not str:
                raise self.request.error(line, f"point {len(self.points)} is not two numbers")
            self.points.add(x, y, line)

    def _check_count(self, key: str) -> None:
        if key in self.members:
            at = self.members[key].start
            stated = str(self.text.value(at))
            if is_count(stated):
                check_stated_count(int(stated), len(self.points), self.text.line(at), self.request)


def _as_list(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [value]
