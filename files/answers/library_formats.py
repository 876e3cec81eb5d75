"""DOT, GML and Pajek, read by pydot and NetworkX. What those would pass over is refused."""

import importlib
import io
import re
from collections.abc import Callable
from contextlib import redirect_stdout
from typing import Any, NamedTuple

from ...core.errors import InputError
from ..numerals import clip
from .named_nodes import NamedGraph

_TOP = 10_000  # characters in which a format must show
_END = "end_of_the_file"
_DOT_DEFAULTS = "node", "edge", "graph", r'"\n"'  # pydot lists these among the nodes
_COMMENT = re.compile(r"(?ms)^\s*(?:#|%|//)[^\n]*|/\*.*?\*/")
_PAJEK_SECTION = re.compile(r"\*(?:edges|arcs)(?:\s+[0-9]+)?", re.I)


def _read_dot(text: str, name: str) -> NamedGraph:
    with redirect_stdout(io.StringIO()) as complaint:  # pydot prints its errors
        # It stops in silence at what it cannot parse, so a last graph shows that it got through.
        graphs = importlib.import_module("pydot").graph_from_dot_data(f"{text}\ngraph {_END} {{}}")
    if not graphs:
        raise ValueError(complaint.getvalue().strip().rpartition("\n")[2])
    if graphs.pop().get_name() != _END:
        raise ValueError("something other than a graph follows its closing brace")
    if len(graphs) != 1:
        raise ValueError(f"it holds {len(graphs)} graphs")
    graph = NamedGraph(name)
    declared: dict[str, dict[str, str]] = {}  # a node may be given its attributes in turns
    unread = list(graphs)
    while unread:
        part = unread.pop()
        unread += part.get_subgraphs()
        for node in part.get_nodes():
            if node.get_name() not in _DOT_DEFAULTS:
                attributes = {
                    key: str(value).strip('"') for key, value in node.get_attributes().items()
                }
                declared.setdefault(_dot_name(node.get_name()), {}).update(attributes)
        for edge in part.get_edges():
            for source in _dot_ends(edge.get_source()):
                for target in _dot_ends(edge.get_destination()):
                    graph.add_edge(source, target, name)
    for node_id, attributes in declared.items():
        graph.add_node(node_id, attributes, name)
    return graph


def _dot_name(node: object) -> str:
    """Without its quotes, and without a port as in `3:n`."""
    quoted = re.match(r'"((?:[^"\\]|\\.)*)"', str(node))
    return quoted[1] if quoted else str(node).partition(":")[0]


def _dot_ends(end: Any) -> list[str]:
    """One end of an edge may be a group of nodes, as in `0 -- {1 2}`."""
    if isinstance(end, str | int):
        return [_dot_name(end)]
    if end["edges"] or end["subgraphs"]:
        raise ValueError("a group at the end of an edge may hold only nodes")
    return [_dot_name(node) for node in end["nodes"]]


def _read_gml(text: str, name: str) -> NamedGraph:
    allowing_repeats = re.sub(r"(?m)^\s*graph\s*\[", r"\g<0> multigraph 1 ", text, count=1)
    parsed = importlib.import_module("networkx").parse_gml(allowing_repeats, label=None)
    graph = NamedGraph(name)
    for node, attributes in parsed.nodes(data=True):
        graph.add_node(node, attributes, name)
    for source, target in parsed.edges():
        graph.add_edge(source, target, name)
    return graph


def _read_pajek(text: str, name: str) -> NamedGraph:
    """NetworkX needs a line for each vertex, and takes every later section for pairs."""
    numbered = [(number, line.strip()) for number, line in enumerate(text.split("\n"), 1)]
    vertices: list[str] = []
    edges: list[str] = []
    count, section = 0, None
    for number, line in numbered:
        if not line or line.startswith("%") or line.lower().startswith("*network"):
            continue
        if section is None and line.lower().startswith("*vertices"):
            count, section = int(line.split()[1]), vertices
        elif _PAJEK_SECTION.fullmatch(line):
            section = edges
        elif section is None or line.startswith("*") or len(line.split()) < 2:
            raise ValueError(
                f"line {number}, {clip(line)}, is no vertex or pair of *Edges or *Arcs"
            )
        else:
            section.append(line)
    if vertices and len(vertices) != count:
        raise ValueError(f"it declares {count} vertices, and lists {len(vertices)}")
    lines = [f"*vertices {len(vertices)}", *vertices, "*arcs", *edges]
    parsed = importlib.import_module("networkx").parse_pajek(lines)
    id_of = {label: id_ for label, id_ in parsed.nodes(data="id") if id_ is not None}
    if len(id_of) < len(vertices):
        raise ValueError("two vertices have one label")
    graph = NamedGraph(name)
    for label, id_ in id_of.items():
        graph.add_node(id_, {**parsed.nodes[label], "label": label, "id": id_}, name)
    for source, target in parsed.edges():
        graph.add_edge(id_of.get(source, source), id_of.get(target, target), name)
    return graph


class LibraryFormat(NamedTuple):
    title: str
    start: re.Pattern[str]  # of a file without its comments
    parse: Callable[[str, str], NamedGraph]
    most_characters: int

    def read(self, text: str, name: str) -> NamedGraph:
        if len(text) > self.most_characters:
            raise InputError(
                f"{name}: {self.title} is read up to {self.most_characters:,} characters. "
                "Write one edge or point a line instead."
            )
        try:
            return self.parse(text, name)
        except MemoryError:
            raise
        except Exception as error:  # the libraries raise many kinds on a damaged file
            raise InputError(f"{name}: not readable {self.title}: {str(error)[:200]}") from None


_FORMATS = (
    LibraryFormat(
        "DOT",
        re.compile(r'\s*(?:strict\s+)?(?:di)?graph(?:\s+(?:"[^"]*"|\w+))?\s*\{', re.I),
        _read_dot,
        300_000,
    ),
    LibraryFormat(
        "GML",
        re.compile(r'(?:\s*(?:Creator|Version)\s+(?:"[^"]*"|\S+))*\s*graph\s*\['),
        _read_gml,
        50_000_000,
    ),
    LibraryFormat("Pajek", re.compile(r"\s*\*(?:network|vertices)", re.I), _read_pajek, 20_000_000),
)


def library_format_of(text: str) -> LibraryFormat | None:
    top = _COMMENT.sub("", text[:_TOP])
    return next((format for format in _FORMATS if format.start.match(top)), None)
