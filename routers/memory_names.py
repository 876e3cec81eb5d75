"""What a router calls the words of its memory. Only pages ask, so no walk depends on it."""

from collections.abc import Mapping
from types import MappingProxyType
from typing import Any

from ..core.errors import InputError
from ..core.routers import A

# One of KINDS, or else the meanings of the values 0, 1, … of one word.
Kind = str | tuple[str, ...]
MemoryNames = Mapping[str, Kind]

KINDS = "number", "vertex", "point", "vertices"

_NAMES_OF_A: MemoryNames = MappingProxyType(
    {"v₁": "point", "uᵖ": "vertex", "state": ("backtracked", "explored")}
)


def declared_names(router: Any) -> Any:
    """Its attribute `memory_names`, unchecked. A and its halves have the paper's notation."""
    is_a = isinstance(getattr(router, "__self__", router), A)
    return getattr(router, "memory_names", _NAMES_OF_A if is_a else {})


def memory_names_of(router: Any) -> MemoryNames:
    """In the order of the words. Raises InputError if they are malformed."""
    names = declared_names(router)
    if not isinstance(names, Mapping) or not all(isinstance(name, str) for name in names):
        raise InputError(
            "a router's memory_names must be a dict from each name to its kind, "
            f"such as {{'previous': 'vertex'}}, and not {names!r}"
        )
    for place, (name, kind) in enumerate(names.items(), start=1):
        if not _is_a_kind(kind):
            raise InputError(
                f"a router's memory_names: {name!r} has the kind {kind!r}. "
                f"Give one of {', '.join(map(repr, KINDS))}, or a tuple of texts"
            )
        if kind == "vertices" and place < len(names):
            raise InputError(
                f"a router's memory_names: {name!r} takes all the words that are left, "
                "so it must come last"
            )
    return names


def _is_a_kind(kind: object) -> bool:
    if isinstance(kind, tuple):
        return all(isinstance(meaning, str) for meaning in kind)
    return isinstance(kind, str) and kind in KINDS
