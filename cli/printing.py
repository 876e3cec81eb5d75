"""Terminal output and exit codes. Users' text is never markup, and never a control sequence."""

import shutil
import sys
import textwrap
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from enum import IntEnum
from typing import NamedTuple, NoReturn

import typer

from ..arrays.progress import Progress, no_progress

_WIDEST_TEXT = 100  # columns, also where the output is piped
_COLUMN_GAP = 2
_INDENT = 4  # of a cell that goes underneath its row


class ExitCode(IntEnum):
    AS_EXPECTED = 0
    FAILED = 1
    BAD_INPUT = 2
    INCONCLUSIVE = 3


class Coloured(NamedTuple):
    text: str
    colour: str


Cell = str | Coloured


def finish(*, failed: bool = False, inconclusive: bool = False) -> NoReturn:
    """End the command with its exit code. A failure outranks an inconclusive answer."""
    if failed:
        raise typer.Exit(ExitCode.FAILED)
    if inconclusive:
        raise typer.Exit(ExitCode.INCONCLUSIVE)
    raise typer.Exit(ExitCode.AS_EXPECTED)


def escaped(text: str) -> str:
    """The text, with each character that a terminal might act on written as its escape."""
    return "".join(map(_escaped_character, text))


def _escaped_character(character: str) -> str:
    if character.isprintable() or character in "\n\t":
        return character
    return ascii(character).strip("'")


def say(text: str) -> None:
    print(escaped(text), flush=True)


def text_width() -> int:
    return min(_WIDEST_TEXT, shutil.get_terminal_size((_WIDEST_TEXT, 0)).columns)


def say_wrapped(line: str) -> None:
    """Print a line, broken at spaces only. What follows a break is indented a little more."""
    indent = len(line) - len(line.lstrip()) + 2
    wrapped = textwrap.fill(
        escaped(line),
        text_width(),
        subsequent_indent=" " * indent,
        break_long_words=False,
        break_on_hyphens=False,
    )
    print(wrapped, flush=True)


def warn(text: str) -> None:
    print(f"warning: {escaped(text)}", file=sys.stderr)


def format_points(points: Iterable[tuple[int, int]]) -> str:
    return " ".join(f"({x},{y})" for x, y in points)


def print_json(value: object) -> None:
    """Print one line of JSON. What JSON has no type for, such as a path, becomes a string."""
    import msgspec

    sys.stdout.buffer.write(msgspec.json.encode(value, enc_hook=str) + b"\n")
    sys.stdout.flush()


def print_table(headings: Sequence[str], rows: Iterable[Sequence[Cell]]) -> None:
    """Print aligned columns. Where a terminal is too narrow for a row, its last cell goes below."""
    from rich.console import Console
    from rich.padding import Padding
    from rich.text import Text

    def as_text(cell: Cell) -> Text:
        if isinstance(cell, Coloured):
            return Text(escaped(cell.text), cell.colour)
        return Text(escaped(cell))

    lines = [[Text(heading, "bold") for heading in headings]]
    for row in rows:
        lines.append([as_text(cell) for cell in row])
    *leading_columns, _ = zip(*lines, strict=True)
    widths = [max(map(len, column)) + _COLUMN_GAP for column in leading_columns]

    console = Console()
    for *leading, last in lines:
        for cell, width in zip(leading, widths, strict=True):
            cell.align("left", width)
        if console.is_terminal and sum(widths) + len(last) > console.width:
            underneath = Padding(last, (0, 0, 0, _INDENT), style="dim", expand=False)
            console.print(Text.assemble(*leading), underneath, sep="\n")
        else:
            console.print(Text.assemble(*leading, last), soft_wrap=True)


@contextmanager
def progress_bar() -> Iterator[Progress]:
    """A bar on standard error, if that is a terminal. A total of 0 stands for an unknown one."""
    if not sys.stderr.isatty():
        yield no_progress
        return
    import rich.progress
    from rich.console import Console

    bar = rich.progress.Progress(
        rich.progress.TextColumn("{task.description}", markup=False),
        rich.progress.BarColumn(),
        rich.progress.MofNCompleteColumn(),
        rich.progress.TimeElapsedColumn(),
        console=Console(stderr=True),
        transient=True,
        redirect_stdout=False,
    )
    with bar:
        task = bar.add_task("starting", total=None)

        def update(stage: str, done: int, total: int) -> None:
            bar.update(task, description=escaped(stage), completed=done, total=total or None)

        yield update
