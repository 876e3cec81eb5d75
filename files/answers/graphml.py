"""The edges of a GraphML file. It may declare no entities, and nothing outside it is read."""

from array import array
from typing import NoReturn
from xml.parsers import expat

import numpy as np

from ...core.errors import InputError
from .answer import Answer, vertex_number


class _Reader:
    """Streams the document, since a tree of a large graph would not fit in memory."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.ends = array("q")
        self.graphs = 0
        self.parser = expat.ParserCreate(namespace_separator=" ")
        self.parser.StartElementHandler = self._start_element
        self.parser.StartDoctypeDeclHandler = self._refuse_doctype

    def _place(self) -> str:
        return f"{self.name}, line {self.parser.CurrentLineNumber}"

    def _refuse_doctype(self, *declaration: object) -> NoReturn:
        raise InputError(f"{self._place()}: a DOCTYPE could declare entities. Remove it.")

    def _start_element(self, tag: str, attributes: dict[str, str]) -> None:
        tag = tag.rpartition(" ")[2]
        if tag == "edge":
            for end in "source", "target":
                self.ends.append(vertex_number(attributes.get(end, ""), self._place()))
        elif tag == "graph":
            self.graphs += 1
        elif tag in ("hyperedge", "locator"):
            raise InputError(f"{self._place()}: <{tag}> is not read. List each edge as <edge>.")


def read_graphml(text: str, name: str) -> Answer:
    reader = _Reader(name)
    try:
        reader.parser.Parse(text.lstrip(), True)
    except expat.ExpatError as error:
        raise InputError(f"{name}: not readable GraphML: {error}") from None
    if reader.graphs != 1:
        raise InputError(f"{name}: expected GraphML with one <graph>, not {reader.graphs}")
    return Answer(np.array(reader.ends, np.int64).reshape(-1, 2))
