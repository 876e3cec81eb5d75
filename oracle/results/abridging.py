"""Long answers in a few words, for the text of a failure. --json has them whole."""

from collections.abc import Iterable, Sequence

_MOST_EDGES_SHOWN = 8
_MOST_PARTS_SHOWN = 24
_LONGEST_LOOP = 64  # hops
_LEAST_ROUNDS = 3


def rows_of_edges(
    expected: Sequence[Sequence[int]] | None, actual: Sequence[Sequence[int]] | None
) -> list[tuple[str, str]]:
    """Labels and texts: both lists if they are short, and otherwise only where they differ."""
    if expected is None or max(len(expected), len(actual or ())) <= _MOST_EDGES_SHOWN:
        lists = ("expected", expected), ("actual", actual)
        return [(label, _edges(edges)) for label, edges in lists if edges is not None]
    if actual is None:
        return []
    right, given = _undirected(expected), _undirected(actual)
    rows = [
        ("missing", sorted(right - given), f"the definition's {len(right):,}"),
        ("extra", sorted(given - right), f"the program's {len(given):,}"),
    ]
    return [
        (label, f"{len(edges):,} of {whole} edges: {_edges(edges)}")
        for label, edges, whole in rows
        if edges
    ]


def _undirected(edges: Iterable[Sequence[int]]) -> set[tuple[int, int]]:
    return {(min(edge), max(edge)) for edge in edges}


def _edges(edges: Sequence[Sequence[int]]) -> str:
    parts = [f"[{u},{v}]" for u, v in edges[:_MOST_EDGES_SHOWN]]
    if len(edges) > _MOST_EDGES_SHOWN:
        parts.append("…")
    return f"[{','.join(parts)}]"


def walk_text(walk: Sequence[int]) -> str:
    """Each loop that repeats is written once, and the middle of a long walk is left out.

    >>> walk_text([5, 0, 1, 0, 1, 0, 1, 0, 1, 0])
    '[5,(0,1)×4,0] (9 hops)'
    """
    parts = _folded(list(walk))
    if len(parts) > _MOST_PARTS_SHOWN:
        half = _MOST_PARTS_SHOWN // 2
        parts = [*parts[:half], "…", *parts[-half:]]
    text = f"[{','.join(parts)}]"
    return text if parts == list(map(str, walk)) else f"{text} ({len(walk) - 1:,} hops)"


def _folded(walk: list[int]) -> list[str]:
    parts = []
    start = 0
    while start < len(walk):
        loop, rounds = _loop_at(walk, start)
        parts.append(
            str(walk[start]) if rounds == 1 else f"({','.join(map(str, loop))})×{rounds:,}"
        )
        start += len(loop) * rounds
    return parts


def _loop_at(walk: list[int], start: int) -> tuple[list[int], int]:
    """The shortest loop that repeats from there, and how often. Else one vertex, once."""
    for end in range(start + 1, min(start + _LONGEST_LOOP + 1, len(walk))):
        if walk[end] != walk[start]:
            continue
        loop = walk[start:end]
        rounds = 1
        while walk[start + rounds * len(loop) : end + rounds * len(loop)] == loop:
            rounds += 1
        if rounds >= _LEAST_ROUNDS:
            return loop, rounds
    return [walk[start]], 1
