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
from ..protocol import LIMIT, Build, Hello, Request, Route, Step

_NONE = 1 - LIMIT  # the protocol's memory has only integers


def _plain(value: Any) -> Any:
    """NumPy's numbers and arrays, and generators."""
    return value.tolist() if hasattr(value, "tolist") else list(value)


def _step(router: Router, request: Step) -> dict[str, Any]:
    at, target, *around = (
        Vertex(p.id, p.x, p.y) for p in (request.at, request.target, *request.neighbours)
    )
    edges = frozenset((min(at.id, v.id), max(at.id, v.id)) for v in around)
    memory = tuple(None if word == _NONE else word for word in request.memory)
    view = View(request.k, at, tuple(sorted([at, *around])), edges)
    to, memory = as_hop(router(view, target, memory))
    if to is None:
        return {"error": f"the router is stuck at vertex {at.id}"}
    words = [_NONE if w is None else int(w) if isinstance(w, bool) else w for w in memory]
    return {"next": to, "memory": words}


@dataclass
class Functions:
    name: str = "python"
    build: Callable[..., Any] | None = None
    build_theta: Callable[..., Any] | None = None
    walk: Callable[..., Any] | None = None
    router: Router | None = None
    _trace: str = field(default="", init=False)

    def _answer(self, request: Request) -> dict[str, Any]:
        builders = {"ordered": self.build, "theta": self.build_theta}
        match request:
            case Hello():
                ops = {
                    "build": self.build or self.build_theta,
                    "route": self.walk,
                    "step": self.router,
                }
                return {
                    "protocol": 1,
                    "name": self.name,
                    "ops": [op for op, function in ops.items() if function],
                    "graphs": [kind for kind, function in builders.items() if function],
                }
            case Build() if build := builders[request.graph]:
                graph = build(request.points, request.k)
                return {"edges": getattr(graph, "edges", graph)}
            case Route() if self.walk:
                return {
                    "walk": self.walk(request.points, request.k, request.source, request.target)
                }
            case Step() if self.router:
                return _step(self.router, request)
        return {"error": "this operation is not offered"}

    def exchange(self, line: bytes) -> bytes:
        self._trace = ""
        try:
            return msgspec.json.encode(
                self._answer(msgspec.json.decode(line, type=Request)), enc_hook=_plain
            )
        except Exception as error:
            self._trace = traceback.format_exc(limit=-3)
            return msgspec.json.encode({"error": f"{type(error).__name__}: {error}"})

    def restart(self) -> None:
        """A function in this process cannot be made to forget."""

    def stderr(self) -> str:
        return self._trace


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
    functions, out = Functions(name, build, build_theta, walk, router), sys.stdout.buffer
    with redirect_stdout(sys.stderr):
        for line in sys.stdin.buffer:
            reply = functions.exchange(line)
            print(functions.stderr(), end="", flush=True)
            out.write(reply + b"\n")
            out.flush()
