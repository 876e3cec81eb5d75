"""The edges of a GraphML file. It may declare no entities, and nothing outside it is read."""

from array import array

import numpy as np

from ...core.errors import InputError
from ..safe_xml import XmlReader
from .answer import Answer, vertex_number


class _Reader(XmlReader):
    def __init__(self, name: str) -> None:
        super().__init__(name, "GraphML")
        self.ends = array("q")
        self.graphs = 0
        self.parser.StartElementHandler = self._start_element

    def _start_element(self, tag: str, attributes: dict[str, str]) -> None:
        tag = tag.rpartition(" ")[2]
        if tag == "edge":
            for end in "source", "target":
                self.ends.append(vertex_number(attributes.get(end, ""), self.place()))
        elif tag == "graph":
            self.graphs += 1
        elif tag in ("hyperedge", "locator"):
            raise InputError(f"{self.place()}: <{tag}> is not read. List each edge as <edge>.")


def read_graphml(text: str, name: str) -> Answer:
    reader = _Reader(name)
    reader.feed(text)
    if reader.graphs != 1:
        raise InputError(f"{name}: expected GraphML with one <graph>, not {reader.graphs}")
    return Answer(np.array(reader.ends, np.int64).reshape(-1, 2))
