"""Judging other implementations. pytest imports this in every project, so it loads nothing."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .assertions import assert_builder, assert_command, assert_router, assert_walker
    from .subjects.functions import serve

__all__ = ["assert_builder", "assert_command", "assert_router", "assert_walker", "serve"]


def __getattr__(name: str) -> object:
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    if name == "serve":  # a served program is restarted often, so it loads no judge
        from .subjects.functions import serve

        return serve
    from . import assertions

    return getattr(assertions, name)
