"""Comparing an edge list with the graph of the definition."""

from collections import defaultdict
from dataclasses import replace
from functools import cache
from itertools import islice
from typing import NamedTuple

import numpy as np

from ...arrays.edge_arrays import distinct_edges, missing_from, pair_codes
from ...arrays.lattice import Array
from ..judges.edges import judge_edges
from ..judges.explaining import Explainer, Pick
from ..judges.reference import ReferenceAnswers
from .numbering import Numbering
from .question import Comparison, Difference, Highlight, Question

MAX_EXPLAINED = 5
MAX_VERTICES_TRIED_ALONE = 5000  # each takes a few milliseconds
_EDGES_TRIED_FIRST = 12  # otherwise, before the oracle's judge is asked about all of them


class GivenEdges(NamedTuple):
    pairs: Array  # the distinct edges, sorted
    invalid: Array  # the rows that join no two points, as the file has them
    within_repeats: int  # the rows that join a point to its own repeat


def given_edges(rows: Array, numbering: Numbering) -> GivenEdges:
    """An edge may be given twice, or from either end."""
    is_valid = numbering.has(rows[:, 0]) & numbering.has(rows[:, 1]) & (rows[:, 0] != rows[:, 1])
    invalid = rows[~is_valid]
    ends = numbering.vertices_of(rows[is_valid] if len(invalid) else rows)
    is_loop = ends[:, 0] == ends[:, 1]
    return GivenEdges(distinct_edges(ends[~is_loop]), invalid, int(is_loop.sum()))


def compare_edges(question: Question, given: GivenEdges, numbering: Numbering) -> Comparison:
    reference = question.reference()
    expected = reference.graph(question.setting.graph).edges
    if np.array_equal(expected, given.pairs):
        right, missing, extra = expected, expected[:0], expected[:0]
    else:
        not_given = missing_from(given.pairs, expected)
        right, missing = np.delete(expected, not_given, axis=0), expected[not_given]
        extra = given.pairs[missing_from(expected, given.pairs)]
    differing = np.concatenate([missing, extra])
    wrong = _first_wrong_edges(question, reference, given, differing)

    explainer = Explainer(reference, question.setting.graph, question.numbers)
    differences = [_invalid(row, numbering) for row in given.invalid[:MAX_EXPLAINED].tolist()]
    explanations: list[list[Pick]] = []
    for u, v in wrong:
        is_edge, picks, reason = explainer.explain(u, v)
        explanations.append(picks)
        kind = "missing" if is_edge else "extra"
        ends = sorted(question.numbers[[u, v]].tolist())
        message = f"edge {ends[0]}-{ends[1]} is {kind}: {reason}"
        differences.append(Difference(kind, ends, message))

    highlight = Highlight(right, [], {"missing": missing, "extra": extra})
    if wrong:
        closest = [pick.closest for pick in explanations[0] if pick.closest is not None]
        highlight = Highlight(right, [*wrong[0], *closest], highlight.marked)
        for first in explanations[0][:1]:
            highlight = replace(highlight, apex=first.apex, closest=first.closest)
    counts = {
        "edges": len(given.pairs),
        "missing": len(missing),
        "extra": len(extra),
        "invalid": len(given.invalid),
    }
    ok = not differences
    return Comparison(
        ok,
        _sentence(question, counts, ok=ok),
        highlight,
        differences[:MAX_EXPLAINED],
        {**counts},
        other_reading=ok and len(differing) > 0,
        sampled=ok and reference.readings_were_sampled,
    )


def _sentence(question: Question, counts: dict[str, int], *, ok: bool) -> str:
    graph = f"the {question.setting.describe()} of {len(question.points):,} points"
    if ok:
        return f"the {counts['edges']:,} edges are those of {graph}"
    tally = f"{counts['missing']:,} missing, {counts['extra']:,} extra"
    if counts["invalid"]:
        tally += f", {counts['invalid']:,} invalid"
    return f"the edges are not those of {graph}: {tally}"


def _invalid(row: list[int], numbering: Numbering) -> Difference:
    vertices = f"the vertices {numbering.first} to {numbering.last}"
    return Difference("invalid", row, f"({row[0]}, {row[1]}) does not join two of {vertices}")


def _first_wrong_edges(
    question: Question, reference: ReferenceAnswers, given: GivenEdges, differing: Array
) -> list[tuple[int, int]]:
    """The earliest of the differing edges that no other reading excuses."""
    if len(differing) == 0:
        return []
    by_insertion = np.argsort(pair_codes(differing[:, 1], differing[:, 0]))
    # In an ordered graph, each vertex reads its cones alone. So trying them all settles it.
    ordered = question.setting.graph.is_ordered
    tries_all = ordered and len(np.unique(differing[:, 1])) <= MAX_VERTICES_TRIED_ALONE
    tried = by_insertion if tries_all else by_insertion[:_EDGES_TRIED_FIRST]
    earliest = [(u, v) for u, v in differing[tried].tolist()]
    if question.exact:
        return earliest[:MAX_EXPLAINED]

    pairs = given.pairs
    ends = np.unique(earliest)
    neighbours: dict[int, set[int]] = defaultdict(set)
    for u, v in pairs[np.isin(pairs, ends, kind="table").any(axis=1)].tolist():
        neighbours[u].add(v)
        neighbours[v].add(u)

    @cache
    def fits_a_reading(*apexes: int) -> bool:
        return reference.readings(question.setting.graph).can_give(neighbours, apexes)

    def is_wrong(edge: tuple[int, int]) -> bool:
        return not (fits_a_reading(edge[1]) if ordered else fits_a_reading(*edge))

    wrong = list(islice(filter(is_wrong, earliest), MAX_EXPLAINED))
    if wrong or tries_all:
        return wrong
    violation = judge_edges(reference, question.setting.graph, pairs)
    if violation is None:
        return []
    u, v = violation.vertices
    return [(u, v)]
