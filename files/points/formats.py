"""Recognising a format by its signature. A text that has none is read as a table."""

from .dimacs import is_dimacs, read_dimacs
from .graph_files import read_graph_file
from .graphml import is_graphml, read_graphml
from .ipe import is_ipe, read_ipe
from .json_points import is_json, read_json
from .off import is_off, read_off
from .ply import is_ply, read_ply
from .qhull import is_qhull, read_qhull
from .rows import Request, Rows
from .triangle import is_triangle, read_triangle
from .tsplib import is_tsplib, read_tsplib
from .wkt import is_wkt, read_wkt
from .xyz import is_xyz, read_xyz

_TEXT_FORMATS = (  # the surer a signature, the earlier it stands
    (is_graphml, read_graphml),
    (is_ipe, read_ipe),
    (is_json, read_json),
    (is_ply, read_ply),
    (is_off, read_off),
    (is_dimacs, read_dimacs),
    (is_tsplib, read_tsplib),
    (is_wkt, read_wkt),
    (is_xyz, read_xyz),
    (is_triangle, read_triangle),
    (is_qhull, read_qhull),
)


def read_by_signature(text: str, request: Request) -> Rows | None:
    """The points, or None if the text has no known signature."""
    for has_signature, read in _TEXT_FORMATS:
        if has_signature(text, request):
            return read(text, request)
    return read_graph_file(text, request)
