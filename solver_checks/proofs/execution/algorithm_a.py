"""One hop of the real A at a vertex of a given degree, in any graph, as a theorem of the kernel."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import combinations, pairwise
from typing import Any, NamedTuple
from unittest.mock import patch

import z3

from ....core import routers
from ....core.routers import BACKTRACKED, EXPLORED, A
from ...encoding.terms import Term, all_of, any_of, both, no
from ..axioms import CLOSER, ORDER, SWEEP, VERTEX, cone, earlier, rho, root, sweep
from ..derivations import graph as facts
from ..formulas import every, implies, variable
from ..kernel import Step, by_solver, generalise
from ..statements import algorithm
from ..statements.algorithm import State, hop_to, is_move
from ..statements.graph import edge, u, v
from ..statements.walks import target
from .paths import NotExecutable, Path, explore
from .stand_ins import Number, Predicates, SymbolicView, order_of, symbolic_vertex, vertex_at

WORDS = 4
_TRUE, _FALSE = z3.BoolVal(True), z3.BoolVal(False)
_stale = variable("stale", VERTEX)  # a uᵖ that is left over from an earlier backtrack


_is_move = cache(is_move)  # many paths end in the same move


@dataclass(frozen=True)
class _Arrival:
    """How the message came to u."""

    name: str
    has_memory: bool = True
    backtracked: bool = False
    previous: Term = None

    @cached_property
    def state(self) -> State:
        previous = _stale if self.previous is None else self.previous
        return State(u, z3.BoolVal(self.has_memory), z3.BoolVal(self.backtracked), previous)

    def memory(self, path: Path) -> tuple[Any, ...]:
        if not self.has_memory:
            return ()
        previous = None if self.previous is None else Number(path, self.previous)
        state = BACKTRACKED if self.backtracked else EXPLORED
        return (*symbolic_vertex(path, root).point, previous, state)


def _arrivals(ring: Sequence[Term]) -> Iterator[_Arrival]:
    """Every memory of the right form. A backtrack comes along an edge, so uᵖ is a neighbour."""
    yield _Arrival("with no memory", has_memory=False)
    yield _Arrival("exploring")
    yield _Arrival("exploring after a backtrack", previous=_stale)
    for place, neighbour in enumerate(ring, 1):
        yield _Arrival(f"back from neighbour {place}", backtracked=True, previous=neighbour)


def _vertex_numbered(number: object) -> Term:
    if isinstance(number, Number):
        return number.vertex
    if order_of(number) != 0:
        raise NotExecutable(f"it names vertex {number}, whatever the graph")
    return root


def _is_legal(before: State, next_hop: object, memory: tuple[Any, ...]) -> Term:
    """The reply is a move of the model, with no memory or four words. Or the model has no move."""
    if next_hop is None:
        return every(VERTEX, lambda b: no(hop_to(before, b)))
    there = _vertex_numbered(next_hop)
    if not memory:
        return _is_move(before, State(there, _FALSE, _FALSE, _stale))
    if len(memory) != WORDS or memory[3] not in (EXPLORED, BACKTRACKED):
        raise NotExecutable("its memory is not a point, a vertex number and a bit")
    previous = _stale if memory[2] is None else _vertex_numbered(memory[2])
    after = State(there, _TRUE, _TRUE if memory[3] == BACKTRACKED else _FALSE, previous)
    return both(vertex_at(memory[:2]) == root, _is_move(before, after))


def _run(router: A, ring: Sequence[Term], arrival: _Arrival, path: Path) -> Term:
    """What must be true for this path through the router to be right."""
    view: Any = SymbolicView(path, u, ring, router.sweep)
    predicates = Predicates(path, view.k, view.turn)
    stand_ins = {name: getattr(predicates, name) for name in Predicates.NAMES}
    memory = arrival.memory(path)
    with patch.dict(vars(routers), stand_ins):
        try:
            accepts = router.accepts(view, memory)
            next_hop, new_memory = router(view, symbolic_vertex(path, target), memory)
        except (AttributeError, LookupError, TypeError, ValueError) as error:
            raise NotExecutable(f"it raises {type(error).__name__}: {error}") from None
    before = arrival.state
    return both(
        before.going_up == accepts, _is_legal(before, next_hop, new_memory), *path.requirements
    )


def _neighbourhood(router: A, ring: Sequence[Term]) -> Term:
    """u has exactly these neighbours, and they are named in sweep order."""
    return both(
        algorithm.pruning == router.prune,
        every(VERTEX, lambda b: edge(u, b) == any_of(b == neighbour for neighbour in ring)),
        *(edge(u, neighbour) for neighbour in ring),
        *(sweep(u, one, other) for one, other in pairwise(ring)),
    )


def _consequences(ring: Sequence[Term]) -> list[Term]:
    """Some of what that implies. It only spares the search the paths that cannot occur."""
    vertices = [u, *ring]
    known = [rho(root) == 0, z3.Distinct([rho(vertex) for vertex in vertices])]
    known += [both(rho(vertex) >= 0, (rho(vertex) == 0) == (vertex == root)) for vertex in vertices]
    for one, other in combinations(ring, 2):
        known.append(
            implies(both(earlier(one, u), earlier(other, u)), cone(u, one) != cone(u, other))
        )
    return known


class Executed(NamedTuple):
    step: Step  # that each path is right, and that the paths cover every case
    paths: int


def _execute_case(router: A, ring: Sequence[Term], arrival: _Arrival) -> Executed:
    followed = list(explore(lambda path: _run(router, ring, arrival, path), _consequences(ring)))
    some_right_path = any_of(all_of([*path.conditions, right]) for path, right in followed)
    position = arrival.state.sweep_position
    cited = [
        generalise([v], algorithm.explores.meaning(*position, v)),
        generalise([v], algorithm.backtracks.meaning(*position, v)),
        generalise([v], algorithm.candidate.meaning(u, v)),
        generalise([v], facts.step_is_that_edge(u, v)),
        generalise([v], facts.in_triangle(u, v)),
        facts.parent_exists(u),
        facts.made_is_earlier,
        facts.one_edge_per_cone,
        CLOSER,
        ORDER,
        SWEEP,
    ]
    name = f"at degree {len(ring)}, {arrival.name}, the code takes a move of the model"
    formula = implies(_neighbourhood(router, ring), some_right_path)
    return Executed(by_solver(name, formula, cited), len(followed))


@cache
def execute(router: A, most_neighbours: int) -> Executed:
    """Run the router at each degree up to this one. Raises NotExecutable."""
    cases = []
    for degree in range(1, most_neighbours + 1):
        ring = [variable(f"neighbour_{place}", VERTEX) for place in range(1, degree + 1)]
        cases += [_execute_case(router, ring, arrival) for arrival in _arrivals(ring)]
    steps = [case.step for case in cases]
    whole = by_solver("the code is the model", all_of(step.formula for step in steps), steps)
    return Executed(whole, sum(case.paths for case in cases))
