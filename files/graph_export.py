"""Writing a graph, in the format that the file's extension names."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import BinaryIO

import msgspec
import numpy as np

from ..arrays.lattice import Array, Lattice
from ..core.errors import InputError
from .disk import PathLike, atomic

_CHUNK = 1 << 18


@dataclass(frozen=True, eq=False)
class NamedGraph:
    """A graph whose vertices carry the numbers that they have in the user's file."""

    k: int
    kind: str
    points: Lattice  # in insertion order
    numbers: Array
    edges: Array  # of numbers


def named_graph(k: int, kind: str, points: Lattice, numbers: Array, edges: Array) -> NamedGraph:
    """`edges` join vertices by insertion order. They come out renamed, and sorted again."""
    if (np.diff(numbers) < 0).any():
        u, v = numbers[edges[:, 0]], numbers[edges[:, 1]]
        codes = np.minimum(u, v) << 32 | np.maximum(u, v)
        codes.sort()
        edges = np.column_stack([(codes >> 32).astype(np.int32), codes.astype(np.int32)])
    elif numbers[-1] >= len(numbers):
        edges = numbers.astype(np.int32)[edges]
    return NamedGraph(k, kind, points, numbers, edges)


def _pairs(out: BinaryIO, edges: Array, before: str, after: str) -> None:
    """`before` u,v `after` for each edge."""
    if len(edges) < _CHUNK:
        _rows(out, f"{before}%d,%d{after}", edges)
        return
    from ..fast.text import print_pairs

    around = [np.frombuffer(text.encode(), np.uint8) for text in (before, after)]
    for start in range(0, len(edges), _CHUNK):
        out.write(print_pairs(edges[start : start + _CHUNK], *around).data)


def _rows(out: BinaryIO, template: str, rows: Array) -> None:
    for start in range(0, len(rows), _CHUNK):
        chunk = rows[start : start + _CHUNK]
        out.write((template * len(chunk) % tuple(chunk.ravel().tolist())).encode())


def _csv(out: BinaryIO, graph: NamedGraph) -> None:
    out.write(b"u,v\n")
    _pairs(out, graph.edges, "", "\n")


def write_graph_json(out: BinaryIO, graph: NamedGraph) -> None:
    head = {"format": 1, "n": len(graph.points), "k": graph.k, "graph": graph.kind}
    if (np.diff(graph.numbers) < 0).any():
        head["order"] = graph.numbers.tolist()
    out.write(msgspec.json.encode(head)[:-1] + b',"edges":[')
    _pairs(out, graph.edges[:1], "[", "]")
    _pairs(out, graph.edges[1:], ",[", "]")
    out.write(b"]}\n")


def _npy(out: BinaryIO, graph: NamedGraph) -> None:
    np.save(out, graph.edges, allow_pickle=False)


def _graphml(out: BinaryIO, graph: NamedGraph) -> None:
    # Streamed, because NetworkX's writer holds the whole document. Only numbers go in.
    keys = ("x", "node", "double"), ("y", "node", "double"), ("order", "node", "long")
    head = '<?xml version="1.0" encoding="UTF-8"?>\n'
    head += '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n'
    for key, owner, kind in (*keys, ("k", "graph", "int")):
        head += f'<key id="{key}" for="{owner}" attr.name="{key}" attr.type="{kind}"/>\n'
    out.write(f'{head}<graph edgedefault="undirected"><data key="k">{graph.k}</data>\n'.encode())
    nodes = np.column_stack([graph.numbers, graph.points.floats(), np.arange(len(graph.points))])
    data = '<data key="x">%r</data><data key="y">%r</data><data key="order">%d</data>'
    _rows(out, f'<node id="%d">{data}</node>\n', nodes)
    _rows(out, '<edge source="%d" target="%d"/>\n', graph.edges)
    out.write(b"</graph>\n</graphml>\n")


_WRITERS = {".csv": _csv, ".json": write_graph_json, ".npy": _npy, ".graphml": _graphml}


def graph_writer(path: PathLike) -> Callable[[NamedGraph], None]:
    """A function that saves a graph at `path`. A bad extension is refused at once."""
    write = _WRITERS.get(Path(path).suffix.lower())
    if write is None:
        raise InputError(f"{path}: the extension must be one of {', '.join(_WRITERS)}")

    def save(graph: NamedGraph) -> None:
        with atomic(path) as out:
            write(out, graph)

    return save
