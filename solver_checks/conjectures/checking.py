"""The formula against its function, on real points.

The formula is right only if the function does on real points what it did on symbolic ones. State
that outlives a call, a copy of our own objects, or chance could each make it do something else.
"""

import random
from collections.abc import Sequence
from fractions import Fraction
from itertools import cycle, islice, pairwise
from math import prod

from ...core.errors import ThetaCheckError
from ...properties.conjectures.calling import Misbehaved
from ...properties.conjectures.cosines import CosineSum
from ...properties.conjectures.graph import ConjectureGraph
from ...properties.conjectures.places import here, place
from ...properties.conjectures.plain import PlainReading
from ...properties.conjectures.reading import Quantity, Stopped
from ...properties.inputs.shapes import SHAPES, Pair
from .exploring import FAILS, HOLDS, Explorer, NotFollowed, symbolic_points
from .questions import Question, Terms, Unknown
from .symbolic import SymbolicReading
from .trying import Named, Runner

_SETS = 48  # of each size
_NAMINGS_OF_A_SET = 16
_LARGER = 8  # points


class FormulaDiffers(ThetaCheckError):
    """The message says how, and at which line."""


def check_formulas(runner: Runner, explorer: Explorer, n: int) -> None:
    """Raises FormulaDiffers unless each run takes its tree's path, and ends as that does.

    It checks the ways to name n vertices that the explorer has been through.
    """
    trees = explorer.explored[n]
    chance = random.Random(n)
    namings = list(trees)
    distinct = [named for named in namings if len(set(named)) == min(n, len(named))]
    for shape in islice(cycle(SHAPES.values()), _SETS if n > 1 else len(SHAPES)):
        points = shape(chance.randint, n, runner.k)[:n]
        chance.shuffle(points)
        reading = runner.reading(points)
        likeliest = chance.sample(distinct, min(len(distinct), _NAMINGS_OF_A_SET * 3 // 4))
        others = chance.sample(namings, min(len(namings), _NAMINGS_OF_A_SET - len(likeliest)))
        for named in dict.fromkeys([*likeliest, *others]):
            _check_run(runner, explorer, trees[named], reading, named)


def check_margins(runner: Runner) -> None:
    """Raises NotFollowed if rounding may decide a test that only larger sets lead to."""
    chance = random.Random(0)
    for shape in SHAPES.values():
        reading = runner.reading(shape(chance.randint, _LARGER, runner.k)[:_LARGER])
        for _ in range(_NAMINGS_OF_A_SET):
            named = tuple(chance.choices(range(reading.n), k=len(runner.conjecture.parameters)))
            if _end(runner, reading, named) == FAILS:
                continue  # that is for the hunt to find
            if doubt := runner.margin.doubt(reading, named, holds=True):
                raise NotFollowed(doubt.text)


def _check_run(
    runner: Runner, explorer: Explorer, tree: int, real: PlainReading, named: Named
) -> None:
    conjecture, paths = runner.conjecture, explorer.paths
    symbolic = symbolic_points(conjecture, real.n, named)
    placed = real if symbolic == sorted(symbolic) else runner.reading(_moved(real.points, symbolic))
    answers: dict[Question, bool] = {}
    difference = None

    def ask(question: Question) -> bool:  # a function, which no copy of an object would copy
        nonlocal tree, difference
        if question not in answers:
            if tree in (HOLDS, FAILS) or paths.branch(tree).question != question:
                difference = difference or here("it makes a test that its formula lacks")
                raise Stopped
            try:
                answers[question] = true_answer(placed, question)
            except FormulaDiffers as error:  # the function might catch it
                difference = difference or here(str(error))
                raise Stopped from None
            _, if_yes, if_no = paths.branch(tree)
            tree = if_yes if answers[question] else if_no
        return answers[question]

    traced = explorer.reading(conjecture.kind, runner.k, symbolic, ask)
    ends = {_end(runner, reading, named) for reading in (traced, real)}
    if difference is None and (traced.obstacle is not None or ends != {tree}):
        code = conjecture.function.__code__
        where = place(code.co_filename, code.co_firstlineno)
        difference = traced.obstacle or f"it ends otherwise than its formula ({where})"
    if difference is not None:
        raise FormulaDiffers(difference)


def _moved(points: Sequence[Pair], places: Sequence[int]) -> list[Pair]:
    return [point for _, point in sorted(zip(places, points, strict=True))]


def _end(runner: Runner, reading: PlainReading | SymbolicReading, named: Named) -> int:
    try:
        holds = runner.caller.truth(runner.conjecture.function, ConjectureGraph(reading), named)
    except (Misbehaved, Stopped):
        return FAILS
    return HOLDS if holds else FAILS


def true_answer(points: PlainReading, question: Question) -> bool:
    """To a question that a function can ask."""
    name, vertices, detail = question
    match name:
        case "made" | "edge" | "in_triangle" | "crosses" | "connected":
            return getattr(points, name)(*vertices)
        case "has_degree":
            return points.degree(*vertices) == detail
        case "in_cone":
            return points.cone(*vertices) == detail
        case "within_hops" | "within_directed_hops":
            u, v = vertices
            hops = points.hops(u, v, name == "within_directed_hops")
            return hops is not None and hops <= detail
        case "is_shortest" | "is_shortest_directed":
            return _is_shortest(points, vertices, name == "is_shortest_directed")
        case "is_positive":
            return _value(points, detail).sign() > 0
        case "is_zero":
            return _value(points, detail).sign() == 0
        case _:
            raise AssertionError(f"no function asks {name}")


def _is_shortest(points: PlainReading, path: Sequence[int], directed: bool) -> bool:
    leads = points.made if directed else points.edge
    if not all(leads(u, v) for u, v in pairwise(path)):
        return False
    length = sum((points.distance(u, v) for u, v in pairwise(path)), points.constant(0))
    shortest = points.path_length(path[0], path[-1], directed)
    return shortest is not None and not shortest < length


def _value(points: PlainReading, terms: Terms) -> Quantity:
    def of_unknown(unknown: Unknown) -> Quantity:
        if unknown.name == "constant":
            return CosineSum([(unknown.detail, 1)])
        if unknown.name == "along":
            u, v = unknown.vertices
            return points.along(u, v, unknown.detail)
        if unknown.name == "distance":
            return points.distance(*unknown.vertices)
        if unknown.is_path:
            u, v = unknown.vertices
            length = points.path_length(u, v, unknown.name == "directed_path")
            if length is None:
                raise FormulaDiffers("a path that its formula takes for granted is missing")
            return length
        return points.coordinate(unknown.vertices[0], "xy".index(unknown.name))

    products = (
        prod(map(of_unknown, monomial), start=points.constant(Fraction(coefficient)))
        for monomial, coefficient in terms
    )
    return sum(products, points.constant(0))
