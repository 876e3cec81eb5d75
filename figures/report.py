"""One self-contained HTML page: entries with their figures, and walks to step through."""

import base64
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from ..files.disk import PathLike, write_text
from ..files.witness import Instance, Witness
from .composing import compose
from .saving import render
from .sliders import Slider, sliders_for
from .witnesses import witness_scenes

MAX_PICTURED_POINTS = 600

# Every report ends with a tour: A's walk among these points.
_TOUR_POINTS = [
    (50, 40),
    (12, 71),
    (88, 62),
    (31, 9),
    (64, 93),
    (97, 18),
    (3, 30),
    (39, 66),
    (72, 27),
]
_TOUR = Witness(
    format=1, claim="delivers", k=5, graphs=[Instance(_TOUR_POINTS, source=8, target=6)], router="a"
)


@dataclass(frozen=True)
class Section:
    """One entry of the report: a claim, or a failure that the oracle found."""

    name: str
    verdict: str
    tone: str  # good, notable or bad
    summary: str
    rows: Sequence[tuple[str, str]]  # (label, value)
    witnesses: Sequence[tuple[Witness, str]] = ()  # each with its replay command


@dataclass(frozen=True)
class _Exhibit:
    """A witness as the page shows it. One that is too large to picture has only its command."""

    command: str
    image: str = ""  # SVG, in base 64
    caption: str = ""
    sliders: Sequence[Slider] = ()


def write_report(path: PathLike, title: str, summary: str, sections: Sequence[Section]) -> None:
    import jinja2

    source = Path(__file__).with_name("report.html.jinja").read_text("utf-8")
    template = jinja2.Environment(autoescape=True, trim_blocks=True).from_string(source)
    page = template.render(
        title=title,
        summary=summary,
        sections=[(section, _exhibits(section)) for section in sections],
        tour=_exhibit(_TOUR, command=""),
    )
    write_text(path, page)


def _exhibits(section: Section) -> list[_Exhibit]:
    return [_exhibit(witness, command) for witness, command in section.witnesses]


def _exhibit(witness: Witness, command: str) -> _Exhibit:
    if any(len(instance.points) > MAX_PICTURED_POINTS for instance in witness.graphs):
        return _Exhibit(command)
    scenes, caption = witness_scenes(witness)
    svg = render(compose(scenes, caption=caption), "svg")
    image = base64.b64encode(svg).decode()
    return _Exhibit(command, image, caption, sliders_for(witness, scenes[0]))
