"""A family of the user's own: a function from a size to points, and perhaps their messages."""

import inspect
import operator
import random
from collections.abc import Callable
from functools import partial
from typing import Any

from ...arrays.lattice import as_lattice
from ...core.errors import InputError
from ...files.limits import MAX_WITNESS_POINTS
from ...properties.user_code.loading import UsersCode, cause_of, load
from .families import MESSAGES_IN_A_SET, Drawn, Family, Message, any_messages

_SHAPE = "it must return points, or a pair (points, messages)"


def family_named(spec: str) -> Family:
    """Raises InputError unless `file.py:function` takes a size, and else only `k` and `random`."""
    function = load(spec)
    try:
        signature = inspect.signature(function)
        wanted = [name for name in ("k", "random") if name in list(signature.parameters)[1:]]
        signature.bind(1, **dict.fromkeys(wanted))
    except (TypeError, ValueError):
        raise InputError(
            f"{spec} is not a family: that is a function of n, and perhaps of `k` and `random`"
        ) from None
    code = UsersCode(spec)

    def family(n: int, k: int, chance: random.Random) -> Drawn:
        offered = {"k": k, "random": chance}
        call = partial(function, n, **{name: offered[name] for name in wanted})
        return code.call(partial(_drawn, call, chance, f"{spec}, for n = {n:,}"))

    return family


def _drawn(call: Callable[[], Any], chance: random.Random, where: str) -> Drawn:
    try:
        given = call()
        given = given if isinstance(given, tuple) else list(given)  # a generator runs only now
    except (Exception, SystemExit) as error:
        raise InputError(f"{where}: it raised {cause_of(error)}; {_SHAPE}") from None
    try:
        points, messages = given if _has_messages(given) else (given, None)
        whole = [(x, y) for x, y in as_lattice(points).xy.tolist()]
        n = len(whole)
        if not 2 <= n <= MAX_WITNESS_POINTS:
            raise InputError(f"it gave {n:,} points, and not 2 to {MAX_WITNESS_POINTS:,}")
        if messages is None:
            others = any_messages(n, MESSAGES_IN_A_SET - 2, chance)
            return Drawn(whole, [(0, n - 1), (n - 1, 0), *others])
        return Drawn(whole, _checked_messages(messages, n))
    except InputError as error:
        raise InputError(f"{where}: {error}; {_SHAPE}") from None


def _has_messages(given: Any) -> bool:
    """Two points are a pair too, but of numbers."""
    try:
        return len(given) == 2 and not isinstance(given[0][0], str) and len(given[0][0]) == 2
    except (TypeError, LookupError):
        return False


def _checked_messages(given: Any, n: int) -> list[Message]:
    """A negative vertex counts from the end, as in Python."""
    try:
        vertices = range(n)
        messages = [(vertices[operator.index(s)], vertices[operator.index(t)]) for s, t in given]
    except (TypeError, ValueError, IndexError):
        messages = []
    if not messages or any(source == target for source, target in messages):
        raise InputError(f"its messages must be a list of pairs of two of its {n:,} vertices")
    return messages
