"""Where `search ratio`, `stretch` and `adversary` begin."""

from typing import Annotated

from .options import QUESTION, option

Start = Annotated[
    str | None,
    option(
        QUESTION,
        "--start WITNESS",
        "Go on from the points of this witness.",
        default="the best shipped record that fits, if there is one",
    ),
]
Fresh = Annotated[bool, option(QUESTION, "--fresh", "Start from no shipped record.")]


def start_fields(path: str | None, fresh: bool) -> dict[str, object]:
    """The fields of a `Query` for these options."""
    from ...files.witness import read_witness

    return {"start": None if path is None else read_witness(path), "fresh": fresh}
