"""`thetacheck vectors`: the oracle's fixed cases, as files for other test suites."""

from pathlib import Path
from typing import Annotated

from typer import Option

from . import options
from .printing import print_json, say


def vectors(
    out: Annotated[Path, Option(metavar="DIR", help="The folder to write.")],
    json: options.Json = False,
) -> None:
    """Write the oracle's fixed cases with their answers, and JSON Schemas."""
    from ..oracle.vectors import write_vectors

    case_count, paths = write_vectors(out)
    if json:
        print_json({"cases": case_count, "files": paths})
    else:
        cases_path, *schema_paths = paths
        say(f"{case_count} cases in {cases_path}, and {len(schema_paths)} schemas beside it")
