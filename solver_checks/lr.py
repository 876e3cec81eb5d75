"""Confirming L and R for one k and h, with exact constants."""

from collections.abc import Iterator
from fractions import Fraction
from typing import Any

import msgspec

from ..core.errors import InputError
from ..core.graph import ordered_theta_graph
from ..core.lr import default_epsilon, lr_paths, lr_points
from ..core.points import Point, at_least, exact, integer_points
from ..core.position import degeneracies
from ..core.predicates import cone
from ..files.witness import Instance, Witness
from ..properties.replay import replay
from .encoding.directions import Algebraic
from .encoding.equal_views import defeat
from .encoding.terms import Term, all_of, both, either, holds, implies, no, real
from .solving import Disagreement, Obligation, Prover, Status

MAX_K, MAX_LOCALITY = 100, 20


class Confirmation(msgspec.Struct, frozen=True):
    confirmed: bool
    conclusive: bool  # false when the solver gave up
    k: int
    locality: int
    epsilon: str
    reasons: list[str]  # why it is confirmed, or why not
    witness: Witness | None


def _check_limits(k: int, h: int) -> None:
    if at_least(2, "k", k) > MAX_K or at_least(1, "the locality", h) > MAX_LOCALITY:
        raise InputError(f"lr takes k up to {MAX_K} and a locality up to {MAX_LOCALITY}")


def _stated(
    frame: Algebraic, exact_points: list[tuple[Term, Term]], rounded: list[Point], path: list[Any]
) -> Iterator[tuple[Term, str]]:
    """The facts that make a graph its stated path, each with what it means if it fails."""
    k, p = frame.k, exact_points

    def ahead(project: Any, j: int, u: int, v: int, tie: Term) -> Term:
        gap = project(j % (4 * k), p[v][0] - p[u][0], p[v][1] - p[u][1])
        return either(gap > 0, both(gap == 0, tie))

    def clockwise_of(j: int, u: int, v: int) -> Term:
        """v is clockwise of the line along j. The line's own ray counts as counter-clockwise."""
        backwards = frame.along(j % (4 * k), p[v][0] - p[u][0], p[v][1] - p[u][1]) < 0
        return ahead(frame.across, j, u, v, backwards)

    def in_cone(u: int, v: int, i: int) -> Term:
        return both(clockwise_of(4 * i - 2, u, v), no(clockwise_of(4 * i + 2, u, v)))

    def closer(v: int, w: int, i: int) -> Term:
        clockwise = frame.across(4 * i % (4 * k), p[w][0] - p[v][0], p[w][1] - p[v][1]) > 0
        return ahead(frame.along, 4 * i, v, w, clockwise)

    for joined, u in path:
        # Only t is rounded, so its true cone is the reference's or one beside it.
        guess = cone(rounded[u], rounded[joined], k)
        cones = {(guess + d) % k for d in ((-1, 0, 1) if u == len(p) - 1 else (0,))}
        home = {i: in_cone(u, joined, i) for i in cones}
        yield either(*home.values()), "Z3 and the reference disagree on a cone"
        for v in (v for v in range(u) if v != joined):
            yield (
                all_of(implies(home[i], in_cone(u, v, i)) for i in cones),
                f"vertex {u} has vertices {joined} and {v} in different cones: two edges",
            )
            yield (
                all_of(
                    implies(both(home[i], in_cone(u, v, i)), closer(joined, v, i)) for i in cones
                ),
                f"vertex {u} finds vertex {v} closer than vertex {joined}, its stated neighbour",
            )


def _causes(k: int, h: int, epsilon: Fraction, points: list[Point]) -> Iterator[str]:
    if k == 2:
        yield (
            "With k = 2, points that are consecutive in y are always joined, so no pair exists: "
            "the memoryless router two-cone always delivers."
        )
    elif epsilon == 0:
        kinds = {d.kind.value for d in degeneracies(points, k) if d.apex == len(points) - 1}
        yield (
            "With ε = 0 the earlier vertices all tie on the bisector of t's cone 0"
            + ", and one lies on its boundary" * ("boundary" in kinds)
            + ", so t is not joined as stated."
        )
    elif epsilon > default_epsilon(k, h):
        yield f"ε is too large. Any ε below tan(θ/4)/2h works, such as {default_epsilon(k, h)}."


def confirm_lr(
    prover: Prover, k: int, h: int, *, printed: bool = False, epsilon: Any = None
) -> Confirmation:
    """Both graphs are the stated paths, the views at s are equal, and no first hop serves both."""
    _check_limits(k, h)
    e = Fraction(default_epsilon(k, h) if epsilon is None else exact(epsilon))
    pair, frame, n = lr_points(k, h, printed=printed, epsilon=e), Algebraic(k), 2 * h + 3
    instances = [Instance(integer_points(points), 0, n - 1) for points in pair]
    claim = "lr-printed" if printed else "lr-repaired"
    witness = Witness(format=1, claim=claim, k=k, graphs=instances, locality=h)
    statuses, reasons, coordinates = list[Status](), list[str](), list[Any]()
    for name, points, path in zip("LR", pair, lr_paths(h), strict=True):
        coordinates.append([(real(x), real(y)) for x, y in points])
        if printed:
            coordinates[-1][-1] = real(0), -2 * frame.gamma - real(3 * h * e)
        facts = list(_stated(frame, coordinates[-1], points, path))
        goal = [frame.definition, no(all_of(fact for fact, _ in facts))]
        status, model = prover.decide(Obligation(f"{name} is the stated path", "QF_NRA", goal))
        statuses.append(status)
        if model is not None:
            told = next(meaning for fact, meaning in facts if not holds(model, fact))
            reasons.append(f"{name} is not the stated path: {told}.")
        elif status is Status.UNSAT and list(ordered_theta_graph(points, k).edges) != path:
            raise Disagreement(f"Z3 finds {name} to be the stated path, and the reference does not")
    ends = [[v == end for v in range(n)] for end in (0, n - 1)]
    edges = [
        {(u, v): (min(u, v), max(u, v)) in path for u in range(n) for v in range(n)}
        for path in map(set, lr_paths(h))
    ]
    formula, known = defeat(n, edges[0], edges[1], ends[0], ends[1], h)
    alike = (both(p[0] == q[0], p[1] == q[1]) for p, q in zip(*coordinates, strict=True))
    views = [frame.definition, formula, *map(implies, known, alike)]
    # This one is satisfiable, so it also shows that γ exists.
    last = prover.decide(Obligation("equal views, no hop for both", "QF_NRA", views))[0]
    confirmed = statuses == [Status.UNSAT] * 2 and last is Status.SAT
    if confirmed and not (replayed := replay(witness)).ok:
        confirmed = False
        reasons.append(f"The graphs are the stated paths, but {replayed.message}.")
    if confirmed:
        reasons = [
            "L and R are the stated paths.",
            f"Their {h}-views at s are equal, and no first hop serves both.",
            "The reference agrees, on the integer points of the witness.",
        ]
    conclusive = bool(reasons)
    if not confirmed:
        reasons += _causes(k, h, e, pair[0]) if conclusive else ["The solver ran out of time."]
    return Confirmation(confirmed, conclusive, k, h, str(e), reasons, witness)


def confirm_task(prover: Prover, argument: dict[str, Any]) -> Confirmation:
    """ε arrives as (numerator, denominator)."""
    epsilon = argument["epsilon"] and Fraction(*argument["epsilon"])
    return confirm_lr(
        prover, argument["k"], argument["h"], printed=argument["printed"], epsilon=epsilon
    )
