"""Python functions as a subject, in this process or behind standard input and output."""

import math
import sys
import traceback
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import redirect_stdout
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property, partial
from typing import Any

import msgspec

from ...arrays.graph_kinds import HALF_THETA6, ORDERED, THETA, KindName
from ...core.cones import DEFAULT_CONES, Cones
from ...core.network import Router, as_hop
from ...core.view import Vertex, View
from ...files.names import kind_named
from ...properties.user_code.routers import name_of_router
from ...routers.carrying import require_deterministic
from ..protocol import (
    VERSION,
    Build,
    Hello,
    Place,
    Request,
    Route,
    Step,
    Walk,
    as_memory,
)

_TRACEBACK_FRAMES = 3  # the innermost ones, which are the user's


def _as_json_value(value: Any) -> Any:
    """Turns NumPy's numbers and arrays, and generators, into what JSON can hold."""
    return value.tolist() if hasattr(value, "tolist") else list(value)


def _as_word(value: object) -> object:
    """One entry of a router's memory, as the protocol carries it."""
    if isinstance(value, tuple | list):
        return [_as_word(inner) for inner in value]
    if isinstance(value, Fraction):
        return float(value)
    if isinstance(value, float) and not math.isfinite(value):
        raise ValueError(f"a word of memory must be finite, not {value}")
    return value


def _as_vertex(place: Place) -> Vertex:
    return Vertex(place.id, place.x, place.y)


def _view(request: Step, cones: Cones) -> View:
    at = _as_vertex(request.at)
    if request.vertices is not None and request.edges is not None:
        vertices = tuple(_as_vertex(place) for place in request.vertices)
        return View(request.k, at, vertices, frozenset(request.edges), cones=cones)
    neighbours = [_as_vertex(place) for place in request.neighbours]
    edges = frozenset((min(at.id, v.id), max(at.id, v.id)) for v in neighbours)
    return View(request.k, at, tuple(sorted([at, *neighbours])), edges, cones=cones)


def _step_reply(router: Router, view: View, request: Step) -> dict[str, Any]:
    memory = as_memory(request.memory)
    next_vertex, next_memory = as_hop(router(view, _as_vertex(request.target), memory))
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
    build_half_theta6: Callable[..., Any] | None = None
    builders: Mapping[KindName, Callable[..., Any]] | None = None  # for any kind of graph
    any_walk: Callable[..., Any] | None = None
    # What `hello` declares.
    directed: bool = False
    cones: Cones | None = None
    k: Sequence[int] | None = None
    max_coordinate: int | None = None
    max_points: int | None = None
    step_graphs: Sequence[KindName] = ("ordered",)
    locality: int | None = None  # None is the router's own
    _traceback: str = field(default="", init=False)

    def __post_init__(self) -> None:
        if self.router is not None:
            require_deterministic(self.router, name_of_router(self.router))

    def exchange(self, line: bytes) -> bytes:
        """An exception in a function becomes an error reply. Lack of memory says nothing of it."""
        self._traceback = ""
        try:
            request = msgspec.json.decode(line, type=Request)
        except msgspec.DecodeError as error:
            return msgspec.json.encode({"error": f"not a request: {error}"})
        call = self._call_for(request)
        try:
            return msgspec.json.encode(call(), enc_hook=_as_json_value)
        except MemoryError:
            raise
        except Exception as error:
            self._traceback = traceback.format_exc(limit=-_TRACEBACK_FRAMES)
            return msgspec.json.encode({"error": f"{type(error).__name__}: {error}"})

    def restart(self) -> None:
        """A function in this process cannot be made to forget."""

    def stderr(self) -> str:
        """The traceback of the last request, if it raised."""
        return self._traceback

    @cached_property
    def _builders(self) -> dict[str, Callable[..., Any]]:
        """All that were given, by the name of their kind."""
        given = {ORDERED: self.build, THETA: self.build_theta, HALF_THETA6: self.build_half_theta6}
        given |= {kind_named(name): build for name, build in (self.builders or {}).items()}
        return {kind.name: build for kind, build in given.items() if build}

    def _hello_reply(self) -> dict[str, Any]:
        graphs = list(self._builders)
        ops = []
        if graphs:
            ops.append("build")
        if self.walk:
            ops.append("route")
        if self.any_walk:
            ops.append("walk")
        if self.router:
            ops.append("step")
        locality = self.locality or getattr(self.router, "locality", 1)
        declared = {
            "cones": self.cones,
            "k": self.k,
            "max_coordinate": self.max_coordinate,
            "max_points": self.max_points,
            "step_graphs": self.step_graphs if self.router or self.any_walk else None,
            "directed": self.directed or None,
            "locality": None if locality == 1 else locality,
        }
        reply = {"protocol": VERSION, "name": self.name, "ops": ops, "graphs": graphs}
        return reply | {name: value for name, value in declared.items() if value is not None}

    def _call_for(self, request: Request) -> Callable[[], dict[str, Any]]:
        """The part of the work that is the user's, so that no fault of ours is laid to them."""
        if isinstance(request, Step) and self.router:
            view = _view(request, self.cones or DEFAULT_CONES)
            return partial(_step_reply, self.router, view, request)
        return partial(self._reply, request)

    def _reply(self, request: Request) -> dict[str, Any]:
        match request:
            case Hello():
                return self._hello_reply()
            case Build() if request.graph in self._builders:
                build = self._builders[request.graph]
                graph = build(request.points, request.k)
                return {"edges": getattr(graph, "edges", graph)}
            case Route() if self.walk:
                walk = self.walk(request.points, request.k, request.source, request.target)
                return {"walk": walk}
            case Walk() if self.any_walk:
                walk = self.any_walk(request.points, request.k, request.source, request.target)
                return {"walk": walk}
        return {"error": "this operation is not offered"}


def serve(
    *,
    name: str = "python",
    build: Callable[..., Any] | None = None,
    build_theta: Callable[..., Any] | None = None,
    walk: Callable[..., Any] | None = None,
    router: Router | None = None,
    build_half_theta6: Callable[..., Any] | None = None,
    cones: Cones | None = None,
    k: int | Iterable[int] | None = None,
    max_coordinate: int | None = None,
    max_points: int | None = None,
    step_graphs: Sequence[KindName] = ("ordered",),
    locality: int | None = None,
    builders: Mapping[KindName, Callable[..., Any]] | None = None,
    any_walk: Callable[..., Any] | None = None,
    directed: bool = False,
) -> None:
    """Speak the protocol on standard input and output, for the functions given.

    They are build(points, k) → edges, walk(points, k, source, target) → vertices, and
    router(view, target, memory) → (next, memory). `builders` has a builder for any kind of graph,
    by its name. `any_walk` is as `walk`, for a router that is not A. The other
    arguments are declared in `hello`.

    >>> from thetacheck.oracle import assert_command
    >>> program = "import thetacheck as t; t.oracle.serve(builders={'ordered': t.build})"
    >>> assert_command(["python3", "-c", program], k=6, max_points=8)
    """
    if isinstance(k, int):
        k = [k]
    functions = Functions(
        name,
        build,
        build_theta,
        walk,
        router,
        build_half_theta6,
        builders,
        any_walk,
        directed=directed,
        cones=cones,
        k=None if k is None else list(k),
        max_coordinate=max_coordinate,
        max_points=max_points,
        step_graphs=step_graphs,
        locality=locality,
    )
    replies = sys.stdout.buffer
    with redirect_stdout(sys.stderr):  # what the functions print must not pass for a reply
        for line in sys.stdin.buffer:
            reply = functions.exchange(line)
            print(functions.stderr(), end="", flush=True)
            replies.write(reply + b"\n")
            replies.flush()
