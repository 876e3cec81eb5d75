"""The nodes of a GraphML file, with coordinates in their data."""

import re

from ...core.errors import InputError
from ..accounting import doubt_on_columns
from ..numerals import LON_LAT_NOTE
from ..safe_xml import XmlReader
from . import collecting
from .collecting import Collector, check_count
from .columns import is_geographic, named_columns, no_coordinates_among
from .nodes import NodeNames, in_stated_order
from .rows import Request, Rows, Source

_PLAIN_NODE = re.compile(r'<node id="[^"<&]*">((?:\s*<data key="\w+">[^<&]*</data>)+)\s*</node>')


def is_graphml(text: str, request: Request) -> bool:
    top = text[:10_000].lstrip()
    return top.startswith("<") and re.search(r"<(?:\w+:)?graphml[\s>]", top) is not None


class _Reader(XmlReader):
    def __init__(self, request: Request) -> None:
        super().__init__(request.name, "GraphML")
        self.request = request
        self.points = Collector(request)
        self.orders: list[str] = []
        self.node_names = NodeNames()
        self.node_id = ""
        self.notes: list[str] = []
        self.names: dict[str, str] = {}  # of the nodes' keys, by id
        self.defaults: dict[str, str] = {}
        self.x = self.y = self.order = self.name_key = ""  # the ids of these keys
        self.graphs = 0
        self.key = ""  # the key being declared, or given a value
        self.node: dict[str, str] | None = None
        self.node_line = 0
        self.text: list[str] = []
        self.parser.StartElementHandler = self._start
        self.parser.EndElementHandler = self._end
        self.parser.CharacterDataHandler = self.text.append

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        tag = tag.rpartition(" ")[2]
        self.text.clear()
        if tag == "data":
            self.key = attributes.get("key", "")
        elif tag == "node":
            if not self.x:
                self._choose_keys()
            self.node, self.node_line = dict(self.defaults), self.line()
            self.node_id = attributes.get("id", "")
        elif tag == "key":
            self.key = attributes.get("id", "")
            if attributes.get("for", "all") in ("node", "all"):
                self.names[self.key] = attributes.get("attr.name", self.key)
        elif tag == "graph":
            self.graphs += 1
            if self.graphs > 1:
                raise InputError(f"{self.place()}: a second <graph>. Keep only one.")

    def _end(self, tag: str) -> None:
        tag = tag.rpartition(" ")[2]
        if tag == "data" and self.node is not None:
            self.node[self.key] = "".join(self.text)
        elif tag == "default":
            self.defaults[self.key] = "".join(self.text)
        elif tag == "node" and self.node is not None:
            if self.x not in self.node or self.y not in self.node:
                raise self.request.error(self.node_line, f"this node lacks one of {self.keys()}")
            self.points.add(self.node[self.x].strip(), self.node[self.y].strip(), self.node_line)
            self.node_names.add(self.node.get(self.name_key, self.node_id))
            if self.order in self.node:
                self.orders.append(self.node[self.order])
            self.node = None

    def _choose_keys(self) -> None:
        ids, names = list(self.names), list(self.names.values())
        try:
            columns = named_columns(names, self.request.columns)
            if columns is None:
                raise ValueError(no_coordinates_among(names, self.request.columns))
        except ValueError as error:
            raise InputError(f"{self.place()}: {error}") from None
        if not self.request.columns and (doubt := doubt_on_columns(names, [], columns)):
            self.notes.append(doubt)
        self.x, self.y = ids[columns[0]], ids[columns[1]]
        if "order" in names:
            self.order = ids[names.index("order")]
        if "name" in names:
            self.name_key = ids[names.index("name")]

    def keys(self) -> str:
        return f"keys {self.names[self.x]} and {self.names[self.y]}"

    def read_run(self, text: str, first: re.Match[str]) -> int:
        """Read the nodes that follow `first` in its shape, and return where they end.

        One match for a node is several times quicker than the parser's dozen calls.
        """
        keys = re.findall(r'<data key="(\w+)">', first[1])
        if self.x not in keys or self.y not in keys or len(set(keys)) < len(keys):
            return first.end()
        data = "".join(rf'\s*<data key="{key}">([^<&]*)</data>' for key in keys)
        shape = re.compile(rf'\s*<node id="([^"<&]*)">{data}\s*</node>')
        x, y = keys.index(self.x) + 2, keys.index(self.y) + 2
        order = keys.index(self.order) + 2 if self.order in keys else None
        name = keys.index(self.name_key) + 2 if self.name_key in keys else 1
        line, counted, end = self.node_line, first.start(), first.end()
        while node := shape.match(text, end):
            start, end = node.start(1), node.end()
            line += text.count("\n", counted, start)
            counted = start
            self.points.add(node[x], node[y], line)
            self.node_names.add(node[name])
            if order is not None:
                self.orders.append(node[order])
        self.lines_skipped += text.count("\n", first.end(), end)
        return end


def _read_long(reader: _Reader, text: str, first: re.Match[str]) -> None:
    reader.feed(text[: first.end()], is_last=False)
    end = reader.read_run(text, first) if len(reader.points) else first.end()
    if text.find("node", end) < 0 and text[-100:].rstrip().endswith("</graphml>"):
        return  # only edges are left, and they may be nine tenths of the file
    reader.feed(text, start=end)


def read_graphml(text: str, request: Request) -> Rows:
    node_count = text.count("<node ")
    check_count(node_count, request.name)
    reader = _Reader(request)
    first = _PLAIN_NODE.search(text, 0, 100_000) if node_count >= collecting.BATCH else None
    if first is not None and "<!" not in text[: first.start()]:  # so it is in no comment
        _read_long(reader, text, first)
    else:
        reader.feed(text)
    if len(reader.points) == 0:
        raise InputError(f"{request.name}: there are no points in it")
    notes = reader.notes
    if is_geographic(reader.names[reader.x]):
        notes.append(LON_LAT_NOTE)
    if "z" in reader.names.values() and not request.columns:
        notes.append("the key z is left out")
    rows = reader.points.rows(Source("GraphML", reader.keys()), notes)
    return in_stated_order(reader.node_names.given_to(rows), reader.orders)
