"""A router's memory as text: its words under their names, and its vertices as the picture's."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from numbers import Integral
from typing import Any

from ...core.view import Vertex
from ...routers.memory_names import Kind, MemoryNames
from .wording import number_text

MAX_MEMORY_CHARACTERS = 400


def memory_text(memory: Sequence[Any], names: MemoryNames, vertex_names: Sequence[str]) -> str:
    """A long one keeps both its ends, since either may be the top of a stack."""
    if not memory:
        return "empty"
    text = ", ".join(_parts(memory, names or _field_names(memory), vertex_names))
    if len(text) <= MAX_MEMORY_CHARACTERS:
        return text
    half = MAX_MEMORY_CHARACTERS // 2
    return f"{text[:half]} … {text[-half:]} (shortened)"


def _field_names(memory: Sequence[Any]) -> MemoryNames:
    """Those of a named tuple."""
    return dict.fromkeys(getattr(memory, "_fields", ()), "number")


def _parts(memory: Sequence[Any], names: MemoryNames, vertex_names: Sequence[str]) -> Iterator[str]:
    """A short memory uses the first names, and a long one ends in a list that has none."""
    if isinstance(memory, Vertex):
        yield _word_text(memory, "vertex", vertex_names)
        return
    rest = tuple(memory)
    for name, kind in names.items():
        if not rest:
            return
        if kind == "vertices":
            word, rest = rest, ()
        elif kind == "point" and not isinstance(rest[0], tuple):
            word, rest = rest[:2], rest[2:]
        else:
            word, rest = rest[0], rest[1:]
        yield f"{name} = {_word_text(word, kind, vertex_names)}"
    if rest:
        yield _word_text(rest, "number", vertex_names)


def _word_text(word: Any, kind: Kind, vertex_names: Sequence[str]) -> str:
    """A tuple holds words of its own kind. A word that does not fit its kind is shown as it is."""
    if isinstance(word, Vertex):
        name = _word_text(word.id, "vertex", vertex_names)
        return f"{name} {_word_text(word.point, 'point', vertex_names)}"
    if isinstance(word, list | tuple):
        inside = ", ".join(_word_text(item, kind, vertex_names) for item in word)
        return f"({inside})" if kind == "point" else f"[{inside}]"
    if word is None:
        return "none"
    if kind in ("vertex", "vertices") and _is_index(word, vertex_names):
        return vertex_names[int(word)]
    if isinstance(kind, tuple) and _is_index(word, kind):
        return f"{int(word)} ({kind[int(word)]})"
    if isinstance(word, int | Fraction) and not isinstance(word, bool):
        return number_text(word)
    return str(word)


def _is_index(word: Any, items: Sequence[str]) -> bool:
    return isinstance(word, Integral) and 0 <= int(word) < len(items)
