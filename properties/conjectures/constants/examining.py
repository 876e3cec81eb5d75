"""What rehearsals show about each constant that a watched run reads."""

import math
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial
from types import FunctionType, ModuleType
from typing import Any

import numpy as np

from ..calling import Caller, Misbehaved
from ..contents import contents, kept_by
from ..copying import Namespaces
from ..declaring import Function
from ..doubts import Cause, Doubt
from ..float_values import watching
from ..moving import deciding_rounding
from ..places import place
from ..reading import Arithmetic, answered_by, current_arithmetic
from ..rounding import MARGIN, Merging, Rounding, Shaking, is_long
from .effects import Refused, without_effects
from .origins import Source, takes_a_parameter
from .rehearsal import Rehearser, TooLong
from .state import State, may_keep_something, of_a_variable, places_in
from .statements import Statement

# A float that moves by less than so many shakes has a true error far below the margin.
_MOST_SHAKES = 10_000
_TABLES = dict, list, set, np.ndarray


@dataclass
class _Finding:
    doubt: Doubt | None = None  # the rounding that may have decided the value, with its line
    hidden: set[float] = field(default_factory=set)  # rounded floats that look typed


class Constants:
    """A run only notes what it reads, since its time is limited. Examine that, and run it again."""

    def __init__(self, function: Function, caller: Caller, namespaces: Namespaces) -> None:
        self.state = State()
        self._namespaces = namespaces  # of the watched copies
        self._function = function
        self._caller = caller
        self._rehearser = Rehearser(self._source_of)
        self._sources: dict[object, Source] = {}
        self._findings: dict[tuple[Source, str], _Finding] = {}
        self._unexamined: dict[tuple[Source, str], tuple[Function | ModuleType, Any]] = {}

    def _source_of(self, module: ModuleType) -> Source:
        return self._top_level(vars(module), str(module.__file__))

    def _top_level(self, names: Mapping[str, Any], file: str) -> Source:
        return self._sources.setdefault(id(names), Source(names, file))

    def _source_for(self, reader: Function | ModuleType, name: str) -> Source:
        if isinstance(reader, ModuleType):
            return self._source_of(reader)
        if name not in reader.__code__.co_freevars:
            return self._top_level(reader.__globals__, reader.__code__.co_filename)
        if reader not in self._sources:
            self._sources[reader] = Source.around(reader)
        return self._sources[reader]

    def read(self, reader: Function | ModuleType, name: str, value: Any) -> None:
        """The reader is a function, or the module that has the name."""
        constant = self._source_for(reader, name), name
        finding = self._findings.get(constant)
        if finding is None:
            self._unexamined[constant] = reader, value
            return
        rounding = current_arithmetic().rounding
        rounding.doubt = rounding.doubt or finding.doubt
        rounding.hidden |= finding.hidden

    def examine_those_read(self) -> bool:
        """Whether that shows anything, so that the run must be repeated."""
        unexamined, self._unexamined = self._unexamined, {}
        finders = len(self.state.finders)
        for (source, name), (reader, value) in unexamined.items():
            statements = self._statements_behind(source, name, value)
            self._findings[source, name] = self._of_its_rounding(source, statements, name, value)
            self._note_its_places(reader, statements, name, value)
        shows_a_rounding = any(self._findings[each] != _Finding() for each in unexamined)
        return shows_a_rounding or len(self.state.finders) > finders

    def _statements_behind(self, source: Source, name: str, value: Any) -> Sequence[Statement]:
        """A table can be changed under another name. Then more is needed to give it again."""
        needed = source.program.behind(name)
        if needed and not isinstance(value, _TABLES):
            return needed
        wider = source.program.around(name)
        for statements in (needed, wider) if _may_round(wider) and wider != needed else ():
            with suppress(Misbehaved, TooLong):
                again = self._values(source, statements, name, Rounding())[-1]
                if _are_the_same(contents(again), contents(value)):
                    return statements
        return needed

    def _note_its_places(
        self, reader: Function | ModuleType, statements: Sequence[Statement], name: str, value: Any
    ) -> None:
        source = self._source_for(reader, name)
        if not isinstance(reader, ModuleType) and source.program.is_set_by_a_function(name):
            find = partial(of_a_variable, self._namespaces.holder_of(reader, name), name)
        elif may_keep_something(value):
            find = partial(places_in, value)
        else:
            return
        with suppress(Misbehaved, TooLong):
            first = self._values(source, statements, name, Rounding())[-1]
            self.state.finders.append(partial(find, first))

    def _of_its_rounding(
        self, source: Source, statements: Sequence[Statement], name: str, value: Any
    ) -> _Finding:
        if any(map(takes_a_parameter, statements)) and _may_round(makers := source.makers()):
            with suppress(Misbehaved, TooLong):  # the outer functions' statements may still serve
                finding = self._rehearsed(source, makers, None, value)
                if finding.doubt or not self._rehearser.left_out:
                    return finding
        if not _may_round(statements):
            return _Finding()
        try:
            return self._rehearsed(source, statements, name, value)
        except (Misbehaved, TooLong) as error:
            if _is_plainly_rounded(value) or _is_only_code(value):
                return _Finding()
            where = place(statements[-1].file, statements[-1].node.lineno)
            why = str(error).removeprefix(f"it raised {Refused.__name__}: ")
            text = f"the rounding in {name} ({where}), which cannot be watched: {why}"
            return _Finding(Doubt(text, Cause.UNREHEARSED))

    def _rehearsed(
        self, source: Source, statements: Sequence[Statement], name: str | None, value: Any
    ) -> _Finding:
        plain, finding = Rounding(), _Finding()
        is_one_float = name is not None and _is_plainly_rounded(value)

        def rehearsed(rounding: Rounding) -> list[Any]:
            """How a rounded float was reached does not matter, if it hardly moves."""
            values = self._values(source, statements, name, rounding)
            return contents(values[-1] if is_one_float else values)

        before = rehearsed(plain)

        def is_alike(moving: Rounding) -> bool:
            if is_one_float and isinstance(moving, Merging) and moving.noise:
                return True  # a search for a root works on noise
            try:
                after = rehearsed(moving)
            except Misbehaved:
                return False
            pairs = list(zip(before, after, strict=False))
            finding.hidden.update(old for old, new in pairs if _looks_typed(old) and old != new)
            drift = _MOST_SHAKES * (moving.margin if isinstance(moving, Shaking) else MARGIN)
            return len(before) == len(after) and all(_is_near(*pair, drift) for pair in pairs)

        if plain.doubt is not None and not is_one_float:
            finding.doubt = plain.doubt
        elif rounding := deciding_rounding(is_alike, plain):
            finding.doubt = plain.doubt or rounding
        return finding

    def _values(
        self, source: Source, statements: Sequence[Statement], name: str | None, rounding: Rounding
    ) -> list[Any]:
        def rehearse() -> list[Any]:
            with answered_by(Arithmetic(rounding)), watching(rounding), without_effects():
                return self._rehearser.values(source, statements, name)

        return self._caller.guarded(rehearse, self._function)


def _may_round(statements: Sequence[Statement]) -> bool:
    return any(each.may_round for each in statements)


def _is_plainly_rounded(value: Any) -> bool:
    """Each run treats such a float as rounded, wherever it came from."""
    return isinstance(value, float) and is_long(value)


def _is_only_code(value: Any) -> bool:
    """Runs watch what it does."""
    is_a_function = isinstance(value, FunctionType)
    return is_a_function and not any(kept_by(value))


def _are_the_same(first: list[Any], second: list[Any]) -> bool:
    return len(first) == len(second) and all(map(partial(_is_near, drift=0), first, second))


def _looks_typed(value: Any) -> bool:
    return isinstance(value, float) and math.isfinite(value) and not is_long(value)


def _is_near(old: Any, new: Any, drift: float) -> bool:
    if not (isinstance(old, float) or isinstance(new, float)):
        return bool(old == new)
    are_numbers = isinstance(old, int | float) and isinstance(new, int | float)
    is_close = are_numbers and math.isclose(old, new, rel_tol=drift, abs_tol=drift)
    return is_close or repr(old) == repr(new)
