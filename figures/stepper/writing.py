"""A stepper as one self-contained HTML file."""

from ...files.disk import PathLike, encodable, write_text
from ..templates import render_template
from .panels import panels_of
from .tracks import Track

CONES_OF_A_PAGE = "an .html page shows the cones of the vertex that it has stepped to."


def write_page(path: PathLike, tracks: list[Track], *, title: str, caption: str = "") -> None:
    """The tracks side by side. The same tracks give the same bytes."""
    html = render_template(
        "stepper/page.html.jinja",
        title=encodable(title),
        caption=encodable(caption),
        panels=panels_of(tracks),
    )
    write_text(path, html)
