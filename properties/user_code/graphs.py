"""Kinds of graph by name, the user's own included."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import partial

from ...arrays.graph_kinds import GraphKind
from ...core.errors import InputError
from ...files.names import kind_named
from ..conjectures.own_kinds import OwnKind
from .loading import given_as, is_users_name, load, name_of_function, running_users_code


def graph_named(graph: str | GraphKind) -> GraphKind:
    """A built-in kind, the user's `file.py:function`, or one that has been declared."""
    if isinstance(graph, GraphKind):
        return graph
    if not isinstance(graph, str) or not is_users_name(graph):
        return kind_named(graph)
    kind = load(graph)
    if not isinstance(kind, OwnKind):
        raise InputError(f"{graph} is not a kind of graph: put @graph_kind(base=…) above it")
    return replace(kind, running=partial(running_users_code, graph))


@contextmanager
def graph_by_name(graph: str | GraphKind) -> Iterator[str]:
    """A name for which `graph_named` gives it meanwhile."""
    if isinstance(graph, OwnKind):
        with given_as(name_of_function(graph.rule), graph) as name:
            yield name
    else:
        yield graph if isinstance(graph, str) else graph_named(graph).name
