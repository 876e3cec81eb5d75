"""The `thetacheck` command."""

import io
import os
import signal
import sys
from typing import Annotated

import typer

from . import search
from .build import build
from .check import check
from .draw import draw
from .lr import lr
from .oracle import oracle
from .printing import BAD_INPUT, emit, safe
from .replay import replay
from .route import route
from .vectors import vectors
from .verify import verify

app = typer.Typer(
    no_args_is_help=True,
    add_completion=False,
    rich_markup_mode=None,  # rich takes as long to import as all the rest of --help
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
for command in verify, check, build, route, lr:
    app.command()(command)
app.add_typer(search.app, name="search")
for command in replay, oracle, vectors, draw:
    app.command()(command)


def _version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print(f"thetacheck {version('thetacheck')}")
        raise typer.Exit


@app.callback()
def _top(
    version: Annotated[
        bool, typer.Option("--version", callback=_version, is_eager=True, help="Print it.")
    ] = False,
) -> None:
    """Machine checks for local routing on ordered Θ-graphs.

    Exit codes: 0 as expected, 1 a check failed, 2 bad usage or input, 3 inconclusive.
    """
    from platformdirs import user_cache_path

    os.environ.setdefault(
        "HYPOTHESIS_STORAGE_DIRECTORY", str(user_cache_path("thetacheck") / "hypothesis")
    )


def main() -> None:
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    for name in "SIGTERM", "SIGHUP":  # unwind, so that child processes are killed
        if hasattr(signal, name) and signal.getsignal(getattr(signal, name)) != signal.SIG_IGN:
            signal.signal(getattr(signal, name), lambda number, frame: sys.exit(128 + number))
    as_json = "--json" in sys.argv[: [*sys.argv, "--"].index("--")]
    try:
        app(prog_name="thetacheck")
    except SystemExit as leaving:
        if as_json and leaving.code == BAD_INPUT:
            emit({"error": "bad usage: standard error has the cause"})
        raise
    except Exception as error:
        from ..core.errors import InputError

        if not isinstance(error, InputError | MemoryError):
            raise
        message = str(error) if isinstance(error, InputError) else "memory ran out"
        print(f"error: {safe(message)}", file=sys.stderr)
        if as_json:
            emit({"error": safe(message)})
        sys.exit(BAD_INPUT)
