"""What `measure` found, as text."""

from collections.abc import Sequence
from typing import NamedTuple

from .growth import RULE
from .measured import Measured, short_names

_HEADINGS = (
    "family",
    "router",
    "n",
    "arrived",
    "mean",
    "worst",
    "hops",
    "words",
    "bits",
    "worst ratio",
)
_LEFT_ALIGNED = 0, 1, 9
_KEY = (
    "The mean ratio is at the largest n. The worst, the hops, the words and the bits are the most "
    "at any n."
)
_KEY_TO_RUNS = (
    "A randomised router sends each message several times. Its ratios are of the runs that "
    "arrived, and ± is the standard deviation between the runs of one message."
)


class Table(NamedTuple):
    lines: list[str]
    notes: list[str]
    key: str


def _number(value: float | None) -> str:
    if value is None:
        return "–"
    if value >= 1e5:
        return f"{value:.0e}".replace("e+0", "e").replace("e+", "e")
    return f"{value:.2f}" if value < 100 else f"{value:.0f}"


def _figures(measured: Measured) -> list[str]:
    rows = measured.series.rows
    if not rows:
        return [*"–––––––", "not measured"]
    delivered, messages = sum(row.delivered for row in rows), sum(row.messages for row in rows)
    worst = max((row.worst_ratio for row in rows if row.worst_ratio is not None), default=None)
    hops = max((row.most_hops for row in rows if row.most_hops is not None), default="–")
    summary = "" if measured.growth is None else measured.growth.summary
    if delivered < messages:
        summary = "LOSES MESSAGES" if any(row.lost for row in rows) else "walks cut off"
    mean = _number(rows[-1].mean_ratio)
    if rows[-1].ratio_spread is not None:
        mean += f"±{_number(rows[-1].ratio_spread)}"
    return [
        str(rows[-1].n),
        f"{delivered}/{messages}",
        mean,
        _number(worst),
        str(hops),
        str(max(row.words for row in rows)),
        str(max(row.bits for row in rows)),
        summary,
    ]


def table_of(measured: Sequence[Measured]) -> Table:
    routers = short_names(each.request.router for each in measured)
    families = short_names(each.request.family for each in measured)
    table: list[list[str]] = [list(_HEADINGS)]
    notes: dict[tuple[str, str], list[str]] = {}
    previous = None
    for each in measured:
        router, family = routers[each.request.router], families[each.request.family]
        table.append(["" if family == previous else family, router, *_figures(each)])
        previous = family
        for note in each.series.notes:
            notes.setdefault((router, note), []).append(family)
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    lines = []
    for row in table:
        cells = [
            cell.ljust(width) if column in _LEFT_ALIGNED else cell.rjust(width)
            for column, (cell, width) in enumerate(zip(row, widths, strict=True))
        ]
        lines.append(" ".join(cells).rstrip())
    sentences = [
        f"{router} on {', '.join(struck)}: {note}" for (router, note), struck in notes.items()
    ]
    has_runs = any(row.runs > 1 for each in measured for row in each.series.rows)
    keys = [_KEY, _KEY_TO_RUNS, RULE] if has_runs else [_KEY, RULE]
    return Table(lines, sentences, " ".join(keys))
