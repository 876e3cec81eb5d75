"""A command's arguments and options as plain data, for its help page and its usage errors.

They are read from the function's signature. Older versions of typer build on click and newer ones
do not, so their own objects have little in common but the flags.
"""

import inspect
from dataclasses import dataclass
from enum import Enum
from typing import Any, get_args, get_origin

from .options import OUTPUT


@dataclass(frozen=True)
class Parameter:
    name: str  # in the function's signature
    flags: tuple[str, ...]  # none for an argument
    help: str
    group: str | None
    metavar: str = ""  # empty for a switch
    default: str | None = None  # in words, or None if there is nothing to say
    required: bool = False
    repeatable: bool = False
    hidden: bool = False
    value_type: type = bool
    least: float | None = None
    most: float | None = None

    @property
    def choices(self) -> list[str]:
        if not issubclass(self.value_type, Enum):
            return []
        return [member.value for member in self.value_type]


def parameters_of(command: Any) -> list[Parameter]:
    """The parameters of a typer command or group, in the order of its signature."""
    if command.callback is None:
        return []
    declared = inspect.signature(command.callback).parameters
    return [
        _parameter(parsed, declared[parsed.name]) if parsed.name in declared else _switch(parsed)
        for parsed in command.params
    ]


def _switch(parsed: Any) -> Parameter:
    """One that typer adds, for shell completion."""
    return Parameter(name=parsed.name, flags=tuple(parsed.opts), help=parsed.help, group=OUTPUT)


def _parameter(parsed: Any, declared: inspect.Parameter) -> Parameter:
    annotation, *choices, info = get_args(declared.annotation)
    is_option = parsed.param_type_name == "option"
    return Parameter(
        name=declared.name,
        flags=tuple(sorted(parsed.opts, key=len)) if is_option else (),
        metavar=info.metavar or "",
        help=info.help or "",
        group=info.rich_help_panel,
        default=_default_in_words(declared.default, info.show_default),
        required=declared.default is declared.empty,
        repeatable=_is_list(annotation),
        hidden=info.hidden,
        value_type=_value_type(choices[0] if choices else annotation),
        least=info.min,
        most=info.max,
    )


def _default_in_words(default: object, show_default: bool | str) -> str | None:
    if isinstance(show_default, str):
        return show_default
    if default is inspect.Parameter.empty or default is None or default is False:
        return None
    return str(default)


def _is_list(annotation: Any) -> bool:
    return get_origin(annotation) is list or any(map(_is_list, get_args(annotation)))


def _value_type(annotation: Any) -> type:
    """The type of one value: `int` for `list[int] | None`."""
    parts = get_args(annotation)
    return _value_type(parts[0]) if parts else annotation
