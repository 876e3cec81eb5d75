"""The peer of `search memoryless`: the obvious encoding, as one linear formula for h = 1.

Its sines are rounded, so it is only a yardstick for speed.
"""

import math
from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations, permutations

import z3

SINE_DENOMINATOR = 1000
TIMEOUT_MILLISECONDS = 600_000


@dataclass(frozen=True)
class PlainGraph:
    points: list[list[z3.ArithRef]]  # x and y of each vertex
    edges: dict[tuple[int, int], z3.BoolRef]  # under both orders of the ends
    general_position: list[z3.BoolRef]


def rounded(value: float) -> z3.ArithRef:
    return z3.RealVal(Fraction(round(SINE_DENOMINATOR * value), SINE_DENOMINATOR))


def symbolic_graph(name: str, k: int, n: int) -> PlainGraph:
    """The ordered Θ-graph of n unknown points."""
    points = [z3.Reals(f"{name}x{v} {name}y{v}") for v in range(n)]

    def along(direction: float, u: int, v: int) -> z3.ArithRef:
        """How far v is ahead of u, in a direction measured in cones clockwise from straight up."""
        angle = direction * math.tau / k
        sine = rounded(math.sin(angle))
        cosine = rounded(math.cos(angle))
        return sine * (points[v][0] - points[u][0]) + cosine * (points[v][1] - points[u][1])

    def in_cone(u: int, v: int, cone: int) -> z3.BoolRef:
        right_angle = k / 4
        return z3.And(
            along(cone - 0.5 + right_angle, u, v) > 0, along(cone + 0.5 - right_angle, u, v) > 0
        )

    edges = {}
    general_position = []
    for v, u in combinations(range(n), 2):  # v is inserted before u
        rivals = [w for w in range(u) if w != v]
        closest_in_cone = []
        for cone in range(k):
            beats_rivals = (z3.Implies(in_cone(u, w, cone), along(cone, v, w) > 0) for w in rivals)
            closest_in_cone.append(z3.And(in_cone(u, v, cone), *beats_rivals))
            general_position.append(along(cone, v, u) != 0)
        edges[u, v] = edges[v, u] = z3.Or(closest_in_cone)
        general_position.append(z3.Or([in_cone(u, v, cone) for cone in range(k)]))
    return PlainGraph(points, edges, general_position)


def reaches_target(graph: PlainGraph, s: int, t: int) -> dict[int, z3.BoolRef]:
    """For each vertex but s, whether it has a path to t that avoids s."""
    others = [v for v in range(len(graph.points)) if v != s]
    reaches = {v: z3.BoolVal(v == t) for v in others}
    for _ in range(len(others) - 1):
        one_hop_further = {}
        for v in others:
            by_neighbour = [z3.And(reaches[w], graph.edges[v, w]) for w in others if w != v]
            one_hop_further[v] = z3.Or(reaches[v], *by_neighbour)
        reaches = one_hop_further
    return reaches


def defeats_every_router(left: PlainGraph, right: PlainGraph, s: int, t: int) -> z3.BoolRef:
    """The graphs look alike from s, and no first hop leads on to t in both."""

    def same_point(v: int) -> z3.BoolRef:
        left_x, left_y = left.points[v]
        right_x, right_y = right.points[v]
        return z3.And(left_x == right_x, left_y == right_y)

    reaches_left = reaches_target(left, s, t)
    reaches_right = reaches_target(right, s, t)
    others = list(reaches_left)
    same_view = (
        z3.And(left.edges[s, v] == right.edges[s, v], z3.Implies(left.edges[s, v], same_point(v)))
        for v in others
    )
    no_hop_serves_both = (
        z3.Not(z3.And(left.edges[s, v], reaches_left[v], reaches_right[v])) for v in others
    )
    return z3.And(same_point(s), same_point(t), *same_view, *no_hop_serves_both)


def plain_search(k: int, n: int, seed: int = 0) -> str:
    """`found`, `none` or `unknown`, from one disjunction over all s and t."""
    left = symbolic_graph("p", k, n)
    right = symbolic_graph("q", k, n)
    cases = [defeats_every_router(left, right, s, t) for s, t in permutations(range(n), 2)]
    solver = z3.Solver()
    solver.set(timeout=TIMEOUT_MILLISECONDS, random_seed=seed)
    solver.add(*left.general_position, *right.general_position, z3.Or(cases))
    answer = solver.check()
    if answer == z3.sat:
        return "found"
    if answer == z3.unsat:
        return "none"
    return "unknown"
