"""Typer's command and group, with our help pages and our words for bad usage."""

import sys
from collections.abc import Generator
from contextlib import contextmanager
from typing import Any

from typer import BadParameter
from typer.core import TyperCommand, TyperGroup

from ...files.messages.spelling import nearest, suggestion, unknown_name
from ...files.names import needs_a_built_in_kind
from ..terminal.printing import fitted
from .help_page import help_page, usage
from .parameters import Parameter, parameters_of

Context = Any  # click's class, or typer's copy of it

_PARSERS_PREFIX = "Error: "
_ONE_GRAPH = "This command needs a built-in kind of graph, and chooses it itself."
_GRAPH_IS_FIXED = {"decide": "A conjecture names its own, in @conjecture(graph=…)."}


class _OurWords:
    """What a command and a group have in common."""

    def get_usage(self, ctx: Context) -> str:
        return usage(self, ctx.command_path)

    def get_help(self, ctx: Context) -> str:
        return help_page(self, ctx.command_path)

    def parse_args(self, ctx: Context, args: list[str]) -> list[str]:
        with _plain_errors(ctx, args):
            return super().parse_args(ctx, list(args))  # pyright: ignore[reportAttributeAccessIssue]


class Command(_OurWords, TyperCommand):
    pass


class Group(_OurWords, TyperGroup):
    def get_params(self, ctx: Context) -> list[Any]:
        parameters: list[Any] = super().get_params(ctx)
        # Typer loads pydantic to convert any value but a bool, None included. That would double
        # the time of `thetacheck COMMAND --help`, in which a group's own switches are not given.
        for switch in parameters:
            switch.default = False
        return parameters

    def resolve_command(self, ctx: Context, args: list[str]) -> Any:
        if args[0] not in self.commands and not ctx.resilient_parsing:  # as it is in completion
            _fail(ctx, self._no_such_command(args[0], ctx))
        return super().resolve_command(ctx, args)

    def _no_such_command(self, typed: str, ctx: Context) -> str:
        # `hops` is taken for `search hops`, and `version` for `--version`.
        meanings = {flag: flag for flag in _flags(ctx) if flag.startswith("--")}
        for name, command in self.commands.items():
            for inner in getattr(command, "commands", ()):
                meanings[inner] = f"{name} {inner}"
            meanings[name] = name
        meant = nearest(typed, meanings)
        advice = "" if meant is None else f" Did you mean {meanings[meant]!r}?"
        return f"No such command: {typed!r}.{advice}"


@contextmanager
def _plain_errors(ctx: Context, words: list[str]) -> Generator[None]:
    """Reword the parser's errors, which speak of Python's types and differ between versions."""
    try:
        yield
    except BadParameter as error:
        _reword_bad_value(error, ctx, words)
        _fail(ctx, error.format_message())
    except Exception as error:  # typer does not export the class for an unknown option
        flag = getattr(error, "option_name", None)
        if flag is not None and flag not in _flags(ctx):
            _fail(ctx, _no_such_option(flag, ctx, words))
        raise


def _fail(ctx: Context, message: str) -> None:
    """Raise the parser's own error, which prints the usage and then the message."""
    ctx.fail(fitted(_PARSERS_PREFIX + message, sys.stderr).removeprefix(_PARSERS_PREFIX))


def _flags(ctx: Context) -> list[str]:
    own = [flag for parameter in parameters_of(ctx.command) for flag in parameter.flags]
    return [*own, *ctx.help_option_names]


def _no_such_option(flag: str, ctx: Context, words: list[str]) -> str:
    typed = flag
    if not flag.startswith("--"):  # of `-seed`, the parser reports only `-s`
        typed = next((word for word in words if word.startswith(flag)), flag)
    if flag == "--graph":
        return f"No such option: {typed!r}. {_GRAPH_IS_FIXED.get(ctx.command.name, _ONE_GRAPH)}"
    return f"No such option: {typed!r}.{suggestion(typed, _flags(ctx))}"


def _reword_bad_value(error: BadParameter, ctx: Context, words: list[str]) -> None:
    if error.param is None:
        return
    parameter = next(p for p in parameters_of(ctx.command) if p.name == error.param.name)
    values, _, _ = ctx.command.make_parser(ctx).parse_args(list(words))
    given = values.get(parameter.name)
    if isinstance(given, str):
        given = [given]
    if not isinstance(given, list):  # it is missing, which the parser says well
        return
    for typed in given:
        problem = _problem_with(typed, parameter)
        if problem is not None:
            error.message = problem
            return


def _problem_with(typed: str, parameter: Parameter) -> str | None:
    if parameter.metavar == "GRAPH" and ":" in typed:
        return needs_a_built_in_kind(typed)
    if parameter.choices and typed not in parameter.choices:
        return unknown_name(parameter.metavar.lower(), typed, parameter.choices)
    if parameter.value_type in (int, float) and not _is_allowed_number(typed, parameter):
        return f"it takes {_allowed_numbers(parameter)}, not {typed!r}."
    return None


def _is_allowed_number(typed: str, parameter: Parameter) -> bool:
    try:
        number = parameter.value_type(typed)
    except ValueError:
        return False
    if parameter.least is not None and not number >= parameter.least:
        return False
    return parameter.most is None or number <= parameter.most


def _allowed_numbers(parameter: Parameter) -> str:
    kind = "a whole number" if parameter.value_type is int else "a number"
    if parameter.least is None:
        return kind
    end = "up" if parameter.most is None else f"to {parameter.most:,}"
    return f"{kind} from {parameter.least:,} {end}"
