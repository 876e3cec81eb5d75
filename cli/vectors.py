"""vectors."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Option

from . import options as o
from .printing import emit, say

if TYPE_CHECKING:
    pass


def vectors(
    out: Annotated[Path, Option(metavar="DIR", help="The folder to write.")], json: o.Json = False
) -> None:
    """Write the oracle's fixed cases with their answers, and JSON Schemas."""
    from ..oracle.vectors import write_vectors

    count, paths = write_vectors(out)
    if json:
        emit({"cases": count, "files": paths})
    else:
        say(f"{count} cases in {paths[0]}, and {len(paths) - 1} schemas beside it")
