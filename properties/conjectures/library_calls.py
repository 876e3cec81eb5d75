"""A call of a library, inside which nothing is watched.

The processor tells whether it rounded. If so, its result is about the true one for some input near
the given one. So it is called again on shaken input, and only its floats may then be different.
Where that cannot be done, only a result of floats alone counts, since those can be moved.
"""

import itertools
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from types import CodeType
from typing import Any

import numpy as np

from .contents import contents
from .float_arguments import shaken
from .libraries import KNOWN, has_a_tolerance
from .places import here
from .processor import inexact_flag
from .reals import Real
from .rounding import MARGIN_OF_APPROXIMATIONS, Rounding, Shaking, is_typed

OPERATOR = "operator"  # as the name of a call

_END = range(0)  # of an iterator
_OF_PLAIN_ITERATORS = "builtins", "itertools"


def _floats_so_far(rounding: Rounding) -> int:
    return rounding.conversions + len(rounding.floats)


@dataclass
class LibraryCall:
    library: str
    name: str
    function: Any
    given: tuple[Any, ...]
    keywords: dict[str, Any] = field(default_factory=dict)

    @property
    def _operation(self) -> str:
        return f"the rounding inside {self.library}'s {self.name}"

    @property
    def _inputs(self) -> list[Any]:
        return [*self.given, *self.keywords.values()]

    @property
    def _is_understood(self) -> bool:
        """An operator on sparse matrices leaves its floats where they cannot be moved."""
        return self.library in KNOWN and self.name != OPERATOR

    def result(self, rounding: Rounding) -> tuple[Any, bool]:
        """The one to go on with, and whether the call rounded."""
        before = _floats_so_far(rounding)
        inexact_flag().clear()
        try:
            result = self.function(*self.given, **self.keywords)
        except Exception:
            if self._has_rounded(rounding, before):
                self._note_a_refusal(rounding)
            raise
        has_rounded = self._has_rounded(rounding, before)
        if isinstance(result, Iterator) and type(result).__module__ in _OF_PLAIN_ITERATORS:
            return self._step_by_step(result, rounding, has_rounded=has_rounded), False
        if not has_rounded:
            return result, False
        if not self._is_understood and not _is_floats_alone(result):
            rounding.doubts(self._operation)
        if has_a_tolerance(self.function) and any(map(callable, self._inputs)):
            rounding.doubts(f"how far {self.library}'s {self.name} stops from the true answer")
        if result is None:
            if self.library == np.__name__:  # it has changed an array in place
                rounding.doubts(self._operation)
            return result, False
        rounding.notes(self._operation)
        return self._shaken(result, rounding) if isinstance(rounding, Shaking) else result, True

    def _step_by_step(
        self, items: Iterator[Any], rounding: Rounding, *, has_rounded: bool
    ) -> Iterator[Any]:
        """An iterator computes as it is read, and what it gives may rest on an earlier rounding."""
        on_shaken_input = None
        for count in itertools.count():
            before = _floats_so_far(rounding)
            inexact_flag().clear()
            item = next(items, _END)
            has_rounded = has_rounded or self._has_rounded(rounding, before)
            if has_rounded:
                rounding.notes(self._operation)
                if not self._is_understood:
                    rounding.doubts(self._operation)
                elif isinstance(rounding, Shaking):
                    on_shaken_input = on_shaken_input or self._shaken_items(rounding.seed, count)
                    item = self._in_place_of(item, on_shaken_input, rounding)
            if item is _END:
                return
            yield item

    def _shaken_items(self, seed: int, start: int) -> Iterator[Any]:
        """If the input cannot be shaken, there are none."""
        return itertools.islice(itertools.chain(*self._on_shaken_input(seed)), start, None)

    def _in_place_of(self, item: Any, shaken_items: Iterator[Any], rounding: Shaking) -> Any:
        with suppress(Exception):
            shaken_item = next(shaken_items, _END)
            if _but_floats(contents(item)) == _but_floats(contents(shaken_item)):
                return shaken_item
        rounding.unsteady = here(self._operation)
        return item

    def _has_rounded(self, rounding: Rounding, before: int) -> bool:
        """Our exact numbers use floats too, as may the user's code that the library calls."""
        if not inexact_flag().is_raised():
            return False
        has_made_floats = _floats_so_far(rounding) > before
        return has_made_floats or has_a_tolerance(self.function) or not self._is_given_exact_code

    @cached_property
    def _is_given_exact_code(self) -> bool:
        inputs = getattr(self.function, "__self__", None), self.given, self.keywords
        items = contents(inputs)
        has_code = any(isinstance(each, Real | CodeType) for each in items)
        return has_code and not any(is_typed(each) for each in items)

    def _note_a_refusal(self, rounding: Rounding) -> None:
        rounding.notes(self._operation)
        if not self._is_understood:
            rounding.doubts(self._operation)
        elif isinstance(rounding, Shaking) and self._on_shaken_input(rounding.seed):
            rounding.unsteady = here(self._operation)

    def _shaken(self, result: Any, rounding: Shaking) -> Any:
        before = contents(result)
        if has_a_tolerance(self.function) and any(isinstance(each, float) for each in before):
            rounding.margin = MARGIN_OF_APPROXIMATIONS
        for shaken_result in self._on_shaken_input(rounding.seed):
            if _but_floats(before) != _but_floats(contents(shaken_result)):
                rounding.unsteady = here(self._operation)
            return shaken_result
        if not _is_floats_alone(result):
            rounding.unsteady = here(self._operation)
        return result

    def _on_shaken_input(self, seed: int) -> list[Any]:
        """Its result, or nothing if no input can be shaken. Some integers may have to stay such."""
        inputs, count = self._inputs, len(self.given)
        for of_integers_too in True, False:
            moved = shaken(inputs, seed, of_integers_too=of_integers_too)
            if any(new is not old for new, old in zip(moved, inputs, strict=True)):
                with suppress(Exception):
                    keywords = dict(zip(self.keywords, moved[count:], strict=True))
                    return [self.function(*moved[:count], **keywords)]
        return []


def _but_floats(items: list[Any]) -> list[Any]:
    return [None if isinstance(each, float | Real) else each for each in items]


def _is_floats_alone(value: Any) -> bool:
    if type(value) in (dict, list, tuple):
        items = value.values() if isinstance(value, dict) else value
        return len(items) > 0 and all(map(_is_floats_alone, items))
    return (
        value.dtype.kind in "fc"
        if type(value) is np.ndarray
        else isinstance(value, float | complex)
    )
