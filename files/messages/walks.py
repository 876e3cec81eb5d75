"""A walk in one line."""

from collections.abc import Sequence


def abridged_walk(walk: Sequence[int], most: int, separator: str) -> str:
    """With at most so many vertices. It ends where the walk does, and says what is left out."""
    if len(walk) <= most:
        return separator.join(map(str, walk))
    gap = f"… {len(walk) - most:,} more …"
    return separator.join([*map(str, walk[: most - 2]), gap, *map(str, walk[-2:])])
