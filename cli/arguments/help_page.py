"""The text of `--help`. Typer groups options only through rich, which is too slow to import.

A command's docstring has a summary of one line, a description, and then `Examples:`, whose lines
are printed as they stand. `rich_help_panel` names the group of an option or of a command.
"""

import ast
import inspect
import shutil
from collections import defaultdict
from collections.abc import Iterable
from typing import Any, NamedTuple

from ...files.messages.wrapping import wrap
from .options import LAST_GROUPS, OUTPUT
from .parameters import Parameter, parameters_of

_EXAMPLES = "Examples:"
_NO_GROUP = "Options"
_NARROWEST = 50
_WIDEST = 100
_WIDEST_TERM = 22  # a longer one has its text on the next line
_INDENT = "  "


class Row(NamedTuple):
    term: str
    text: str


_HELP_ROW = Row("-h, --help", "Show this page.")


def usage(command: Any, path: str) -> str:
    """The usage line of a command that is called by the words in `path`."""
    parameters = parameters_of(command)
    words = [path]
    for option in parameters:
        if option.flags and option.required:
            words.append(f"{option.flags[0]} {option.metavar}")
    if _subcommands(command):
        words.append("COMMAND")
    words.append("[OPTIONS]")
    for argument in parameters:
        if not argument.flags and not argument.hidden:
            words.append(_term(argument) if argument.required else f"[{_term(argument)}]")
    return f"Usage: {' '.join(words)}"


def help_page(command: Any, path: str) -> str:
    width = max(_NARROWEST, min(_WIDEST, shutil.get_terminal_size().columns))
    prose, _, examples = _description(command).partition(_EXAMPLES)
    blocks = [usage(command, path)]
    for paragraph in prose.strip().split("\n\n"):
        blocks.append(_wrapped(" ".join(paragraph.split()), width))

    for sections in _command_sections(command), _parameter_sections(command):
        every_row = [row for rows in sections.values() for row in rows]
        for heading, rows in sections.items():
            lines = [format_row(row, _term_width(every_row), width) for row in rows]
            blocks.append("\n".join([f"{heading}:", *lines]))
    if examples:
        blocks.append(_EXAMPLES + examples)
    return "\n\n".join(blocks)


def _description(command: Any) -> str:
    """The command's docstring. `python -OO` drops those, so it is then read from the source."""
    if command.help is not None:
        return command.help
    try:
        definition: Any = ast.parse(inspect.getsource(command.callback)).body[0]
    except (OSError, TypeError):
        return ""
    return ast.get_docstring(definition) or ""


def _term_width(rows: Iterable[Row]) -> int:
    return max(len(row.term) for row in rows if len(row.term) <= _WIDEST_TERM)


def format_row(row: Row, column: int, width: int) -> str:
    """A term, and beside it a text that is wrapped in its own column."""
    start = f"{_INDENT}{row.term:{column}}{_INDENT}"
    margin = f"{_INDENT}{'':{column}}{_INDENT}"
    if len(row.term) > column:
        return f"{start.rstrip()}\n{_wrapped(row.text, width, margin, margin)}"
    return _wrapped(row.text, width, start, margin)


def _wrapped(text: str, width: int, start: str = "", margin: str = "") -> str:
    return "\n".join(wrap(text, width, initial_indent=start, subsequent_indent=margin))


def _subcommands(command: Any) -> dict[str, Any]:
    return getattr(command, "commands", {})


def _command_sections(group: Any) -> dict[str, list[Row]]:
    sections: dict[str, list[Row]] = defaultdict(list)
    # Typer puts a group such as `search` after all the plain commands. It leads its section here.
    for name, command in _subcommands(group).items():
        summary = _description(command).partition("\n")[0]
        rows = sections[command.rich_help_panel]
        rows.insert(0 if _subcommands(command) else len(rows), Row(name, summary))
    return _in_order(sections)


def _parameter_sections(command: Any) -> dict[str, list[Row]]:
    sections: dict[str, list[Row]] = defaultdict(list)
    arguments_first = sorted(parameters_of(command), key=lambda parameter: bool(parameter.flags))
    for parameter in arguments_first:
        if not parameter.hidden:
            heading = (parameter.group or _NO_GROUP) if parameter.flags else "Arguments"
            sections[heading].append(Row(_term(parameter), _explanation(parameter)))
    sections[OUTPUT].append(_HELP_ROW)
    return _in_order(sections)


def _in_order(sections: dict[str, list[Row]]) -> dict[str, list[Row]]:
    """The groups as they first appear, but with the general ones last."""
    own = [heading for heading in sections if heading not in LAST_GROUPS]
    general = [heading for heading in LAST_GROUPS if heading in sections]
    return {heading: sections[heading] for heading in own + general}


def _term(parameter: Parameter) -> str:
    if parameter.flags:
        return f"{', '.join(parameter.flags)} {parameter.metavar}".rstrip()
    return f"{parameter.metavar}..." if parameter.repeatable else parameter.metavar


def _explanation(parameter: Parameter) -> str:
    """The help text, in which `{choices}` stands for the choices, and what the signature adds."""
    sentences = [parameter.help]
    if parameter.choices:
        *others, last = parameter.choices
        sentences = [parameter.help.replace("{choices}", f"{', '.join(others)} or {last}")]
    if parameter.flags and parameter.repeatable:
        sentences.append("Repeatable.")
    if parameter.flags and parameter.required:
        sentences.append("Required.")
    if parameter.default is not None:
        sentences.append(f"Default: {parameter.default}.")
    return " ".join(sentences)
