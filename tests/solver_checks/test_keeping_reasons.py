"""The small-model rule on missing edges, `closest`, and loops over the vertices."""

import importlib.util
import random
from collections import defaultdict
from functools import partial
from itertools import combinations, product

import numpy as np
import pytest
from test_conjectures import solver_alone

from thetacheck import conjecture, decide
from thetacheck.arrays.graph_kinds import KINDS
from thetacheck.core import CONES
from thetacheck.properties.conjectures.calling import calling
from thetacheck.properties.inputs.shapes import SHAPES
from thetacheck.solver_checks.conjectures.rules import reasons
from thetacheck.solver_checks.conjectures.rules.reasons import RuleDoesNotApply
from thetacheck.solver_checks.conjectures.rules.small_model import small_models
from thetacheck.solver_checks.conjectures.symbolic import SymbolicReading
from thetacheck.solver_checks.conjectures.trying import Runner
from thetacheck.solver_checks.solving import Prover


def empty_triangle(g, u, v):
    if u == v or any(g.in_triangle(u, v, w) for w in g.vertices):
        return True
    return g.made(u, v)


def empty_triangle_in_a_list(g, u, v):
    is_empty = u != v and all([not g.in_triangle(u, v, w) for w in g.vertices])  # noqa: C419
    return not is_empty or g.made(u, v)


def is_empty(g, u, v):
    for w in g.vertices:
        if w == u:
            continue
        is_inside = g.in_triangle(u, v, w)
        if is_inside:
            return False
    return True


def empty_triangle_by_a_helper(g, u, v):
    return u == v or not is_empty(g, u, v) or g.edge(u, v)


def an_edges_triangle_is_empty(g, u, v):
    return not g.made(u, v) or not any(g.in_triangle(u, v, w) for w in g.vertices)


def closest_is_in_the_triangle(g, u, t):
    if t == u:
        return True
    v = g.closest(u, g.cone(u, t))
    return v is not None and (v == t or g.in_triangle(u, t, v))


def a_missing_edge_has_a_witness(g, u, v):
    return u == v or g.made(u, v) or g.closest(u, g.cone(u, v)) != v


def one_edge_in_a_cone(g, u):
    return not any(
        g.made(u, a) and g.made(u, b) and g.cone(u, a) == g.cone(u, b)
        for a in g.vertices
        for b in g.vertices
        if a < b
    )


def neighbours_are_others(g, u):
    return all(g.distance(u, v) > 0 for v in g.neighbours(u))


def depth_is_at_most_distance(g, u):
    shares = [1, 2]
    for w in g.vertices:
        if w == u:
            continue
        depth = g.depth(u, w)
        if depth > shares[0] * g.distance(u, w):
            return False
    return True


@pytest.mark.parametrize(
    ("function", "points"),
    [
        (empty_triangle, 3),
        (empty_triangle_in_a_list, 3),
        (empty_triangle_by_a_helper, 4),
        (an_edges_triangle_is_empty, 3),
        (closest_is_in_the_triangle, 3),
        (a_missing_edge_has_a_witness, 3),
        (one_edge_in_a_cone, 3),
        (neighbours_are_others, 1),
        (depth_is_at_most_distance, 2),
    ],
)
def test_a_lemma_is_proved_on_the_points_that_it_needs(function, points):
    bounder, failure = solver_alone(function, 6, k=3, graph="theta")
    assert (failure, bounder.is_proved, bounder.points_needed) == (None, True, points)


@pytest.mark.slow
def test_the_verdict_says_how_many_points_the_rule_needed():
    declared = conjecture(graph="theta", k=6)(empty_triangle_by_a_helper)
    [decision] = decide(declared, budget=60)
    assert decision.verdict == "proved" and "on up to 4 points" in decision.detail
    [decision] = decide(declared, budget=0.5, max_points=3)
    assert decision.verdict != "proved"


def counts(g, u):
    count = 0
    for w in g.vertices:
        if w != u:
            count += 1
    return count < 9


def remembers(g, u):
    seen = []

    def is_the_ninth(w):
        seen.append(0)
        return len(seen) == 9

    return not any(is_the_ninth(w) for w in g.vertices)


def counts_outside(g, u):
    count = 0

    def is_the_ninth(w):
        nonlocal count
        count = count + 1
        return count == 9

    return not any(is_the_ninth(w) for w in g.vertices)


def draws_from_an_iterator(g, u):
    numbers = iter(range(99))
    return not any(next(numbers) == 9 for w in g.vertices)


def exhausts_an_iterator(g, u):
    truths = iter([True, True, True, True])
    return all(True in truths for w in g.vertices)


def keeps_the_last(g, u):
    for w in g.vertices:
        if w == u:
            continue
    return g.distance(u, w) < 10**50


def keeps_the_previous(g, u):
    previous = u
    for w in g.vertices:
        if previous != u and w != u and not g.edge(previous, w):
            return False
        previous = w
    return True


def returns_a_vertex(g, u):
    def first_other():
        for w in g.vertices:
            if w != u:
                return w

    return g.edge(u, first_other() or u) or True


def catches(g, u):
    try:
        return not any(1 / (g.x(w) - g.x(u) - 7) == 0 for w in g.vertices)
    except ZeroDivisionError:
        return False


def ends_in_two_ways(g, u, v):
    for w in g.vertices:
        if g.edge(u, w) and w != v:
            return True
        if g.distance(v, w) > 5:
            return False
    return True


def walks(g, s, t):
    while s != t:
        s = g.closest(s, g.cone(s, t))
    return True


def counts_on_from_another_loop(g, u):
    for count in range(1):  # noqa: B007
        pass
    for _ in g.vertices:
        count = count + 1
        if count > 9:
            return False
    return True


def counts_on_from_an_import(g, u):
    from math import e as count

    for w in g.vertices:
        if w != u:
            count = count + 1
        if count > 9:
            return False
    return True


def fills_a_defaultdict(g, u):
    seen = defaultdict(bool)
    return any(seen[g.cone(u, w)] for w in g.vertices if w != u) or len(seen) < 3


def appends_by_a_partial(g, u):
    seen = []
    add = partial(seen.append, 0)
    return not any(add() or len(seen) > 9 for w in g.vertices)


def appends_by_a_key(g, u):
    seen = []
    return not any(max([0], key=seen.append) or len(seen) > 9 for w in g.vertices)


def exhausts_a_held_iterator(g, u):
    held = [iter([True] * 9)]
    return all(True in held[0] for w in g.vertices)


def asks_of_numbers_after_their_loop(g, u):
    if not any([g.x(w) - g.x(u) for w in g.vertices]):  # noqa: C419
        return True
    return all(g.x(w) != g.x(u) for w in g.vertices if w != u)


def depths_differ(g, u):
    """It is false on three points, and on no fewer."""
    a = g.closest(u, 0)
    if a is None:
        return True
    first = g.depth(u, a)
    b = g.closest(a, 0)
    return b is None or 1000 * g.depth(a, b) != 1237 * first


REFUSED = {
    "could make one meet it": [
        lambda g, u, v: u == v or any(g.made(u, w) and g.made(w, v) for w in g.vertices),
        lambda g, u: not all(any(g.x(b) > g.x(a) for b in g.vertices) for a in g.vertices),
        lambda g, u: any(all(g.x(b) != g.x(a) + 1 for b in g.vertices) for a in g.vertices),
        lambda g, u: any(g.closest(w, 0) is None for w in g.vertices),
        lambda g, u, v: u == v or any(g.x(w) > g.x(u) for w in g.neighbours(v)),
    ],
    "g.vertices other than": [
        counts,
        keeps_the_last,
        keeps_the_previous,
        returns_a_vertex,
        counts_on_from_another_loop,
        counts_on_from_an_import,
        lambda g, u: sum(w != u for w in g.vertices) < 9,
        lambda g, u: np.any([w == u for w in g.vertices]),
        lambda g, u: not any(i > 8 for i, w in enumerate(g.vertices)),
        lambda g, u: not any(g.edge(a, b) for a, b in combinations(g.vertices, 2)),
    ],
    "may raise, or leave a trace": [
        remembers,
        counts_outside,
        draws_from_an_iterator,
        exhausts_an_iterator,
        catches,
        fills_a_defaultdict,
        appends_by_a_partial,
        appends_by_a_key,
        exhausts_a_held_iterator,
    ],
    "outlives its loop": [asks_of_numbers_after_their_loop],
    "another vertex end its loop": [ends_in_two_ways],
}


def models_of(declared):
    with calling() as caller:
        return small_models(Runner(declared, declared.ks[0], caller), Prover(60), 60)


def in_a_file(tmp_path, source):
    """The rule reads loops from their source, and a file that binds `any` has no admitted ones."""
    path = tmp_path / f"generated_{len(list(tmp_path.iterdir()))}.py"
    path.write_text(source)
    spec = importlib.util.spec_from_file_location(path.stem, path)
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module.statement


@pytest.mark.parametrize(
    ("reason", "function"), [(why, each) for why, some in REFUSED.items() for each in some]
)
def test_the_rule_refuses(reason, function):
    with pytest.raises(RuleDoesNotApply, match=reason):
        models_of(conjecture(graph="theta", k=4)(function))


def test_the_reasons_after_a_depth_are_counted():
    assert models_of(conjecture(graph="theta", k=4)(depths_differ)).points == 3


def test_a_fault_of_ours_in_an_outline_is_not_taken_for_a_failure(monkeypatch):
    monkeypatch.setattr(SymbolicReading, "depth", lambda self, u, v: SymbolicReading._at(self, v))
    with pytest.raises(RuleDoesNotApply, match="raises IndexError"):
        models_of(conjecture(graph="theta", k=4)(depths_differ))


SHADOWED = """
def statement(g, u):
    def any(truths):
        return sum(truths) > 5
    return not any(w != u for w in g.vertices)
"""
IMPORTED = "from numpy import *\ndef statement(g, u):\n    return any(w == u for w in g.vertices)"


@pytest.mark.parametrize("source", [SHADOWED, IMPORTED])
def test_a_shadowed_any_is_refused(source, tmp_path):
    with pytest.raises(RuleDoesNotApply, match="another meaning"):
        models_of(conjecture(k=4)(in_a_file(tmp_path, source)))


def test_a_walk_from_closest_to_closest_is_refused():
    with pytest.raises(RuleDoesNotApply):
        models_of(conjecture(graph="theta", k=2)(walks))


ATOMS = (
    "g.made(?, ?)",
    "g.edge(?, ?)",
    "? < ?",
    "? == ?",
    "g.distance(?, ?) < g.distance(?, ?)",
    "g.x(?) < g.x(?)",
    "g.depth(?, ?) < g.distance(?, ?)",
    "g.closest(?, 0) == ?",
    "g.closest(?, 1) is None",
)


def expression(chance, names, depth):
    form = chance.choice(["atom", "atom", "not", "and", "or", "any", "all"] if depth else ["atom"])
    if form == "atom":
        first, *rest = chance.choice(ATOMS).split("?")
        return first + "".join(chance.choice([*names, names[-1]]) + piece for piece in rest)
    if form == "not":
        return f"not ({expression(chance, names, depth - 1)})"
    if form in ("and", "or"):
        return f" {form} ".join(f"({expression(chance, names, depth - 1)})" for _ in range(2))
    name = f"w{len(names)}"
    over = chance.choice(["g.vertices", "g.vertices", f"g.neighbours({names[0]})"])
    items = f"({expression(chance, [*names, name], depth - 1)}) for {name} in {over}"
    return f"{form}({items})" if chance.random() < 0.7 else f"{form}([{items}])"


def failures_lost_by_deleting(chance, tmp_path, statements):
    """For each failure on a larger set, whether no subset of the size that the rule keeps fails."""
    lost = []
    with calling() as caller:
        for _ in range(statements):
            parts = (f"({expression(chance, ['a', 'b'], 2)})" for _ in range(2))
            source = f"def statement(g, a, b):\n    return {' or '.join(parts)}\n"
            if source.count(" for ") + source.count("closest") > 2:  # its outline is too long
                continue
            kind = chance.choice(list(KINDS))
            k = KINDS[kind].only_k or chance.randint(2, 5)
            declare = conjecture(graph=kind, k=k, cones=chance.choice(CONES))
            runner = Runner(declare(in_a_file(tmp_path, source)), k, caller)
            try:
                models = small_models(runner, Prover(60), 60)
            except RuleDoesNotApply:
                continue
            for shape in chance.sample(list(SHAPES.values()), 2):
                points = shape(chance.randint, 7, k)
                chance.shuffle(points)
                reading = runner.reading(points)
                for named in chance.sample(list(product(range(7), repeat=2)), 10):
                    if runner.failure(reading, [named]) is not None:
                        kept = models.reasons[len(set(named))]
                        lost.append(source if _is_lost(runner, points, named, kept) else None)
    return lost


def _is_lost(runner, points, named, most_reasons):
    others = [v for v in range(len(points)) if v not in named]
    for count in range(most_reasons + 1):
        for chosen in combinations(others, count):
            kept = sorted({*named, *chosen})
            part = runner.reading([points[v] for v in kept])
            if runner.failure(part, [tuple(map(kept.index, named))]) is not None:
                return False
    return True


@pytest.mark.slow
def test_deleting_what_the_rule_does_not_keep_leaves_a_failure(tmp_path):
    lost = failures_lost_by_deleting(random.Random(0), tmp_path, statements=80)
    assert len(lost) > 150 and set(lost) == {None}


@pytest.mark.slow
def test_that_premise_fails_if_a_missing_edge_keeps_no_reason(tmp_path, monkeypatch):
    monkeypatch.setattr(reasons.Reasons, "_may_be_mended", lambda *arguments: False)
    assert any(failures_lost_by_deleting(random.Random(0), tmp_path, statements=80))
