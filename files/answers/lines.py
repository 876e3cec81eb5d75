"""The numbers on each line of a text, without the punctuation that programs put around them."""

import io
import re
from typing import NamedTuple

import numpy as np

from ...arrays.lattice import Array
from ...core.errors import InputError
from ..numerals import clip
from .answer import HASH

DIGITS = b"0123456789"
_MAX_SKIPPED_LINES = 50  # of text, above the numbers

_COMMENT = re.compile(rf"(?:{HASH}|%|//).*")
_STARTS_WITH_NUMBER = re.compile(r"""[\s"'(\[{,;|]*(?:(?:e|a|edge):?\s+[(\[]?)?-?[0-9]""", re.I)
_EDGE_PREFIX = re.compile(r"^\s*(?:e|a|edge):?\s", re.I)
_ATTRIBUTES = re.compile(r"""\{(?:\s*['"][A-Za-z][^{}]*)?\}|\[[A-Za-z]+\s*=[^\[\]]*\]""")
_LINK = r"(?:\s*(?:<?-{1,2}>|--|=>|[→↔–—])\s*|-|\s+-\s+)"
_LINK_BETWEEN_NUMBERS = re.compile(rf"(?<=[0-9]){_LINK}(?=[0-9\[(]|$)|\s*->\s*")
_BETWEEN_RECORDS = re.compile(
    r"""[)\]}][\s,;]*(?=[(\[{]|["']?[0-9]+["']?\s*:)"""  # (0, 1), (1, 2) or 0: [1], 1: [2]
    rf"|(?<=[0-9])[\s,;]+(?=[0-9]+{_LINK}[0-9])"  # 0-1 1-2
)
_LABELLED = re.compile(r"""[\s"'{]*[0-9]+["']?\s*:""")
_NUMBER = r"[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?"
_ONLY_NUMBERS = re.compile(rf"\s*(?:(?>{_NUMBER})(?:\s+|$))*+")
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


def find_body(text: str, name: str, *, may_be_empty: bool = False) -> Body:
    """Leave out comments, and the words above and below the numbers."""
    if any(mark in text for mark in "#%/"):
        text = _COMMENT.sub("", text)
    skipped: list[str] = []
    start = 0
    while start < len(text):
        end = text.find("\n", start) + 1 or len(text)
        if _STARTS_WITH_NUMBER.match(text, start, end):
            break
        _skip(text[start:end], skipped, name)
        start = end
    end = len(text)
    while end > start:
        line_start = text.rfind("\n", 0, end - 1) + 1
        if _STARTS_WITH_NUMBER.match(text, line_start, end):
            break
        _skip(text[line_start:end], skipped, name)
        end = line_start
    if start == end and skipped and not may_be_empty:
        raise InputError(f"{name}: no line starts with a number. The first is {clip(skipped[0])}.")
    notes = tuple(f"the line {clip(line)} is skipped" for line in skipped)
    return Body(text[start:end], text.count("\n", 0, start) + 1, notes)


def _skip(line: str, skipped: list[str], name: str) -> None:
    if line.translate(_PUNCTUATION).strip():
        skipped.append(line.strip())
    if len(skipped) > _MAX_SKIPPED_LINES:
        raise InputError(f"{name}: expected lines of numbers, and not such as {clip(skipped[0])}")


def read_records(text: str, first_line: int, name: str) -> list[Record]:
    """Raises InputError on a line that holds anything but numbers and punctuation."""
    records = []
    for number, line in enumerate(text.split("\n"), first_line):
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
