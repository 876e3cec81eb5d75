"""Where a search for a large ratio starts: at the user's witness, or at a shipped record."""

from fractions import Fraction
from typing import NamedTuple

import numpy as np

from ...arrays.lattice import Array
from ...core.cones import DEFAULT_CONES
from ...core.errors import InputError
from ...core.network import Router
from ...files.witness import Instance, Witness, built_by, graphs_of
from ...properties.user_code.routers import RouterCrash
from ..measuring import measure
from ..question import Question
from .shipped import RECORDS, value_of, witness_of

_FARTHEST = 10**12  # from t, in units of |st|


class Start(NamedTuple):
    origin: str  # in words
    graphs: list[Instance]
    witness: Witness | None  # measured for the question; None where `measure` gives no ratio

    def in_floats(self) -> Array:
        """At [graph, vertex], a point (x, y). t is at the origin, and s about a unit away."""
        points = np.array([_from_target(instance) for instance in self.graphs], float)
        return points / np.hypot(*points[0, self.graphs[0].source])

    def or_better(self, found: Witness | None) -> Witness | None:
        """A search never ends below its start."""
        if self.witness is None or (found is not None and value_of(found) > value_of(self.witness)):
            return found
        return self.witness

    def outcome(self, result: Witness) -> str:
        """For an answer's detail."""
        if self.witness is None:
            return f"started from {self.origin}"
        verb = "found nothing better" if result is self.witness else "improved on it"
        return f"started from {self.origin}, of value {self.witness.value}, and {verb}"


def start_of(
    question: Question,
    given: Witness | None = None,
    *,
    fresh: bool = False,
    router: Router | None = None,
) -> Start | None:
    """The given start, or else the best record within the question's sizes. Raises InputError."""
    if given is not None:
        if fresh:
            raise InputError("a fresh search starts from no witness. Give --start or --fresh.")
        _require_usable(question, given)
        return _measured("the given witness", question, given.graphs, router)
    if fresh:
        return None
    asked = question.witness([])
    witnesses = [witness_of(record) for record in RECORDS if record.is_about(asked)]
    fitting = [witness for witness in witnesses if _excess(question, witness) is None]
    if not fitting:
        return None
    return _measured("the shipped record", question, max(fitting, key=value_of).graphs, router)


def _measured(
    origin: str, question: Question, graphs: list[Instance], router: Router | None
) -> Start:
    """Only the points and the ends are taken over: no stated value is trusted."""
    try:
        measured = measure(question.witness(graphs), router, question.kind)
    except RouterCrash:  # the search meets it again, and reports it with a witness
        measured = None
    return Start(origin, graphs, None if measured is None else measured.witness)


def _excess(question: Question, witness: Witness) -> str | None:
    """How the witness is larger than the question allows, if it is."""
    points = max(len(instance.points) for instance in witness.graphs)
    if points > question.max_points:
        return (
            f"it has {points:,} points, so -n must be at least that, and not {question.max_points}"
        )
    graphs = len(witness.graphs)
    if question.locality is None and graphs > 1:
        search = "stretch" if question.router is None else "ratio"
        return f"it has {graphs:,} graphs, and search {search} takes one"
    if graphs > question.max_graphs:
        return f"it has {graphs:,} graphs, so --graphs must be at least that"
    return None


def _require_usable(question: Question, witness: Witness) -> None:
    try:
        excess = _excess(question, witness)
        if excess is not None:
            raise InputError(excess)
        if witness.cones != DEFAULT_CONES:
            raise InputError(f"it has {witness.cones} cones, and a search has {DEFAULT_CONES} ones")
        asked = built_by(question.kind, question.witness(witness.graphs))
        graphs_of(asked)  # it refuses a malformed graph
        _require_one_message(witness.graphs)
    except InputError as error:
        raise InputError(f"cannot start from this witness: {error}") from None


def _require_one_message(graphs: list[Instance]) -> None:
    if len({len(instance.points) for instance in graphs}) > 1:
        raise InputError("its graphs differ in their numbers of points")
    sources = {(instance.source, instance.points[instance.source]) for instance in graphs}
    targets = {(instance.target, instance.points[instance.target]) for instance in graphs}
    if len(sources) > 1 or len(targets) > 1:
        raise InputError("its graphs differ in their source or their target")
    if graphs[0].source == graphs[0].target:
        raise InputError("its source is its target, so there is no ratio")
    for instance in graphs:
        if any(max(abs(x), abs(y)) > _FARTHEST for x, y in _from_target(instance)):
            raise InputError(f"a point is over {_FARTHEST:.0e} times as far from t as s is")


def _from_target(instance: Instance) -> list[tuple[Fraction, Fraction]]:
    """The points as seen from t, in units of the larger coordinate of s."""
    target_x, target_y = instance.points[instance.target]
    offsets = [(x - target_x, y - target_y) for x, y in instance.points]
    unit = max(map(abs, offsets[instance.source]))
    return [(Fraction(x, unit), Fraction(y, unit)) for x, y in offsets]
