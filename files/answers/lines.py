"""The numbers on each line of a text, without the punctuation that programs put around them."""

import io
import re
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ...arrays.lattice import Array
from ...core.errors import InputError
from ..accounting import SkippedLines, brackets_opened
from ..numerals import clip
from ..printed import HASH, respelt

DIGITS = b"0123456789"
_MAX_SKIPPED_LINES = 50  # of text, around the numbers
_TOP = 10_000  # characters

_COMMENT = re.compile(rf"(?:{HASH}|%|//).*")
_DIMACS_PROBLEM = re.compile(r"(?m)^p +[a-z]+ +([0-9]+) +([0-9]+) *$")
_DIMACS_COMMENT = re.compile(r"(?m)^c(?: .*)?$")
_VERTEX_PREFIX = re.compile(r"\b[vn](?=[0-9]+\b)")
_NUMBERED_HEADING = re.compile(r"(?m)^[^\w\n]*[vn]1[^\w\n]+[vn]2[^\w\n]*$")
# As in `edges = np.array(`, but only what stands before the list's own bracket.
_NAME = r"(?m)^[ \t]*(?=[A-Za-z_])(?:[A-Za-z_][\w .]{0,40}(?:=|:|<-)[ \t]*)?(?:[A-Za-z_][\w.]*\(?)?"
_NAME_OF_A_LIST = re.compile(rf"{_NAME}(?=[(\[{{]\s*[(\[]?\s*[0-9]+\s*[,\s]\s*[0-9])")
_NAME_OF_A_LIST_OF_LISTS = re.compile(rf"{_NAME}(?=[(\[{{]\s*[(\[{{]\s*['\"]?[0-9])")
_STARTS_WITH_NUMBER = re.compile(
    r"""[\s"'(\[{,;|]*(?:(?:e|a|edge):?\s+[(\[]?)?-?[0-9]++(?!×|-[a-z]{2})""", re.I
)
# A dictionary of lists, from its type up to its first key, and its keys' other marks
_DICTIONARY = re.compile(r"""\A[^0-9]*?(?=[(\[{]\s*[0-9]+ ?(?::|=>?) ?(?:[(\[{]|set\())""")
_AFTER_A_KEY = re.compile(r"(?<=[0-9]) ?(?::|=>?) ?(?:set(?=\()|(?=[(\[{]))")
_POSITION = re.compile(r"(?m)^ *\[[0-9]+\] +(?=\"?[0-9])")  # as R starts each line of a vector
_EDGE_PREFIX = re.compile(r"^\s*(?:e|a|edge):?\s", re.I)
_ATTRIBUTES = re.compile(r"""\{(?:\s*['"][A-Za-z][^{}]*)?\}|\[[A-Za-z]+\s*=[^\[\]]*\]""")
_LINK = r"(?:\s*(?:<?-{1,2}>|--|=>|[→↔–—])\s*|-|\s+-\s+)"
_LINK_BETWEEN_NUMBERS = re.compile(rf"(?<=[0-9]){_LINK}(?=[0-9\[(]|$)|\s*->\s*")
_BETWEEN_RECORDS = re.compile(
    r"""[)\]}][\s,;]*(?=[(\[{]|["']?[0-9]+["']?\s*:)"""  # (0, 1), (1, 2) or 0: [1], 1: [2]
    rf"|(?<=[0-9])[\s,;]+(?=[0-9]+{_LINK}[0-9])"  # 0-1 1-2
)
_LABELLED = re.compile(r"""[\s"'{]*[0-9]+["']?\s*:""")
NUMBER = r"[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?"
_ONLY_NUMBERS = re.compile(rf"\s*(?:(?>{NUMBER})(?:\s+|$))*+")
_PUNCTUATION = str.maketrans(dict.fromkeys("()[]{},;:|\"'", " "))
_ALL_BUT_DIGITS_TO_SPACES = bytes(byte if byte in DIGITS + b"\n" else 32 for byte in range(256))


class Record(NamedTuple):
    """The numbers of one line, or of one bracket where a line has several."""

    line: int
    numbers: list[float]
    is_labelled: bool  # it starts as `7:` does


class Body(NamedTuple):
    """A text from its first line of numbers to its last."""

    text: str
    first_line: int
    notes: tuple[str, ...]


def find_body(text: str, name: str, *, may_be_empty: bool = False, is_walk: bool = False) -> Body:
    """Leave out comments, a list's name and type, and the words above and below the numbers."""
    if any(mark in text for mark in "#%/"):
        text = _COMMENT.sub("", text)
    text = _without_spelling(text, is_walk=is_walk)
    skipped = SkippedLines(name)
    start, first_line = 0, 1
    while start < len(text):
        end = text.find("\n", start) + 1 or len(text)
        if _STARTS_WITH_NUMBER.match(text, start, end):
            break
        _skip(first_line, text[start:end], skipped, name)
        start, first_line = end, first_line + 1
    end = len(text)
    last_line = text.count("\n", 0, end - 1) + 1
    while end > start:
        line_start = text.rfind("\n", 0, end - 1) + 1
        if _STARTS_WITH_NUMBER.match(text, line_start, end):
            break
        _skip(last_line, text[line_start:end], skipped, name)
        end, last_line = line_start, last_line - 1
    if start == end and skipped and not may_be_empty:
        raise InputError(
            f"{name}: no line starts with a number. The first is {clip(text.strip())}."
        )
    return Body(text[start:end], first_line, skipped.notes())


def _without_spelling(text: str, *, is_walk: bool) -> str:
    """As if a program had printed bare numbers. Every line keeps its number."""
    if _DIMACS_PROBLEM.search(text, 0, _TOP):
        text = _DIMACS_PROBLEM.sub(r"DIMACS: \1 vertices, \2 edges", text, 1)
        text = _DIMACS_COMMENT.sub("", text)
    text = respelt(text)
    if is_walk:
        text = _POSITION.sub("", text)
    elif type_name := _DICTIONARY.match(text, 0, _TOP):
        lists = _AFTER_A_KEY.sub(": ", text[type_name.end() + 1 :])
        above, newline, _ = type_name[0].rpartition("\n")
        text = above + newline + "{" + lists
    if ("v" in text or "n" in text) and not _is_over_plain_numbers(text):
        text = _VERTEX_PREFIX.sub("", text)
    opening = (_NAME_OF_A_LIST if is_walk else _NAME_OF_A_LIST_OF_LISTS).search(text, 0, _TOP)
    if opening is not None:
        rest = text[opening.end() :]
        if opening[0].endswith("("):  # the call closes at the last such bracket
            rest = "".join(rest.rsplit(")", 1))
        text = text[: opening.start()] + rest
    return text


def _is_over_plain_numbers(text: str) -> bool:
    """Whether a line `v1 v2` is a heading, since the vertices below it have no such prefix."""
    heading = _NUMBERED_HEADING.search(text, 0, _TOP)
    below = "" if heading is None else text[heading.end() : _TOP]
    return re.search("[0-9]", below) is not None and not _VERTEX_PREFIX.search(below)


def _skip(number: int, line: str, skipped: SkippedLines, name: str) -> None:
    if _NUMBERED_HEADING.match(line):
        skipped.add_setting(number, line)
    elif line.translate(_PUNCTUATION).strip():
        skipped.add(number, line)
    if len(skipped) > _MAX_SKIPPED_LINES:
        raise InputError(f"{name}, line {number}: expected numbers, not {clip(line.strip())}")


def _whole_lines(text: str, first_line: int) -> Iterator[tuple[int, str]]:
    """Each with its number. A list inside a list is not cut at the end of a line."""
    held: list[str] = []
    depth = 0
    for number, line in enumerate(text.split("\n"), first_line):
        depth = max(0, depth + brackets_opened(line))
        held.append(line)
        if depth < 2:
            yield number + 1 - len(held), " ".join(held)
            held.clear()
    if held:
        yield first_line + text.count("\n") + 1 - len(held), " ".join(held)


def read_records(text: str, first_line: int, name: str) -> list[Record]:
    """Raises InputError on a line that holds anything but numbers and punctuation."""
    records = []
    for number, line in _whole_lines(text, first_line):
        for piece in _pieces(line):
            words = _LINK_BETWEEN_NUMBERS.sub(" ", piece).translate(_PUNCTUATION)
            if not _ONLY_NUMBERS.fullmatch(words):
                raise InputError(
                    f"{name}, line {number}: expected only numbers, not {clip(line.strip())}"
                )
            numbers = list(map(float, words.split()))
            if numbers:
                records.append(Record(number, numbers, bool(_LABELLED.match(piece))))
    return records


def _pieces(line: str) -> list[str]:
    """One text for each record of a line."""
    line = _ATTRIBUTES.sub("", _EDGE_PREFIX.sub("", line.strip()))
    has_decimal_commas = ";" in line.rstrip("; ") or line.count("\t") > 1
    if has_decimal_commas and not any(mark in line for mark in "([:"):
        line = line.replace(",", ".")
    return _BETWEEN_RECORDS.split(" ".join(line.split()))


def read_plain_table(text: str) -> Array | None:
    """What `read_records` would give, many times quicker, or None unless the lines are alike."""
    if not text.isascii():
        return None
    data = text.encode()
    if not data.endswith(b"\n"):
        data += b"\n"
    first_line = data[: data.index(b"\n") + 1]
    if _differ_only_in_digits(data, first_line):
        return _load(data.translate(_ALL_BUT_DIGITS_TO_SPACES), np.int64)
    if b"\t" in data and b"," in data:  # the commas may be decimal marks
        return None
    return _load(data.replace(b",", b" "), np.float64)


def _differ_only_in_digits(data: bytes, first_line: bytes) -> bool:
    """Whether the first line is two whole numbers, and every line has its punctuation."""
    if not re.fullmatch(
        rb"[ (\[]*[0-9]+(?:[ \t,;]+| ?--?>? ?(?<! -))[0-9]+[ )\],;]*\n", first_line
    ):
        return False
    punctuation = first_line.translate(None, DIGITS)
    return data.translate(None, DIGITS) == punctuation * data.count(b"\n")


def _load(data: bytes, dtype: type) -> Array | None:
    try:
        return np.loadtxt(io.BytesIO(data), dtype, comments=None, ndmin=2)
    except ValueError:
        return None
