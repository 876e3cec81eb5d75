"""The verdict on a file, which may have more than one reading.

An answer is wrong only if its reading is certain, or no other is right. Another reading passes only
if the first is no answer at all, and the other leaves out nothing that could be a vertex. So no
answer passes because one of many readings happens to be right.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace

from ...arrays.lattice import Array
from ...core.errors import InputError
from ...files.answers.answer import Answer, Hints
from .advice import advice_on_edges, advice_on_walk
from .edge_lists import compare_edges, given_edges
from .numbering import Numbering
from .other_readings import is_possible, other_readings, share_impossible
from .question import Comparison, Question
from .walks import Demands, compare_walk

_MOST_IMPOSSIBLE = 0.25  # the share of a wrong answer's edges or hops


@dataclass(frozen=True, eq=False)
class Verdict:
    """On one reading."""

    question: Question
    numbers: Array
    numbering: Numbering
    comparison: Comparison
    notes: list[str]
    advice: str | None = None  # the flags under which it would be right


def judge_file(
    name: str,
    answer: Answer,
    hints: Hints,
    ask: Callable[[Answer], tuple[Question, Numbering]],
    demands: Demands | None,
) -> Verdict:
    """`demands` is None for edges. Raises InputError if the verdict hangs on a guess."""
    verdict = _judge(answer, *ask(answer), demands)
    if verdict.comparison.ok:
        return verdict

    is_no_answer = not is_possible(answer.numbers, hints.n)
    is_flagged = hints.columns is not None or hints.adjacency
    skipped = [note for note in answer.notes if "skipped" in note]  # whichever reading is taken
    choices = [note for note in answer.notes if note not in skipped]
    right_by_luck = None
    for reading in [] if is_flagged else other_readings(answer, hints):
        note = f"its usual reading is no valid answer, so another is taken: {reading.how}"
        other = Answer(reading.numbers, (*skipped, note), reading.first)
        candidate = _judge(other, *ask(other), demands)
        if is_no_answer and reading.is_whole:
            verdict = min(verdict, candidate, key=_distance_from_right)
        elif candidate.comparison.ok:
            right_by_luck = right_by_luck or reading.how
    if verdict.comparison.ok:
        return verdict
    if right_by_luck:
        usual = choices[-1] if choices else "its numbers are taken as they stand"
        way_out = "Write it so that it has only the reading that you mean"
        raise _two_readings(name, usual, right_by_luck, way_out)
    if not is_flagged and _is_misread(verdict, answer, hints.n):
        raise InputError(
            f"{name}: cannot tell how to read it. In the likeliest reading, many of its numbers "
            f"repeat or are none of the {hints.n:,} vertices. Give one edge or one vertex a line."
        )

    advice = _advice(verdict, demands)
    if verdict.numbering.is_guess and advice and advice.startswith("--numbered-from"):
        first = verdict.numbering.first
        numbered = "its vertices are numbered from"
        raise _two_readings(
            name, f"{numbered} {first}", f"{numbered} {1 - first}", "Pass --numbered-from 0 or 1"
        )
    return replace(verdict, advice=advice)


def _is_misread(verdict: Verdict, answer: Answer, n: int) -> bool:
    """A wide table that gives mostly nonsense is likelier to have a layout that we do not know."""
    numbers = verdict.numbers
    is_of_a_matrix = numbers.ndim == 2 and len(numbers) == n and numbers.max() <= 1
    is_nonsense = is_of_a_matrix or share_impossible(numbers, n) > _MOST_IMPOSSIBLE
    return is_nonsense and answer.rows is not None and min(answer.rows().shape) > 2


def _two_readings(name: str, wrong: str, right: str, way_out: str) -> InputError:
    return InputError(
        f"{name} can be read in two ways. The answer is wrong if {wrong}, and right if {right}. "
        f"{way_out}."
    )


def _distance_from_right(verdict: Verdict) -> tuple[bool, float]:
    comparison = verdict.comparison
    if verdict.numbers.ndim == 1:
        return not comparison.ok, "hops" not in comparison.figures
    counts = (comparison.figures[kind] or 0 for kind in ("missing", "extra", "invalid"))
    return not comparison.ok, sum(counts)


def _advice(verdict: Verdict, demands: Demands | None) -> str | None:
    question, numbers, numbering = verdict.question, verdict.numbers, verdict.numbering
    if demands is not None:
        return advice_on_walk(question, numbers, numbering, demands)
    return advice_on_edges(question, numbers, given_edges(numbers, numbering), numbering)


def _judge(
    answer: Answer, question: Question, numbering: Numbering, demands: Demands | None
) -> Verdict:
    numbers, notes = answer.numbers, list(answer.notes)
    if demands is not None:
        if demands.target is None:
            notes.append("its last vertex is taken for the target; --target checks that it arrives")
        if not demands.is_run_of_a:
            notes.append("no router's choice of hops is judged")
        comparison = compare_walk(question, numbers, numbering, demands)
        return Verdict(question, numbers, numbering, comparison, notes)

    given = given_edges(numbers, numbering)
    if not question.setting.graph.is_built_in:
        notes.append("boundaries and ties go as your function says, with no other reading")
    repeated = len(numbers) - len(given.invalid) - given.within_repeats - len(given.pairs)
    if repeated:
        notes.append(f"{repeated:,} rows repeat an edge or reverse it; direction is not judged")
    if given.within_repeats:
        notes.append(f"{given.within_repeats:,} rows join a point to its repeat, and are ignored")
    return Verdict(question, numbers, numbering, compare_edges(question, given, numbering), notes)
