"""Every search that asks no solver, and the bench."""

from typing import TYPE_CHECKING

__all__ = ["Measurement", "measure"]

if TYPE_CHECKING:
    from .bench.library import measure
    from .bench.measurement import Measurement


def __getattr__(name: str) -> object:
    """The bench is loaded on first use."""
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from .bench import library

    return getattr(library, name)
