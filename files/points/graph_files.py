"""The nodes of a GML or Pajek file. NetworkX reads their coordinates as doubles."""

from ...core.errors import InputError
from ..accounting import doubt_on_columns
from ..answers.library_formats import library_format_of
from ..answers.named_nodes import position_of
from ..numerals import LON_LAT_NOTE
from .collecting import Collector
from .columns import is_geographic, named_columns, no_coordinates_among
from .nodes import NodeNames
from .rows import Request, Rows, Source


def read_graph_file(text: str, request: Request) -> Rows | None:
    """None if the text has neither format."""
    found = library_format_of(text)
    if found is None or found.title == "DOT":
        return None
    points, names = Collector(request), NodeNames()
    notes: dict[str | None, None] = {}
    coordinates = "keys x and y"
    for node_id, node in found.read(text, request.name).nodes():
        keys = list(node)
        try:
            if columns := named_columns(keys, request.columns):
                x_key, y_key = (keys[column] for column in columns)
                x, y, coordinates = node[x_key], node[y_key], f"keys {x_key} and {y_key}"
                notes[LON_LAT_NOTE if is_geographic(x_key) else None] = None
                notes[None if request.columns else doubt_on_columns(keys, [], columns)] = None
            elif request.columns or not {"pos", "graphics"} & set(keys):
                raise ValueError(no_coordinates_among(keys, request.columns))
            else:
                x, y = position_of(node)
        except (KeyError, TypeError, ValueError) as error:
            cause = error if type(error) is ValueError else "its position has no x and y"
            raise InputError(f"{request.name}, node {node_id}: {cause}") from None
        if "z" in keys and not request.columns:
            notes["the key z is left out"] = None
        points.add(str(x), str(y), 1)
        names.add(node.get("label", node.get("name", node_id)))
    return names.given_to(points.rows(Source(found.title, coordinates), list(filter(None, notes))))
