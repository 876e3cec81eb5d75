"""The messages of protocol version 1. Unknown fields are ignored on both sides.

`thetacheck vectors` publishes their schemas, where a docstring on a message would appear too.
"""

import math
import re
from codecs import BOM_UTF8
from typing import Annotated, Any, Literal, Protocol, TypeVar

import msgspec

from ..arrays.graph_kinds import KindName
from ..core.cones import Cones
from ..core.network import Memory
from ..files.numerals import clip
from ..properties.checkers.violation import Violation, ViolationError

VERSION = 1
INTEGER_BITS = 53
INTEGER_LIMIT = 2**INTEGER_BITS  # every integer sent is below this in magnitude
_MAX_ERROR_SHOWN = 2000  # characters
_LISTS = "ops", "edges", "walk", "memory"  # Go writes an empty one as null
_NO_NEXT = re.compile(rb'"next"\s*:\s*null')
HOW_TO_GIVE_UP = 'A router gives up with {"error": "its reason"}, which fails the case too'

Tier = Literal["general", "collinear", "degenerate", "precision"]
Op = Literal["build", "route", "walk", "step"]
Word = int | float | bool | None | list[Any]  # a list holds more words
Positive = Annotated[int, msgspec.Meta(ge=1)]
Reply = TypeVar("Reply")


class Place(msgspec.Struct, frozen=True):
    id: int
    x: int
    y: int


class Hello(msgspec.Struct, frozen=True, tag_field="op", tag="hello"):
    protocol: int


class Build(msgspec.Struct, frozen=True, tag_field="op", tag="build"):
    graph: KindName
    k: int
    points: list[tuple[int, int]]


class Route(msgspec.Struct, frozen=True, tag_field="op", tag="route"):
    k: int
    points: list[tuple[int, int]]
    source: int
    target: int


class Walk(msgspec.Struct, frozen=True, tag_field="op", tag="walk"):
    graph: KindName
    k: int
    points: list[tuple[int, int]]
    source: int
    target: int


class Step(msgspec.Struct, frozen=True, omit_defaults=True, tag_field="op", tag="step"):
    k: int
    at: Place
    target: Place
    neighbours: list[Place]
    memory: list[Word]
    graph: KindName = "ordered"
    vertices: list[Place] | None = None  # like `edges`, only if a locality is declared
    edges: list[tuple[int, int]] | None = None


Request = Hello | Build | Route | Walk | Step


class HelloReply(msgspec.Struct, frozen=True):
    protocol: int
    ops: list[str]
    name: str = "unnamed"
    graphs: list[str] = msgspec.field(default_factory=lambda: ["ordered"])
    cones: Cones | None = None
    k: list[int] | None = None
    max_coordinate: Positive | None = None
    max_points: Positive | None = None
    step_graphs: list[str] | None = None
    locality: Positive | None = None
    directed: bool = False


class BuildReply(msgspec.Struct, frozen=True):
    edges: list[tuple[int, int]]


class RouteReply(msgspec.Struct, frozen=True):
    walk: list[int]


class StepReply(msgspec.Struct, frozen=True):
    next: int
    memory: list[Word]

    def __post_init__(self) -> None:
        self.memory[:] = map(_tidied, self.memory)


def _tidied(word: object) -> Word:
    if isinstance(word, list):
        return [_tidied(inner) for inner in word]
    if not isinstance(word, int | float | None):
        raise ValueError(f"a word of memory must be a number, not {clip(str(word))}")
    if isinstance(word, float) and not math.isfinite(word):
        raise ValueError(f"a word of memory must be finite, not {word}")
    if isinstance(word, float) and word.is_integer() and abs(word) < INTEGER_LIMIT:
        return int(word)  # some languages write 3 as 3.0
    return word


def as_memory(words: list[Word]) -> Memory:
    """As the reference's network holds it."""
    return tuple(as_memory(word) if isinstance(word, list) else word for word in words)


class Subject(Protocol):
    """The code under test."""

    def exchange(self, line: bytes) -> bytes:
        """One reply line for one request line. Raises ViolationError if none comes."""
        ...

    def restart(self) -> None:
        """Make the next request meet a fresh process."""
        ...

    def stderr(self) -> str:
        """The end of its log. A restart keeps this until the next request."""
        ...


def encode(request: Request) -> bytes:
    """The line that carries a request."""
    return msgspec.json.encode(request) + b"\n"


HELLO_LINE = encode(Hello(VERSION))


def ask(subject: Subject, request: Request, reply_type: type[Reply]) -> Reply:
    """Raises ViolationError if the subject gives no usable reply."""
    line = subject.exchange(encode(request)).removeprefix(BOM_UTF8)
    try:
        reply = msgspec.json.decode(line)
        if isinstance(reply, dict) and reply.get("error") is not None:
            message = f"the program reports an error: {str(reply['error'])[:_MAX_ERROR_SHOWN]}"
            raise ViolationError(Violation(message, check="error"))
        return _convert(reply, reply_type)
    except (msgspec.DecodeError, ValueError, RecursionError) as error:
        subject.restart()  # it may have been a log line, with the real reply still to come
        raise ViolationError(_malformed(line, error)) from None


def read_reply(fields: object, reply_type: type[Reply]) -> Reply:
    """As `ask`, for a reply that has come already."""
    try:
        return _convert(fields, reply_type)
    except msgspec.ValidationError as error:
        raise ViolationError(_malformed(msgspec.json.encode(fields), error)) from None


def _convert(reply: object, reply_type: type[Reply]) -> Reply:
    if isinstance(reply, dict):
        for name in _LISTS:
            if name in reply and reply[name] is None:
                reply[name] = []
    return msgspec.convert(reply, reply_type, strict=False)  # some languages write 3 as 3.0


def is_unfinished(line: bytes) -> bool:
    """Whether the line opens a JSON object and leaves it open, as a pretty-printer does."""
    return looks_like_reply(line) and line.count(b"{") > line.count(b"}")


def looks_like_reply(line: bytes) -> bool:
    """Whether the line starts as a JSON object does. If not, it is probably from a log."""
    return line.lstrip().startswith(b"{")


def _malformed(line: bytes, error: Exception) -> Violation:
    shown = clip(line.decode(errors="replace").strip())
    message = f"the reply {shown} is malformed: {error}"
    if not looks_like_reply(line):
        message += ". Log to standard error only."
    elif is_unfinished(line):
        message += ". Put the whole reply on one line: do not pretty-print it."
    elif _NO_NEXT.search(line):
        message += f". {HOW_TO_GIVE_UP}"
    return Violation(message, check="malformed")
