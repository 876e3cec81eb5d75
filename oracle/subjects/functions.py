"""Python functions as a subject, in this process or behind standard input and output."""

import sys
import traceback
from collections.abc import Callable
from contextlib import redirect_stdout
from dataclasses import dataclass, field
from typing import Any

import msgspec

from ...core.network import Router, as_hop
from ...core.view import Vertex, View
from ..protocol import INTEGER_LIMIT, VERSION, Build, Hello, Place, Request, Route, Step

_WORD_FOR_NONE = 1 - INTEGER_LIMIT  # the protocol's memory has only integers
_TRACEBACK_FRAMES = 3  # the innermost ones, which are the user's


def _as_json_value(value: Any) -> Any:
    """Turns NumPy's numbers and arrays, and generators, into what JSON can hold."""
    return value.tolist() if hasattr(value, "tolist") else list(value)


def _as_word(value: object) -> object:
    """One entry of a router's memory, as the protocol carries it."""
    if value is None:
        return _WORD_FOR_NONE
    if isinstance(value, bool):
        return int(value)
    return value


def _as_vertex(place: Place) -> Vertex:
    return Vertex(place.id, place.x, place.y)


def _view(request: Step) -> View:
    at = _as_vertex(request.at)
    neighbours = [_as_vertex(place) for place in request.neighbours]
    edges = frozenset((min(at.id, v.id), max(at.id, v.id)) for v in neighbours)
    return View(request.k, at, tuple(sorted([at, *neighbours])), edges)


def _step_reply(router: Router, request: Step) -> dict[str, Any]:
    memory = tuple(None if word == _WORD_FOR_NONE else word for word in request.memory)
    next_vertex, next_memory = as_hop(router(_view(request), _as_vertex(request.target), memory))
    if next_vertex is None:
        return {"error": f"the router is stuck at vertex {request.at.id}"}
    return {"next": next_vertex, "memory": [_as_word(value) for value in next_memory]}


@dataclass
class Functions:
    """A subject that offers an operation for each function that it is given."""

    name: str = "python"
    build: Callable[..., Any] | None = None
    build_theta: Callable[..., Any] | None = None
    walk: Callable[..., Any] | None = None
    router: Router | None = None
    _traceback: str = field(default="", init=False)

    def exchange(self, line: bytes) -> bytes:
        """An exception in a function becomes an error reply."""
        self._traceback = ""
        try:
            request = msgspec.json.decode(line, type=Request)
            return msgspec.json.encode(self._reply(request), enc_hook=_as_json_value)
        except Exception as error:
            self._traceback = traceback.format_exc(limit=-_TRACEBACK_FRAMES)
            return msgspec.json.encode({"error": f"{type(error).__name__}: {error}"})

    def restart(self) -> None:
        """A function in this process cannot be made to forget."""

    def stderr(self) -> str:
        """The traceback of the last request, if it raised."""
        return self._traceback

    def _builders(self) -> dict[str, Callable[..., Any]]:
        """The builders that were given, by kind of graph."""
        builders = {"ordered": self.build, "theta": self.build_theta}
        return {kind: build for kind, build in builders.items() if build}

    def _hello_reply(self) -> dict[str, Any]:
        graphs = list(self._builders())
        ops = []
        if graphs:
            ops.append("build")
        if self.walk:
            ops.append("route")
        if self.router:
            ops.append("step")
        return {"protocol": VERSION, "name": self.name, "ops": ops, "graphs": graphs}

    def _reply(self, request: Request) -> dict[str, Any]:
        match request:
            case Hello():
                return self._hello_reply()
            case Build() if request.graph in self._builders():
                build = self._builders()[request.graph]
                graph = build(request.points, request.k)
                return {"edges": getattr(graph, "edges", graph)}
            case Route() if self.walk:
                walk = self.walk(request.points, request.k, request.source, request.target)
                return {"walk": walk}
            case Step() if self.router:
                return _step_reply(self.router, request)
        return {"error": "this operation is not offered"}


def serve(
    *,
    name: str = "python",
    build: Callable[..., Any] | None = None,
    build_theta: Callable[..., Any] | None = None,
    walk: Callable[..., Any] | None = None,
    router: Router | None = None,
) -> None:
    """Speak the protocol on standard input and output, for the functions given.

    They are build(points, k) → edges, walk(points, k, source, target) → vertices, and
    router(view, target, memory) → (next, memory).
    """
    functions = Functions(name, build, build_theta, walk, router)
    replies = sys.stdout.buffer
    with redirect_stdout(sys.stderr):  # what the functions print must not pass for a reply
        for line in sys.stdin.buffer:
            reply = functions.exchange(line)
            print(functions.stderr(), end="", flush=True)
            replies.write(reply + b"\n")
            replies.flush()
