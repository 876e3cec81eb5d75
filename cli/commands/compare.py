"""`thetacheck compare`: judging edges or a walk that a program has already written."""

import math
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument

from ...arrays.graph_kinds import ORDERED
from ...core.errors import InputError
from ..arguments import options
from ..arguments.options import OUTPUT, option
from ..terminal.printing import finish, finish_undecided, print_json, progress_bar, say_fitted

if TYPE_CHECKING:
    from ...oracle.comparing.question import Comparison
    from ...oracle.comparing.verdict import Verdict

_ANSWER = "The answer to judge"
_EDGES = "Reading --edges"
_WALK = "Judging --walk"


def compare(
    points: Annotated[
        str, Argument(metavar="POINTS", help="The point file that your program was given.")
    ],
    edges: Annotated[
        str | None, option(_ANSWER, "--edges FILE", "Edges as text, CSV, JSON, .npy or GraphML.")
    ] = None,
    walk: Annotated[
        str | None, option(_ANSWER, "--walk FILE", "A walk as text, CSV, JSON or .npy.")
    ] = None,
    exact: Annotated[
        bool,
        option(
            _ANSWER,
            "--exact",
            "Demand the reference's own answer, even where ties or the paper leave a choice.",
        ),
    ] = False,
    numbered_from: Annotated[
        int | None,
        option(
            _ANSWER,
            "--numbered-from 0|1",
            "The number that it gives to the first point.",
            default="inferred",
            min=0,
            max=1,
        ),
    ] = None,
    *,
    k: options.K,
    graph: options.Graph = "ordered",
    cones: options.Cones = options.ConesKind.BISECTOR_UP,
    edge_columns: Annotated[
        str | None,
        option(
            _EDGES,
            "--edge-columns U,V",
            "The columns of the two ends, by name or by number from 1.",
            default="inferred",
        ),
    ] = None,
    adjacency: Annotated[
        bool, option(_EDGES, "--adjacency", "Each row lists the neighbours of one vertex.")
    ] = False,
    any_walk: Annotated[
        bool,
        option(
            _WALK,
            "--any-walk",
            "Ask only that it follows edges, not that it is a run of algorithm A.",
        ),
    ] = False,
    source: Annotated[int | None, option(_WALK, "--source S", "Where it must start.")] = None,
    target: Annotated[int | None, option(_WALK, "--target T", "Where it must end.")] = None,
    max_ratio: Annotated[
        float | None,
        option(
            _WALK,
            "--max-ratio R",
            "Its length may be at most R times the distance between its ends.",
        ),
    ] = None,
    draw: Annotated[
        Path | None,
        option(OUTPUT, "--draw -o FILE", "Draw the first differences, in any format of `draw`."),
    ] = None,
    order: options.Order = options.OrderKind.FILE,
    seed: options.OrderSeed = 0,
    columns: options.Columns = None,
    decimal: options.Decimal = None,
    json: options.Json = False,
) -> None:
    """Judge edges or a walk that your program has written.

    Give --edges or --walk. It explains the first differences from the definition, and says so if
    the answer would be right for another orientation, graph or k. The exit code is 1 if the answer
    is wrong, and 2 if that hangs on how the file is read.

    Examples:
      # Here `build` stands in for your program
      thetacheck build points.csv -k 6 -o edges.csv
      thetacheck compare points.csv -k 6 --edges edges.csv
    """
    from ...figures.saving import figure_format
    from ...files.answers.answer import Answer, Hints
    from ...files.answers.reading import read_edges, read_walk
    from ...files.disk import display_name, refuse_to_overwrite
    from ...oracle.comparing.numbering import Numbering, choose_numbering
    from ...oracle.comparing.question import Question
    from ...oracle.comparing.verdict import judge_file
    from ...oracle.comparing.walks import Demands
    from ...oracle.diagnosis.conventions import Setting
    from ...oracle.judges.degeneracies import UndecidedError
    from ..arguments.point_files import GraphOptions, read_point_file
    from ..results.input_summary import summarise

    # Bad options are refused before a large file is read.
    kind = options.graph_for(graph)
    chosen = GraphOptions(k, kind, cones.value, order, seed)
    answer_file = _answer_file(points, edges, walk)
    demands = Demands(kind is ORDERED and not any_walk, source, target, max_ratio)
    if edges is not None and (any_walk or (source, target, max_ratio) != (None, None, None)):
        raise InputError("--any-walk, --source, --target and --max-ratio go with --walk")
    if walk is not None and (adjacency or edge_columns is not None):
        raise InputError("--adjacency and --edge-columns go with --edges")
    if max_ratio is not None and not 1 <= max_ratio < math.inf:
        raise InputError(f"--max-ratio must be a number from 1 up, not {max_ratio}")
    end_columns = None if edge_columns is None else _two_columns(edge_columns)
    if draw is not None:
        figure_format(draw)
        refuse_to_overwrite(points, draw)
        refuse_to_overwrite(answer_file, draw)

    point_file = read_point_file(points, columns, decimal, json=json)
    with progress_bar() as progress:
        ordered = chosen.ordered(point_file, progress)
        vertices = ordered.all_vertices()
        progress("reading the answer", 0, 0)
        hints = Hints(
            len(vertices),
            numbered_from,
            end_columns,
            adjacency,
            names=point_file._names,
            coordinates=cache(lambda: ordered.points.floats()[vertices]),
        )
        answer = (read_edges if walk is None else read_walk)(answer_file, hints)
        has_first_point = walk is None or (demands.is_run_of_a and ordered.numbers[0] == 0)

        def ask(reading: Answer) -> tuple[Question, Numbering]:
            numbering = choose_numbering(
                reading, vertices, given=numbered_from, has_first_point=has_first_point
            )
            numbers = ordered.numbers + numbering.first
            setting = Setting(k, kind, cones.value)
            is_exact = exact or not kind.is_built_in
            return Question(ordered.points, numbers, setting, is_exact), numbering

        progress("comparing", 0, 0)
        try:
            name = display_name(answer_file)
            result = judge_file(name, answer, hints, ask, None if walk is None else demands)
        except UndecidedError as error:
            finish_undecided(error, as_json=json)

    if draw is not None:
        _draw(result, draw)
    if json:
        print_json({**_json_fields(result), "input": summarise(point_file)})
    else:
        _print_result(result)
        if draw is not None:
            say_fitted(f"drew {draw}")
    finish(failed=not result.comparison.ok)


def _answer_file(points: str, edges: str | None, walk: str | None) -> str:
    given = [path for path in (edges, walk) if path is not None]
    if len(given) != 1:
        raise InputError("give the answer to judge: either --edges FILE or --walk FILE")
    if points == given[0] == "-":
        raise InputError("only one of the two files can be standard input")
    return given[0]


def _two_columns(text: str) -> list[str]:
    columns = [column.strip() for column in text.split(",")]
    if len(set(columns)) != 2 or len(columns) != 2 or not all(columns):
        raise InputError(f"--edge-columns takes two different columns, not {text!r}")
    return columns


def _draw(result: "Verdict", path: Path) -> None:
    from ...figures.saving import save_figure
    from ...oracle.comparing.picture import scene_of

    comparison = result.comparison
    caption = comparison.differences[0].message if comparison.differences else comparison.shown
    save_figure([scene_of(result.question, comparison.highlight)], path, caption=caption)


def _summary(comparison: "Comparison") -> str:
    """All that was shown, in one sentence."""
    summary = comparison.shown
    if comparison.other_reading:
        summary += ", with boundaries or ties read otherwise than the reference does"
    if comparison.sampled:
        summary += ". That was only sampled: --exact compares everything"
    return summary


def _json_fields(result: "Verdict") -> dict[str, object]:
    comparison = result.comparison
    return {
        "ok": comparison.ok,
        "summary": _summary(comparison),
        "advice": result.advice,
        "numbered_from": result.numbering.first,
        "other_reading": comparison.other_reading,
        "sampled": comparison.sampled,
        **comparison.figures,
        "differences": comparison.differences,
        "notes": [result.numbering.describe(), *result.notes],
    }


def _print_result(result: "Verdict") -> None:
    comparison = result.comparison
    if comparison.ok:
        say_fitted(f"ok: {_summary(comparison)}")
    elif result.advice is None:
        say_fitted(f"wrong: {_summary(comparison)}")
    elif result.advice == "--any-walk":  # a weaker question, and no other convention
        say_fitted(f"wrong: {_summary(comparison)}. It does follow edges, as --any-walk would ask")
    else:
        say_fitted(f"wrong as asked, but right with {result.advice}")
        say_fitted(_summary(comparison))
    for difference in comparison.differences:
        say_fitted(f"  {difference.message}")
    more = sum(comparison.figures.get(kind) or 0 for kind in ("missing", "extra", "invalid"))
    more -= len(comparison.differences)
    if more > 0 and not comparison.ok:
        say_fitted(f"  and {more:,} more differences from the reference")
    if comparison.figures.get("ratio") is not None:
        say_fitted(
            "{hops:,} hops, length {length:.6g}, ratio {ratio:.6g}".format_map(comparison.figures)
        )
    for note in result.numbering.describe(), *result.notes:
        say_fitted(f"note: {note}")
