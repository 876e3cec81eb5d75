"""The symbolic reading of a conjecture against the plain one, on fixed points."""

import math
import random
from fractions import Fraction
from functools import partial
from itertools import combinations, pairwise, product

import mpmath
import pytest
import z3

from thetacheck import conjecture
from thetacheck.arrays.graph_kinds import KINDS
from thetacheck.core.cones import CONES, turn_of
from thetacheck.core.predicates import ahead, squared_distance, unit_vector
from thetacheck.properties.conjectures.calling import calling
from thetacheck.properties.conjectures.cosines import CosineSum
from thetacheck.properties.conjectures.graph import ConjectureGraph
from thetacheck.properties.conjectures.plain import PlainReading
from thetacheck.solver_checks.conjectures import questions
from thetacheck.solver_checks.conjectures.coordinates import Enclosed, Placing
from thetacheck.solver_checks.conjectures.exact_constants import ExactConstants
from thetacheck.solver_checks.conjectures.exploring import Explorer, Forest, symbolic_points
from thetacheck.solver_checks.conjectures.lengths import in_lengths
from thetacheck.solver_checks.conjectures.questions import Answered, Question, Unknown, moved
from thetacheck.solver_checks.conjectures.related_constants import RelatedConstants
from thetacheck.solver_checks.conjectures.relaxation import Relaxation
from thetacheck.solver_checks.conjectures.ruling_out import RealSearch
from thetacheck.solver_checks.conjectures.translating import SymbolicGraph, failing
from thetacheck.solver_checks.conjectures.trying import Runner
from thetacheck.solver_checks.encoding.directions import exact_frame
from thetacheck.solver_checks.solving import Prover

NUMBERS = (
    "g.distance(?, ?)",
    "g.distance(?, ?) + g.distance(?, ?)",
    "2 * g.distance(?, ?) / 3",
    "g.distance(?, ?) ** 2",
    "abs(g.x(?) - g.y(?))",
    "g.x(?) * g.y(?)",
    "1 / (g.y(?) - 1)",
    "min(g.distance(?, v) for v in g.vertices if v != a)",
    "g.path_length(?, ?)",
    "g.path_length(?, ?, directed=True)",
    "g.hops(?, ?, directed=True)",
    "g.degree(?)",
    "g.hops(?, ?)",
    "g.cone(?, ?)",
    "sum(g.made(?, v) for v in g.vertices)",
    "len(g.neighbours(?))",
    "1.5",
    "g.depth(?, ?)",
    "g.cos(g.theta / 2) * g.distance(?, ?)",
    "g.x(?) * g.tan(g.theta / 8) + g.sqrt(2)",
    "g.distance(?, ?) / (2 - g.sin(3 * g.theta / 4))",
)
TRUTHS = (
    "g.made(?, ?)",
    "g.edge(?, ?)",
    "g.in_triangle(?, ?, ?)",
    "g.closest(?, g.cone(a, b)) == ?",
    "g.closest(?, -1) is None",
    "g.connected()",
    "any(g.crosses(a, b, c, v) for v in g.vertices)",
    "all(g.edge(?, v) or v <= ? for v in g.vertices)",
)


def expression(chance, depth):
    if depth == 0:
        if chance.random() < 0.45:
            return chance.choice(TRUTHS)
        relation = chance.choice(["<", "<=", "==", "!=", ">", ">="])
        return f"{chance.choice(NUMBERS)} {relation} {chance.choice(NUMBERS)}"
    form = chance.choice(["{} and {}", "{} or {}", "not {}", "{} != {}", "{} if {} else {}"])
    return form.format(*(f"({expression(chance, depth - 1)})" for _ in range(3)))


def generated(chance, kind, k, cones, form=None):
    first, *rest = (form or expression(chance, chance.choice([0, 0, 1]))).split("?")
    source = first + "".join(chance.choice("abc") + piece for piece in rest)
    function = eval(f"lambda g, a, b, c: {source}")
    return source, conjecture(graph=kind, k=k, cones=cones)(function)


def setting(chance):
    kind = chance.choice(list(KINDS))
    return kind, KINDS[kind].only_k or chance.randint(2, 9), chance.choice(CONES)


def small_points(chance, n):
    """Mostly with ties of every sort."""
    side = chance.choice([3, 3, 5, 40])
    return chance.sample(list(product(range(-1, side - 1), repeat=2)), n)


def true_answer(question, points, k, turn):
    """From the definitions, in many digits."""
    name, vertices, detail = question
    if name == "ahead":
        return ahead(points[vertices[0]], points[vertices[1]], detail + turn, k)
    if name == "crosses":
        a, b, c, d = (complex(*points[v]) for v in vertices)

        def cross(p, q):
            return round((p.conjugate() * q).imag)

        whole = cross(b - a, d - c)
        parts = cross(c - a, d - c), cross(c - a, b - a)
        return whole != 0 and all(0 < Fraction(part, whole) < 1 for part in parts)

    def value(unknown):
        ends = [mpmath.mpc(*points[v]) for v in unknown.vertices]
        if unknown.name == "constant":
            radicand, angle = unknown.detail
            return mpmath.sqrt(radicand) * mpmath.cos(
                mpmath.pi * angle.numerator / angle.denominator
            )
        if unknown.name == "along":
            upright = (ends[1] - ends[0]) * mpmath.expj(
                mpmath.pi * (unknown.detail + turn) / (2 * k)
            )
            return upright.imag
        return {"x": ends[0].real, "y": ends[0].imag}.get(unknown.name, abs(ends[0] - ends[-1]))

    with mpmath.workdps(60):
        total = sum(
            mpmath.mpf(number.numerator) / number.denominator * math.prod(map(value, monomial))
            for monomial, number in detail
        )
        return total > 1e-40 if name == "is_positive" else abs(total) < 1e-40


def is_satisfiable(terms):
    """In a new context, since Z3's luck depends on the terms that other tests have made."""
    context = z3.Context()
    steps = "simplify", "propagate-values", "propagate-ineqs", "solve-eqs", "qfnra-nlsat"
    solver = z3.Then(*steps, ctx=context).solver()
    solver.add(*(term.translate(context) for term in terms))
    return {"sat": True, "unsat": False}[str(solver.check())]


# Each of these turns on one word, which a random comparison seldom does.
POINTED = (
    "g.path_length(a, b, directed=True) <= g.path_length(b, a)",
    "g.hops(a, b, directed=True) <= g.hops(b, a)",
    "g.closest(a, g.cone(a, b)) == b",
    "g.depth(a, b) > g.cos(g.theta / 4) * g.distance(a, b)",
)


@pytest.mark.parametrize(("seed", "form"), list(enumerate([None] * 4 + list(POINTED))))
def test_on_fixed_points_the_formula_has_the_plain_value(seed, form):
    chance = random.Random(seed)
    outcomes = set()
    for _ in range(25):
        kind, k, cones = setting(chance)
        source, made = generated(chance, kind, k, cones, form)
        n = chance.choice([3, 4, 4])
        named = chance.sample(range(n), 3) if chance.random() < 0.8 else [1, 0, 1]
        with calling() as caller:
            explorer = Explorer(made, k, caller, Forest())
            tree = explorer.tree(n, named, math.inf)
            relaxation = Relaxation(n, k)
            graph = SymbolicGraph(relaxation, made.kind, math.inf)
            fails = failing(explorer.forest.branches_of([tree]), graph.answer)[tree]
            solver = z3.SimpleSolver()
            solver.add(*relaxation.facts(), z3.Bool("fails") == fails)
            runner = Runner(made, k, caller)
            for _ in range(3):
                points = small_points(chance, n)
                plainly = runner.failure(runner.reading(points), [tuple(named)]) is not None
                placed = dict(zip(symbolic_points(made, n, named), points, strict=True))
                answers = [
                    Answered(question, true_answer(question, placed, k, turn_of(cones, k)))
                    for question in relaxation.flags
                ]
                about = source, kind, k, cones, points, named
                assert solver.check(*map(relaxation.term, answers)) == z3.sat, about
                assert z3.is_true(solver.model()[z3.Bool("fails")]) == plainly, about
                outcomes.add(plainly)
    assert outcomes == {True, False}


def polynomial(chance, k):
    def factor():
        name = chance.choice(["x", "y", "along", "distance", "distance", "distance"])
        if name == "along":
            return questions.along(2 * chance.randrange(2 * k), *chance.sample(range(4), 2), k)
        return Unknown(name, tuple(sorted(chance.sample(range(4), 2 if name == "distance" else 1))))

    terms = [
        (
            tuple(sorted(factor() for _ in range(chance.choice([0, 1, 1, 1, 2])))),
            chance.choice([-1, 1, 2]),
        )
        for _ in range(chance.randint(2, 4))
    ]
    constant = CosineSum.cosine(Fraction(chance.choice([0, 0, 1, 2]), k))
    scaled = questions.Polynomial(terms[:1]) * questions.Polynomial.exact(constant)
    return (scaled + questions.Polynomial(terms[1:])).sorted_terms or (((), 1),)


def primitive(chance, k):
    name = chance.choice(["ahead", "ahead", "crosses", "is_positive", "is_positive", "is_zero"])
    if name == "ahead":
        j = chance.randrange(0, 4 * k, 1 if k % 2 else 2)
        return questions.ahead(j, *chance.sample(range(4), 2), k).question
    if name == "crosses":
        return questions.crossing(*chance.sample(range(4), 4))
    return Question(name, detail=polynomial(chance, k))


def pinned(points):
    """Answers that only these points give."""
    return [
        Answered(
            Question("is_zero", detail=(((), -point[axis]), ((Unknown(name, (v,)),), 1))), True
        )
        for v, point in enumerate(points)
        for axis, name in enumerate("xy")
    ]


@pytest.mark.slow
@pytest.mark.parametrize("k", [2, 3, 4, 5, 6, 8])
def test_in_coordinates_each_answer_means_what_it_does_on_real_points(k):
    chance = random.Random(k)
    for _ in range(14):
        turn = turn_of(chance.choice(CONES), k)
        points = small_points(chance, 4)
        question = primitive(chance, k)
        truth = true_answer(question, points, k, turn)

        def is_possible(is_yes, frame, question=question, points=points, turn=turn):
            placing = Placing([*pinned(points), Answered(question, is_yes)], frame, turn)
            return is_satisfiable(placing.obligation("").formulas)

        about = question, points, turn
        assert is_possible(truth, exact_frame(k)) and is_possible(truth, Enclosed(k)), about
        assert not is_possible(not truth, exact_frame(k)), about


@pytest.mark.parametrize("k", [2, 3, 4, 7, 8])
def test_the_facts_about_lengths_hold_of_real_points_and_not_of_others(k):
    chance = random.Random(k)
    excluded = 0
    for _ in range(12):
        points = small_points(chance, 3)
        asked = [
            Question("ahead", pair, j) for pair in combinations(range(3), 2) for j in range(2 * k)
        ]
        answers = [Answered(each, true_answer(each, points, k, 0)) for each in asked]
        facts = in_lengths(chance.sample(answers, chance.randint(3 * k, 6 * k)), k).formulas

        def is_possible(points, facts=facts):
            lengths = [
                (z3.Real(f"distance_{u}_{v}"), squared_distance(points[u], points[v]))
                for u, v in combinations(range(3), 2)
            ]
            return is_satisfiable([*facts, *(length**2 == square for length, square in lengths)])

        assert is_possible(points), points
        excluded += not is_possible(small_points(chance, 3))
    assert excluded > 0


@pytest.mark.parametrize("k", [3, 4, 5, 8])
def test_no_form_rules_out_the_depths_and_constants_of_real_points(k):
    """Grids put points on boundaries, where these comparisons tie."""
    chance = random.Random(k)
    for _ in range(8):
        turn = turn_of(chance.choice(CONES), k)
        points = small_points(chance, 3)
        u, v = chance.sample(range(3), 2)
        j = 2 * chance.randrange(2 * k)
        share = questions.Polynomial.exact(CosineSum.cosine(Fraction(chance.randint(0, k), k)))
        depth = questions.Polynomial([((questions.along(j, u, v, k),), 1)])
        excess = (depth - share * questions.length_of((u, v))).sorted_terms
        asked = [Question(name, detail=excess) for name in ("is_positive", "is_zero")]
        asked += [questions.ahead(j + k, u, v, k).question for j in range(0, 2 * k, 2)]
        answers = [Answered(each, true_answer(each, points, k, turn)) for each in asked]
        forms = [
            in_lengths(answers, k, constants=each)
            for each in (None, ExactConstants, partial(RelatedConstants, k))
        ]
        for frame in exact_frame(k), Enclosed(k):
            forms.append(Placing(answers, frame, turn).obligation(""))
        assert all(is_satisfiable(form.formulas) for form in forms), (answers, points, turn)


def is_ruled_out(function, n, kind, k, cones):
    """By the solver alone, on n points of which the first are the named vertices."""
    made = conjecture(graph=kind, k=k, cones=cones)(function)
    search = RealSearch(made, k, Prover(300))
    with calling() as caller:
        explorer = Explorer(made, k, caller, Forest())
        tree = explorer.tree(n, range(len(made.parameters)), math.inf)
        for _ in search.suspects(explorer.forest, [tree], n):
            if search.has_real_failure:
                break
    return not search.has_real_failure


@pytest.mark.parametrize("kind", ["ordered", "theta"])
def test_what_real_points_do_is_never_ruled_out(kind):
    def differs(g, a, b):
        return g.cone(a, b) != real.cone(a, b) or g.degree(a) != real.degree(a)

    chance = random.Random(3)
    for _ in range(8):
        k, cones = chance.choice([2, 3, 4, 6]), chance.choice(CONES)
        points = small_points(chance, 4)
        real = ConjectureGraph(PlainReading(points, KINDS[kind], k, cones))
        assert not is_ruled_out(differs, 4, kind, k, cones), (points, k, cones)


def test_an_ordered_graphs_other_points_are_not_sorted():
    def is_no_hub(g, a, b):  # it is one only if the last point is below the third
        return not (g.cone(a, b) == 0 and g.degree(a) == 1 and g.degree(b) == 3)

    assert not is_ruled_out(is_no_hub, 4, "ordered", 2, "bisector-up")


@pytest.mark.parametrize("cones", CONES)
def test_a_lemma_about_coordinates_is_posed_in_the_true_orientation(cones):
    def is_never_steep(g, a, b):
        return not (g.y(b) - g.y(a) > g.x(b) - g.x(a) > 0 and g.cone(a, b) == cone)

    steep = PlainReading([(0, 0), (1, 3)], KINDS["theta"], 4, cones).cone(0, 1)
    for cone in range(4):
        assert is_ruled_out(is_never_steep, 2, "theta", 4, cones) == (cone != steep)


def test_a_lemma_about_coordinates_does_not_turn():
    search = RealSearch(conjecture(k=4)(lambda g: True), 4, Prover())
    relaxation = Relaxation(2, 4)
    is_high = Answered(Question("is_positive", detail=(((Unknown("y", (1,)),), 1),)), True)
    for answered in is_high, *(questions.ahead(j, 0, 1, 4) for j in range(0, 8, 2)):
        relaxation.term(answered)
    assert len(search._images((is_high, questions.ahead(0, 0, 1, 4)), relaxation)) == 1


@pytest.mark.parametrize("k", [5, 7, 12])
def test_an_enclosure_admits_points_that_are_barely_ahead(k):
    for j in range(4 * k):
        for side in -k, k:
            sideways, forwards = unit_vector(j + side, k, 60), unit_vector(j, k, 10)
            x, y = (sum(pair) for pair in zip(sideways, forwards, strict=True))
            assert ahead((0, 0), (x, y), j, k)
            assert z3.is_true(
                z3.simplify(Enclosed(k).may_be_ahead(j, z3.RealVal(x), z3.RealVal(y)))
            )


@pytest.mark.parametrize("k", [2, 3, 4, 7])
def test_a_yao_graphs_ties_go_as_they_do_on_real_points(k):
    relaxation = Relaxation(3, k)
    made = SymbolicGraph(relaxation, KINDS["yao"], math.inf).made(0, 1)
    on_a_circle = [(x, y) for x, y in product(range(-5, 6), repeat=2) if x * x + y * y == 25]
    chance = random.Random(k)
    for pair in pairwise(sorted(on_a_circle, key=lambda point: math.atan2(*point))):
        points, cones = [(0, 0), *chance.sample(pair, 2)], chance.choice(CONES)
        answers = [
            (flag, z3.BoolVal(bool(true_answer(question, points, k, turn_of(cones, k)))))
            for question, flag in relaxation.flags.items()
        ]
        plainly = PlainReading(points, KINDS["yao"], k, cones).made(0, 1)
        assert z3.is_true(z3.simplify(z3.substitute(made, *answers))) == plainly, (points, cones)


def test_the_scale_is_pinned_only_where_it_does_not_matter():
    assert not is_ruled_out(lambda g, a, b: g.distance(a, b) > 0.5, 2, "theta", 4, CONES[0])


def test_a_lemma_moves_with_the_points():
    chance = random.Random(0)
    for _ in range(200):
        k = chance.choice([4, 6, 10])
        points = small_points(chance, 4)
        question = primitive(chance, k)
        answered = Answered(question, true_answer(question, points, k, 0))
        if not questions.uses_coordinates([answered]):
            renamed = dict(enumerate(chance.sample(range(4), 4)))
            turned = {renamed[v]: (y, -x) for v, (x, y) in enumerate(points)}
            image = moved(answered, k, k, renamed)
            assert true_answer(image.question, turned, k, 0) == image.is_yes
