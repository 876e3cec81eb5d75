"""The kind of graph and the orientation that a flag, an argument or a file names."""

from ..arrays.graph_kinds import KINDS, GraphKind
from ..core.cones import CONES, Cones
from ..core.errors import InputError
from .messages.spelling import unknown_name


def needs_a_built_in_kind(name: str) -> str:
    return f"this needs a built-in kind of graph, and {name} is not one of {', '.join(KINDS)}."


def kind_named(name: str) -> GraphKind:
    """Raises InputError, with the nearest name, unless there is such a kind."""
    if isinstance(name, GraphKind):
        raise InputError(needs_a_built_in_kind(name.name))
    if callable(name):
        raise InputError(f"{name!r} is not a kind of graph: put @graph_kind(base=…) above it")
    if not isinstance(name, str) or name not in KINDS:
        raise InputError(unknown_name("graph", name, KINDS))
    return KINDS[name]


def check_orientation(cones: Cones) -> None:
    """Raises InputError, with the nearest name, unless the cones have such an orientation."""
    if cones not in CONES:
        raise InputError(unknown_name("orientation", cones, CONES))
