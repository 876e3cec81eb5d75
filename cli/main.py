"""The `thetacheck` command: its list of commands, and how the process starts and ends."""

import gc
import signal
import sys
from types import FrameType
from typing import Annotated, NoReturn

import typer

from ..core.errors import InputError
from ..properties.user_code.guard import GUARD
from .arguments.options import OUTPUT, option
from .arguments.usage import Command, Group
from .commands import search
from .commands.build import build
from .commands.check import check
from .commands.compare import compare
from .commands.decide import decide
from .commands.draw import draw
from .commands.explain import explain
from .commands.listing import list_names
from .commands.lr import lr
from .commands.measure import measure
from .commands.oracle import oracle
from .commands.replay import replay
from .commands.route import route
from .commands.search_adversary import adversary
from .commands.vectors import vectors
from .commands.verify import verify
from .terminal.printing import ExitCode, escaped, print_json, say_fitted
from .terminal.streams import Outlet, guard_standard_streams

_STDERR = 2
_SIGNAL_EXIT_BASE = 128  # shells report death by signal N as 128 + N

_OBJECTS_BETWEEN_COLLECTIONS = 100_000  # imports make many, and none is garbage

_CHECKING = "Check the paper, and your own points"
_SEARCHING = "Search with a solver"
_JUDGING = "Judge your implementation"
_ANY_USE = "With any of these"

app = typer.Typer(
    cls=Group,
    no_args_is_help=True,
    add_completion=True,
    rich_markup_mode=None,  # rich takes as long to import as all the rest of --help
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)
for _command in verify, explain, check, build, route:
    app.command(cls=Command, rich_help_panel=_CHECKING)(_command)
search.app.command(cls=Command, rich_help_panel=search.EVERY_ROUTER)(adversary)
app.add_typer(search.app, name="search", rich_help_panel=_SEARCHING)
for _command in decide, measure, lr, replay:
    app.command(cls=Command, rich_help_panel=_SEARCHING)(_command)
for _command in compare, oracle, vectors:
    app.command(cls=Command, rich_help_panel=_JUDGING)(_command)
app.command(cls=Command, rich_help_panel=_ANY_USE)(draw)
app.command("list", cls=Command, rich_help_panel=_ANY_USE)(list_names)


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"thetacheck {sys.modules['thetacheck'].__version__}")
        raise typer.Exit


@app.callback()
def _before_any_command(
    version: Annotated[
        bool,
        option(OUTPUT, "--version", "Print the version.", callback=_print_version, is_eager=True),
    ] = False,
) -> None:
    """Machine checks for local routing on ordered Θ-graphs.

    "The paper" is "Local Routing on Ordered Θ-Graphs", by van Renssen and Sakaguchi.
    `thetacheck COMMAND --help` describes each command.

    Exit codes: 0 as expected, 1 a check failed, 2 bad usage or input, 3 inconclusive.

    Examples:
      # Check every invariant on your points: a file with x and y on each line
      thetacheck check points.csv -k 8
      # Find two graphs that defeat every memoryless router
      thetacheck search memoryless -k 8 -n 4..5
      # Judge your program, theta.py
      thetacheck oracle -- python3 theta.py
    """


def main() -> None:
    """Run a command. Bad input ends in one line and exit code 2; only a bug has a traceback."""
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    output = guard_standard_streams()
    _unwind_on_signals()
    try:
        _run_command(output)
    except SystemExit:
        sys.stdout.flush()
        if output.error is not None and output.lost_output:
            cause = f"standard output: cannot write it: {output.error.strerror}"
            _refuse(f"{cause}. What was printed is incomplete; saved files are whole.")
        raise
    finally:
        gc.freeze()  # or Python would go through every object again as it exits


def _run_command(output: Outlet) -> None:
    def say_in_json(message: str) -> None:
        """A result that could not be saved is printed all the same, and is the one object."""
        if _asks_for_json(sys.argv) and not output.was_used:
            print_json({"error": escaped(message)})

    try:
        with GUARD.limits_with_a_watchdog(_STDERR, "error: "):
            app(prog_name="thetacheck")
    except SystemExit as system_exit:
        if system_exit.code == ExitCode.BAD_INPUT:
            say_in_json("bad usage: standard error has the cause")
        raise
    except MemoryError:
        say_in_json("memory ran out")
        _refuse("memory ran out")
    except InputError as error:
        say_in_json(str(error))
        _refuse(str(error))


def _unwind_on_signals() -> None:
    """Turn a request to terminate into an exit, so that child processes are killed too."""

    def unwind(number: int, frame: FrameType | None) -> NoReturn:
        sys.exit(_SIGNAL_EXIT_BASE + number)

    for name in "SIGTERM", "SIGHUP":
        number = getattr(signal, name, None)  # Windows has no SIGHUP
        if number is not None and signal.getsignal(number) != signal.SIG_IGN:
            signal.signal(number, unwind)


def _asks_for_json(arguments: list[str]) -> bool:
    """What follows `--` belongs to the program that the oracle judges."""
    if "--" in arguments:
        arguments = arguments[: arguments.index("--")]
    return "--json" in arguments


def _refuse(message: str) -> NoReturn:
    say_fitted(f"error: {message}", sys.stderr)
    sys.exit(ExitCode.BAD_INPUT)
