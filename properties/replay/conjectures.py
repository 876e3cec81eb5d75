"""The witness that a user's conjecture is false. Its file names the conjecture, and has no code."""

from collections.abc import Mapping, Sequence

from ...core.errors import InputError
from ...files.witness import Witness, built_by, graphs_of
from ..conjectures.calling import Misbehaved, calling
from ..conjectures.declaring import Conjecture
from ..conjectures.graph import ConjectureGraph
from ..conjectures.margin import Margin
from ..conjectures.own_kinds import reading_of_points
from ..inputs.shapes import Pair
from .kind import Replay

CLAIM = "conjecture"


def _names_in_words(named: Mapping[str, int]) -> str:
    names = ", ".join(f"{name} = {vertex}" for name, vertex in named.items())
    return f", with {names}" if named else ""


def instance_in_words(points: Sequence[Pair], named: Mapping[str, int]) -> str:
    return " ".join(f"({x},{y})" for x, y in points) + _names_in_words(named)


def replay_conjecture(witness: Witness, conjecture: Conjecture | None) -> Replay:
    if conjecture is None:
        raise InputError(
            f"the witness is about the conjecture {witness.conjecture!r}. "
            "Pass its file with --conjecture."
        )
    if (witness.graph, witness.cones) != (conjecture.kind.name, conjecture.cones):
        about = f"the {conjecture.kind.title} with {conjecture.cones} cones"
        return Replay(False, f"{conjecture.name} is about {about}, and the witness is not")
    graphs_of(built_by(conjecture.kind, witness))  # it refuses a malformed witness
    instance = witness.graphs[0]
    named = instance.named or {}
    if named.keys() != set(conjecture.parameters):
        return Replay(False, f"{conjecture.name} has other parameters than the witness names")
    reading = reading_of_points(instance.points, conjecture.kind, witness.k, witness.cones)
    named = {name: named[name] for name in conjecture.parameters}
    vertices = list(named.values())
    try:
        with calling() as caller:
            holds = caller.explained_truth(conjecture.function, ConjectureGraph(reading), vertices)
            margin = Margin(conjecture.function, caller)
            doubt = None if holds else margin.doubt(reading, vertices, holds=False)
    except Misbehaved as error:
        raise InputError(f"{conjecture.name}: {error}") from None
    message = f"{conjecture.name} is {str(holds).lower()} here{_names_in_words(named)}"
    if doubt is not None:
        return Replay(False, f"{message}, but that may come from {doubt.text}")
    if witness.k not in conjecture.ks:
        message += f", though it is not declared for k = {witness.k}"
    return Replay(not holds, message)
