"""The witness format: a concrete instance that `replay` re-checks with no solver."""

from collections.abc import Sequence
from typing import Annotated, Any, Literal, cast

import msgspec
from msgspec.structs import replace

from ..arrays.graph_kinds import KINDS, ORDERED, GraphKind, KindName
from ..arrays.lattice import as_lattice
from ..core.cones import DEFAULT_CONES, Cones, turn_of
from ..core.errors import InputError
from ..core.graph import Graph
from ..core.points import Point, as_points, integer_points
from .decoding import decode
from .disk import TOO_DEEP, PathLike, display_name, parse_versioned, read_bytes, write_json
from .limits import FAST_ABOVE, MAX_K, MAX_STATES, MAX_WITNESS_POINTS, check_size
from .names import kind_named, needs_a_built_in_kind
from .potential import Potential

Index = Annotated[int, msgspec.Meta(ge=0)]
Points = Annotated[list[tuple[int, int]], msgspec.Meta(min_length=1, max_length=MAX_WITNESS_POINTS)]

_ABOUT_ANY_GRAPH = "conjecture", "stretch", "routing-ratio", "router-fails"
_NUMPY_MAGIC = b"\x93NUMPY"
_HEAD_BYTES = 64  # a JSON object opens within these, in any encoding


class Instance(msgspec.Struct, frozen=True, omit_defaults=True):
    """Points in insertion order, and one message.

    >>> Instance([(0, 0), (1, 5)], source=1, target=0).points
    [(0, 0), (1, 5)]
    """

    points: Points
    source: Index
    target: Index
    walk: list[int] | None = None  # recorded where the router is not built in
    edges: list[tuple[int, int]] | None = None  # what a judged program answered
    memories: list[list[Any]] | None = None  # what it held at each vertex of `walk`
    named: dict[str, Index] | None = None  # a conjecture's vertices, by its parameters
    asked: list[tuple[int, int]] | None = None  # the edges between those that it asked about
    asked_cones: list[tuple[int, int]] | None = None  # and the cones: (apex, a vertex in it)
    asked_triangles: list[tuple[int, int]] | None = None  # and the canonical triangles
    own_edges: list[tuple[Index, Index]] | None = None  # of a user's kind, to draw. See `built_by`.

    @classmethod
    def of(cls, points: Sequence[Point], source: int, target: int) -> "Instance":
        """An instance of these points, scaled to integers."""
        return cls(integer_points(points), source, target)


class TableRow(msgspec.Struct, frozen=True, omit_defaults=True):
    """A routing table's entry, for the view that vertex `at` has in graphs[graph]."""

    graph: Index
    at: Index
    target: Index
    next: Index
    state: Index = 0  # of the memory, before the hop and after it
    next_state: Index = 0


class EarlierRequest(msgspec.Struct, frozen=True, omit_defaults=True):
    """A request of the oracle's protocol, and how often in a row it is sent."""

    request: dict[str, Any]
    times: Annotated[int, msgspec.Meta(ge=1)] = 1


class Judged(msgspec.Struct, frozen=True, omit_defaults=True):
    """How the oracle came to fail a program."""

    case: str
    op: Literal["build", "route", "walk", "step"]
    tier: Literal["general", "collinear", "degenerate", "precision"]
    check: str
    exact: bool
    earlier: list[EarlierRequest] = []  # what a fresh process must be asked first
    unsupported_k: bool = False  # the program seemed to be meant for other k


class Witness(msgspec.Struct, frozen=True, kw_only=True, omit_defaults=True):
    """One or more graphs that show `claim`. Which optional fields it has depends on the claim.

    >>> Witness(format=1, claim="stretch", k=8, graphs=[Instance([(0, 0), (1, 5)], 1, 0)]).graph
    'ordered'
    """

    format: Literal[1]
    claim: str
    k: Annotated[int, msgspec.Meta(ge=2, le=MAX_K)]
    graphs: Annotated[list[Instance], msgspec.Meta(min_length=1)]
    locality: Annotated[int, msgspec.Meta(ge=1)] | None = None
    graph: str = "ordered"  # a built-in kind, or the name of the user's own
    cones: Cones = DEFAULT_CONES
    router: str | None = None
    value: int | str | None = None  # hops, or a lower bound on a ratio as decimal text
    table: list[TableRow] | None = None
    implementation: str | None = None  # set when `claim` is a property that this subject broke
    message: str | None = None
    oracle: Judged | None = None
    states: Annotated[int, msgspec.Meta(ge=1, le=MAX_STATES)] | None = None  # of the memory
    conjecture: str | None = None  # the name of the user's conjecture that it refutes
    numbers: str | None = None  # the form in which a property's subject got the points
    potential: Potential | None = None  # it bounds the stretch by `value`, for every n
    base: KindName | None = None  # of a user's kind of graph
    seed: int | None = None  # of a randomised router's run


def witness_in(data: bytes, path: PathLike) -> Witness | None:
    """The witness in a file's bytes, or None if they are not meant as one.

    The `--json` output of a command, and a sweep result, hold theirs under "witness".
    """
    if not _may_be_json_object(data):
        return None
    name = display_name(path)
    text = decode(data, name)
    try:
        fields = msgspec.json.decode(text, type=dict[str, msgspec.Raw])
    except RecursionError:
        raise InputError(f"{name}: {TOO_DEEP}") from None
    except msgspec.DecodeError:
        return None
    if "witness" in fields:
        inner_text = bytes(fields["witness"]).decode()
        if inner_text == "null":
            raise InputError(f"{name}: this result has no witness")
        return _parse_witness(inner_text, name)
    if "graphs" in fields:
        return _parse_witness(text, name)
    return None


def _may_be_json_object(data: bytes) -> bool:
    """A .npy file has a brace in its header too."""
    return b"{" in data[:_HEAD_BYTES] and not data.startswith(_NUMPY_MAGIC)


def _parse_witness(text: str, name: str) -> Witness:
    witness = parse_versioned(text, name, Witness, "a witness")
    try:
        kind_of(witness)
    except InputError as error:
        raise InputError(f"{name}: not a witness: {error}") from None
    return witness


def read_witness(path: PathLike) -> Witness:
    """Raises InputError, naming the field, unless the file is a well-formed witness.

    >>> read_witness("examples/stretch.json").claim
    'stretch'
    """
    data = read_bytes(path)
    witness = witness_in(data, path)
    if witness is not None:
        return witness
    # It does not look like one. Parsing it all the same gives the error that says why.
    name = display_name(path)
    return _parse_witness(decode(data, name), name)


def write_witness(path: PathLike, witness: Witness) -> None:
    """Write a witness as JSON, atomically.

    >>> write_witness("copy.json", read_witness("examples/stretch.json"))
    """
    write_json(path, witness)


def kind_of(witness: Witness) -> GraphKind:
    """Of a user's kind, a file gives only the name and the base. That is enough to draw it."""
    if witness.graph in KINDS or witness.base is None:
        return kind_named(witness.graph)
    if witness.claim not in _ABOUT_ANY_GRAPH or witness.oracle or witness.potential:
        raise InputError(f"{witness.claim}: {needs_a_built_in_kind(witness.graph)}")
    base = KINDS[witness.base]
    return GraphKind(
        name=cast(KindName, witness.graph),
        title=f"graph {witness.graph}",
        summary="",
        base=witness.base,
        by_distance=base.by_distance,
        router=base.router,
    )


def built_by(kind: GraphKind | None, witness: Witness) -> Witness:
    """With the edges that the user's kind gives now. No verdict may rest on recorded ones.

    Raises InputError unless `kind` is the witness's. A built-in one may be left out.
    """
    if kind is None and witness.graph not in KINDS:
        raise InputError(f"the witness is about the graph {witness.graph!r}. Pass it with --graph.")
    if kind is not None and kind.name != witness.graph:
        raise InputError(f"the witness is about the graph {witness.graph!r}, and not {kind.name!r}")
    if kind is None or kind.is_built_in:
        return witness
    graphs = (
        kind.reference_graph(each.points, witness.k, witness.cones) for each in witness.graphs
    )
    instances = [
        replace(instance, own_edges=list(graph.edges))
        for instance, graph in zip(witness.graphs, graphs, strict=True)
    ]
    return replace(witness, graphs=instances, base=kind.base)


def _recorded_graph(witness: Witness, instance: Instance) -> Graph:
    if instance.own_edges is None:
        raise InputError(f"it records no edges. Pass the graph {witness.graph!r} with --graph.")
    if any(u >= v or v >= len(instance.points) for u, v in instance.own_edges):
        raise InputError("own_edges must be pairs of its points, with the lower one first")
    edges = tuple(sorted(set(instance.own_edges)))
    return Graph(witness.k, as_points(instance.points), edges, witness.cones)


def is_compiled(witness: Witness, instance: Instance) -> bool:
    """Whether the fast engine builds this graph, since the reference would take minutes."""
    return witness.graph == ORDERED.name and len(instance.points) > FAST_ABOVE


def _compiled_graph(points: Sequence[Point], k: int, cones: Cones) -> Graph:
    from ..fast.build import build

    check_size(len(points), k)
    built = build(as_lattice(points).xy, k, turn=turn_of(cones, k), kind=ORDERED)
    return Graph(k, tuple(points), tuple((u, v) for u, v in built.edges.tolist()), cones)


def _graph_of(witness: Witness, kind: GraphKind, instance: Instance) -> Graph:
    if not kind.is_built_in:
        return _recorded_graph(witness, instance)
    build = _compiled_graph if is_compiled(witness, instance) else kind.reference_graph
    return build(instance.points, witness.k, witness.cones)


def graphs_of(witness: Witness, most: int | None = None) -> list[Graph]:
    """The witness's graphs, or the first `most` of them.

    Raises InputError on a malformed one.
    """
    kind = kind_of(witness)
    graphs = []
    for index, instance in enumerate(witness.graphs[:most]):
        try:
            if max(instance.source, instance.target) >= len(instance.points):
                raise InputError("its source or target is not one of its points")
            if any(vertex >= len(instance.points) for vertex in (instance.named or {}).values()):
                raise InputError("a named vertex is not one of its points")
            for u, v in *(instance.asked_cones or ()), *(instance.asked_triangles or ()):
                if u == v or min(u, v) < 0 or max(u, v) >= len(instance.points):
                    raise InputError(f"({u}, {v}) is no cone or triangle of its points")
            graphs.append(_graph_of(witness, kind, instance))
        except InputError as error:
            raise InputError(f"graphs[{index}]: {error}") from None
    return graphs
