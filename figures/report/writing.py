"""A report as one self-contained HTML file, with its figures and walks to step through."""

import base64
from collections.abc import Sequence
from dataclasses import dataclass

from ...files.disk import PathLike, write_text
from ...files.witness import Witness
from ..layout.composing import compose
from ..saving import render
from ..stepper.panels import Panel, panels_of
from ..stepper.tracks import witness_tracks
from ..templates import render_template
from ..witnesses import MAX_PICTURED_POINTS, witness_scenes
from .page import Page, Section

_PIXELS_PER_POINT = 4 / 3


@dataclass(frozen=True)
class _Figure:
    """One that is too large to draw has only a caption, which says so."""

    caption: str
    image: str = ""  # SVG, in base 64
    width: int = 0  # in CSS pixels
    height: int = 0
    panels: Sequence[Panel] = ()  # of its stepper
    is_illustration: bool = False


def write_report(path: PathLike, page: Page) -> None:
    """The same page gives the same bytes."""
    html = render_template(
        "report/report.html.jinja",
        page=page,
        groups=[group for group in page.groups if group.sections],
        tables=[table for table in page.tables if table.rows],
        figures_of=_figures_of,
    )
    write_text(path, html)


def _figures_of(section: Section) -> list[_Figure]:
    """An illustration only stands in where there is no witness."""
    if section.illustration is not None and not section.exhibits:
        return [_figure(section.illustration.instance, illustrates=section.illustration.caption)]
    return [_figure(exhibit.witness) for exhibit in section.exhibits]


def _figure(witness: Witness, illustrates: str = "") -> _Figure:
    points = max(len(instance.points) for instance in witness.graphs)
    if points > MAX_PICTURED_POINTS:
        return _Figure(
            f"This witness has {points:,} points, and a report draws up to "
            f"{MAX_PICTURED_POINTS}. thetacheck draw takes its file."
        )
    scenes, caption = witness_scenes(witness)
    sheet = compose(scenes)  # the caption is the page's text, so it stays legible on a phone
    return _Figure(
        caption=illustrates or caption,
        image=base64.b64encode(render(sheet, "svg")).decode(),
        width=round(sheet.width * _PIXELS_PER_POINT),
        height=round(sheet.height * _PIXELS_PER_POINT),
        panels=panels_of(witness_tracks(witness, scenes, only_walks=True)),
        is_illustration=bool(illustrates),
    )
