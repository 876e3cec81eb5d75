"""The scenes that show a witness, and their caption."""

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple

from ..arrays.graph_kinds import ORDERED
from ..arrays.lattice import as_lattice
from ..core.graph import Graph
from ..core.network import Router
from ..core.routers import A, spanning_tree
from ..files.witness import Instance, Witness, graphs_of, kind_of
from ..routers import BUILT_IN
from ..routers.carrying import DEFAULT_SEED, carry, is_randomised
from .reasons.choosing import ABOUT_A_GAME, ABOUT_STRETCH, with_reasons
from .reasons.reason import Reason, Subject, rows_of
from .reasons.wrong_edges import with_answered_edges
from .scene import Scene, graph_title

MAX_PANELS = 6
MAX_PICTURED_POINTS = 600  # in a report or a notebook, which draw without being asked to
_MAX_WALK_SPELT_OUT = 20  # vertices
_ROUTER_OF_CLAIM = {
    "hop-bound": "a",
    "near-not-competitive": "near",
    "not-competitive": "a",
    "sweep-by-angle": "a-angle-only",
    "theta-routing-fails": "theta",
    "theta-routing-ratio-printed": "theta",
}
_WITHOUT_A_MESSAGE = "routing-table", "state-table"


class WitnessFigure(NamedTuple):
    scenes: list[Scene]
    caption: str


def witness_scenes(
    witness: Witness, router: Router | None = None, *, tree: bool = False
) -> WitnessFigure:
    """A scene for each of its first graphs. Raises InputError on a malformed witness.

    `router` takes the place of the witness's own, and `tree` shows T.
    """
    if router is None:
        router = router_of(witness)
    family = [
        Subject(
            witness,
            graph,
            instance.source,
            instance.target,
            _walk(witness, instance, graph, router),
        )
        for graph, instance in zip(graphs_of(witness, MAX_PANELS), witness.graphs, strict=False)
    ]
    scenes = []
    sentences = [_stated_facts(witness)]
    for number, subject in enumerate(family):
        scene, sentence = _explained_scene(family, number, router)
        if (tree or witness.claim == "hop-bound") and scene.kind is ORDERED:
            scene = _with_tree(scene, subject.graph)
        scenes.append(replace(scene, title=_title(family, number)))
        sentences.append(sentence)
    walk = family[0].walk
    if len(family) == 1 and scenes[0].repeats_a_hop and len(walk) <= _MAX_WALK_SPELT_OUT:
        sentences.insert(1, f"The walk is {', '.join(map(str, walk))}.")
    if witness.router is not None and not walk:
        sentences.append("No walk is recorded: pass --router to draw it.")
    return WitnessFigure(scenes, " ".join(dict.fromkeys(filter(None, sentences))))


def router_name_of(witness: Witness) -> str | None:
    """The router that the witness names, or that its claim is about. It may be a user's."""
    return witness.router or _ROUTER_OF_CLAIM.get(witness.claim)


def router_of(witness: Witness) -> Router | None:
    """That router, if it is built in."""
    name = router_name_of(witness)
    return None if name is None else BUILT_IN.get(name)


def seed_of(witness: Witness, router: Router) -> int | None:
    """That with which this router is run on the witness, if it is randomised."""
    return (witness.seed or DEFAULT_SEED) if is_randomised(router) else None


def _recorded_walk(instance: Instance, graph: Graph) -> list[int]:
    """The walk that a program answered, without any vertex that the graph lacks."""
    return [v for v in instance.walk or () if 0 <= v < graph.n]


def _walk(
    witness: Witness, instance: Instance, graph: Graph, router: Router | None
) -> Sequence[int]:
    if router is None:
        return _recorded_walk(instance, graph)
    return carry(
        graph, router, instance.source, instance.target, seed=witness.seed or DEFAULT_SEED
    ).walk


def _explained_scene(family: Sequence[Subject], number: int, router: Router | None) -> Reason:
    witness, graph, source, target, walk = family[number]
    scene = Scene(
        graph.k,
        as_lattice(graph.points),
        rows_of(graph.edges),
        title="",
        orientation=graph.cones,
        kind=kind_of(witness),
    )
    answered = witness.graphs[number].edges
    if answered is not None:
        return with_answered_edges(scene, family[number], answered)
    if walk:
        should_follow_a = witness.oracle is not None and witness.oracle.op == "route"
        if should_follow_a and router is None:
            scene = _with_tree(scene, graph)
        has_phases = should_follow_a if router is None else isinstance(router, A)
        scene = scene.with_walk(walk, source, target, phases=has_phases)
    elif witness.claim not in _WITHOUT_A_MESSAGE and witness.implementation is None:
        scene = replace(scene, source=source, target=target)
    return with_reasons(scene, family, number)


def _with_tree(scene: Scene, graph: Graph) -> Scene:
    return replace(scene, tree=rows_of(spanning_tree(graph)))


def _title(family: Sequence[Subject], number: int) -> str:
    witness, graph, source, target, walk = family[number]
    if len(family) == 1 and witness.claim not in ABOUT_A_GAME:
        return graph_title(kind_of(witness), graph.k, graph.n, graph.cones)
    name = "LR"[number] if _is_lr_pair(witness) else f"Graph {number}"
    if witness.claim in ABOUT_A_GAME and len(walk) > 1 and source != target:
        points = witness.graphs[number].points
        length = sum(_distance(points[u], points[v]) for u, v in pairwise(walk))
        return f"{name}: a walk of {length / _distance(points[source], points[target]):.3f} |st|"
    return name


def _distance(p: tuple[int, int], q: tuple[int, int]) -> Decimal:
    """In decimals, since a witness's integers may be too large for floats."""
    return Decimal((p[0] - q[0]) ** 2 + (p[1] - q[1]) ** 2).sqrt()


def _is_lr_pair(witness: Witness) -> bool:
    about_lr = witness.claim.startswith("lr-") and witness.claim != "lr-minimal"
    return about_lr and len(witness.graphs) == 2


def _stated_facts(witness: Witness) -> str:
    """What the witness states. Drawing it does not check that; `replay` does."""
    if witness.conjecture is not None:
        quoted = f": “{witness.message}”" if witness.message else "."
        return f"A counterexample to {witness.conjecture}{quoted}"
    facts = []
    if len(witness.graphs) > 1 or witness.claim in ABOUT_A_GAME:  # the titles then leave it out
        n = max(len(instance.points) for instance in witness.graphs)
        facts.append(graph_title(kind_of(witness), witness.k, n, witness.cones))
    if witness.implementation:
        facts.append(witness.implementation)
    if witness.message:
        facts.append(witness.message.removesuffix("."))
    if witness.router:
        facts.append(f"router {witness.router}")
    if witness.seed is not None:
        facts.append(f"seed {witness.seed}")
    if witness.states:
        facts.append(f"{witness.states} states")
    if witness.value:
        facts.append(_value(witness))
    if len(witness.graphs) > MAX_PANELS:
        facts.append(f"the first {MAX_PANELS} of {len(witness.graphs):,} graphs")
    return f"{witness.claim}: {'; '.join(facts)}." if facts else f"{witness.claim}."


def _value(witness: Witness) -> str:
    if witness.claim == "hop-bound":
        return f"{witness.value} hops"
    if witness.potential is not None:
        paths = " along directed paths" if witness.potential.directed else ""
        return f"stretch at most {witness.value}{paths}, for every n"
    measure = "stretch" if witness.claim in ABOUT_STRETCH else "ratio"
    return f"{measure} at least {witness.value}"
