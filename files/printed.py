"""Lists as programs print them. Records that differ only in their numbers are a table.

The text between two numbers is a *gap*. In such a list the gaps repeat, and their period is the
table's width. The word before a number is its column's name. The text is never evaluated.
"""

import re
from collections.abc import Iterator
from itertools import islice, takewhile

from ..core.errors import InputError
from .accounting import SkippedLines, brackets_opened, without_dates
from .numerals import clip

_TOP = 20_000  # characters in which the period must show
_NUMBERS_SAMPLED = 80
_MOST_NUMBERS_ABOVE = 8  # in the titles and the declaration
_WIDEST = 20
_LONGEST_GAP = 2_000  # characters
_MOST_SKIPPED_LINES = 10

# A pattern for a # that starts a comment, and not a spreadsheet's error such as #N/A or #REF!
HASH = r"#(?!N/A|[A-Z/0]+[!?])"
_COMMENT = re.compile(rf"{HASH}.*|//.*|%.*|/\*(?s:.*?)(?:\*/|\Z)|\(\*(?s:.*?)(?:\*\)|\Z)")
_RESPELLINGS = (  # a cheap sign that it is needed, the pattern, and what it stands for
    ("np", r"(?:np|numpy)\.(?:float|u?int)[0-9]*\(([^()\n]*)\)", r"\1"),
    ("tion", r"\b(?:Fraction|Rational)[(\[](-?[0-9]+), *([0-9]+)[)\]]", r"\1/\2"),
    ("=", r", *(?:dtype ?= ?[\w.']+|shape=\([0-9, ]+\))", ""),
    ("{", r"(?<=\w)(?:\[[0-9]+\])+(?= *=? *\{\s*[^\s0-9.+-])", ""),  # the size of an array in C
    ("`", r"(?<=[0-9.])`[0-9.]*", ""),  # Mathematica's precision
    ("*^", r"\*\^", "e"),
    ("f", r"(?<=[0-9.])f0?\b", ""),
    ("−", "−", "-"),
    ("–", r"(?<![0-9])(?<![0-9] )–(?=[0-9.])", "-"),
)
_QUOTED = r""""[^"\n]{0,200}"|'[^'\n]{0,200}'"""
_ASSIGNS = r"(?::=|=>|->|<-|=|:(?!:))"
_DIGITS = r"(?:[0-9]++(?:{mark}[0-9]*+)?|\.[0-9]++)(?:[eE][-+]?[0-9]++)?(?:/[0-9]++)?"
_NUMBER = rf"(?:(?<![\w.\-])[-+])?(?<![\w.]){_DIGITS}"
_NAME = re.compile(r"""(?<!\w)([^\W\d]\w*+)["']?[ \t]*(?:=>|[=:])?[ \t]*["']?\Z""")
# A key, a string or a word's value: what tells one point from another, beside its numbers.
_LABEL = re.compile(
    rf"""(?:{_QUOTED}|(?<![\w ]) *\w[\w .]*+(?:\[\w+\])?)\s*{_ASSIGNS}"""
    r"""(?: *[^\W\d][\w ]*+(?=[,;)\]}]))?|(?=.[^"']*\w)""" + f"(?:{_QUOTED})"
)
_OPENING = re.compile(r"(?:(?<![\w.:])[\w.:]*+\()?\Z")
_OPERATOR = re.compile(r"[*^+/\\?!]|(?<![-<])-(?![->])|\.\.")
_DECLARATION = re.compile(r"\s*[^\W\d][\w \t:<>,.&*\[\]]{0,200}?(?:=|<-|(?=\{))")
_NO_DIGITS = str.maketrans("", "", "0123456789")  # as in the keys `p1` and `p2`
_ONE_KIND_OF_BRACKET = str.maketrans("[{]}", "(())")


def respelt(text: str) -> str:
    """With numbers spelt plainly, and without an array's type. Lines keep their numbers."""
    for sign, pattern, meaning in _RESPELLINGS:
        if sign in text:
            text = re.sub(pattern, meaning, text)
    return text


def _without_comments(text: str) -> str:
    if "//" in text:
        text = re.sub(r"(?<=[0-9])//(?=[0-9])", "/", text)  # Julia's quotients
    if any(sign in text for sign in "#/%*"):
        text = _COMMENT.sub(lambda comment: "\n" * comment[0].count("\n"), text)
    return text


class PrintedList:
    """`width` is 0 unless the top of the text is such a list.

    With `has_labels`, the records may differ in keys and strings too, as points with names do.
    """

    def __init__(
        self, text: str, name: str, *, has_labels: bool = False, decimal_comma: bool = False
    ) -> None:
        self._text = text
        self._name = name
        self._has_labels = has_labels
        number = _NUMBER.format(mark="[.,](?=[0-9])" if decimal_comma else r"\.")
        quoted_key, ends_a_key = rf"(?:{_QUOTED})\s*{_ASSIGNS}", rf"\]? *{_ASSIGNS}"
        if not has_labels:
            quoted_key = ends_a_key = "(?!)"
        self._number = re.compile(rf"""(?=[-+.0-9"'])(?:({number})({ends_a_key})?|{quoted_key})""")
        self.skipped = SkippedLines(name)

        top = respelt(_without_comments(text[:_TOP]))
        found = list(islice(self._numbers(top), _NUMBERS_SAMPLED))
        gaps = [gap for gap, _, _ in found]
        self._first, self.width = self._period(gaps)
        self.head = top[: found[self._first][2] - len(found[self._first][1])] if self.width else ""
        own = gaps[self._first :][: self.width]
        # The gap before each number of a record. The first is that between two records, if any.
        self.gaps = ["".join(gaps[self._first + self.width :][:1]), *own[1:]]
        self._shapes = [self._shape(gap) for gap in self.gaps]
        self.names = [_name_in(gap) for gap in own]
        self._above = self.head.split("\n")[:-1]
        heading = self._above[-1].strip(" ()[]{},").split(",") if self._above else []
        is_heading = len(heading) == self.width > 1 and all(h.strip().isalpha() for h in heading)
        if is_heading and not any(self.names):  # such as `(lat, lon)`
            self.names, self._above[-1] = [word.strip() for word in heading], ""

    def labels(self) -> list[str]:
        """The names, with its position for a column that has none. It is empty if none has."""
        labels = [name or str(position) for position, name in enumerate(self.names, 1)]
        return labels if any(self.names) else []

    def _numbers(self, text: str) -> Iterator[tuple[str, str, int]]:
        """Each number, with the gap before it and the place of its end."""
        end = 0
        for match in self._number.finditer(text):
            if match.lastindex == 1:
                start, stop = match.span()
                yield text[end:start], match[1], stop
                end = stop

    def _shape(self, gap: str) -> tuple[str, str]:
        """What must repeat of a gap: its marks and words, and the name at its end."""
        gap = gap[-_LONGEST_GAP:] if gap[:-_LONGEST_GAP].isspace() else gap
        if len(gap) > _LONGEST_GAP:
            return "?", ""
        name = _NAME.search(gap)
        marks = gap[: name.start()] if name else gap
        if self._has_labels:
            marks = _LABEL.sub("", marks)
        marks = "".join(marks.split()).translate(_ONE_KIND_OF_BRACKET)
        marks = re.sub(r"(?<=\))[,;]+", "", marks) or ("\n" if "\n" in gap else " ")
        return marks, re.sub("[0-9]+", "", name[1]) if name else ""

    def _period(self, gaps: list[str]) -> tuple[int, int]:
        """The first number of the records, and their width: those under which most gaps repeat."""
        shapes = [self._shape(gap) for gap in gaps]
        fits = []
        for first in range(min(len(gaps), _MOST_NUMBERS_ABOVE)):
            for width in range(1, min(len(gaps) - first - 1, _WIDEST) + 1):
                pairs = zip(shapes[first + 1 :], shapes[first + 1 + width :], strict=False)
                repeats = len(list(takewhile(lambda pair: pair[0] == pair[1], pairs)))
                breaks = [_strength(gap) for gap in gaps[first + 1 : first + 1 + width]]
                is_in_step = breaks[-1] == max(breaks)
                opens_alike = _opens_as(shapes[first], shapes[first + width])
                if repeats >= width - 1 and is_in_step and opens_alike:
                    fits.append((repeats, -first, -width))
        is_one_record = not re.search(r"[\n)\]}]", "".join(gaps[1:]))
        if 0 < len(gaps) <= _WIDEST and is_one_record and max(fits, default=(0,))[0] == 0:
            fits.append((1, 0, -len(gaps)))
        _, first, width = max(fits, default=(0, 0, 0))
        if any(_OPERATOR.search(marks) for marks, _ in shapes[1 - first : 1 - first - width]):
            return 0, 0
        return -first, -width

    def rows(self) -> Iterator[tuple[int, list[str], str]]:
        """The line of each record, its numbers, and the gap before it. Raises InputError."""
        text = respelt(_without_comments(self._text))
        self._account_for_head()
        known, width = [gap.translate(_NO_DIGITS) for gap in self.gaps], self.width
        line = self.head.count("\n") + 1
        record_line, opening, record_end = line, self.head, len(self.head)
        cells: list[str] = []
        numbers = islice(self._numbers(text), self._first, None)
        for count, (gap, number, end) in enumerate(numbers):
            column = count % width
            if count:
                is_known = gap == self.gaps[column] or gap.translate(_NO_DIGITS) == known[column]
                if not is_known and self._shape(gap) != self._shapes[column]:
                    break
                line += gap.count("\n")
                if column == 0:
                    record_line, opening = line, gap
            cells.append(number)
            if column == width - 1:
                yield record_line, cells, opening
                cells, record_end = [], end
        self._account_for_tail(text, record_end)

    def _account_for_head(self) -> None:
        """It may declare the list and open its brackets, under some titles."""
        for number, line in enumerate(self._above, 1):
            if not self._is_punctuation(line) or not re.search(r"[(\[{=]\s*$|^\W*$", line):
                self._skip(number, line)
        last = self.head.rpartition("\n")[2]
        if not self._is_punctuation(last):
            raise self._stray(len(self._above) + 1, last)

    def _is_punctuation(self, line: str) -> bool:
        declaration = _DECLARATION.match(line)
        rest = line[declaration.end() :] if declaration else line
        return not any(self._numbers(rest)) and not _OPERATOR.search(self._shape(rest)[0])

    def _account_for_tail(self, text: str, start: int) -> None:
        """It closes the last record as the others are closed, and then the list."""
        number = text.count("\n", 0, start) + 1
        first, *below = text[start:].split("\n", _TOP)
        marks, name = self._shape(first + "\n")
        words = set(re.findall(r"\w+|[^\w\s(),;]", marks + name))
        if any(self._numbers(first)) or not all(word in self._shapes[0][0] for word in words):
            raise self._stray(number, first)
        for offset, line in enumerate(below, 1):
            if line.strip(" \t,;)]}`"):
                self._skip(number + offset, line)
        if brackets_opened(text) != 0 and brackets_opened(self.head + text[start:]) != 0:
            cause = "the brackets do not balance. Is the list cut short?"
            raise InputError(f"{self._name}, line {number}: {cause}")

    def _skip(self, number: int, line: str) -> None:
        """A title or a last word is skipped, but not what may be a damaged record."""
        opening = self.gaps[0].rpartition("\n")[2].lstrip(" \t,;)]}")
        opens_a_record = re.search(r"\w", opening) and opening in line
        has_numbers = len(list(self._numbers(without_dates(line[:_TOP])))) >= min(2, self.width)
        if opens_a_record or has_numbers or len(self.skipped) == _MOST_SKIPPED_LINES:
            raise self._stray(number, line)
        self.skipped.add(number, line)

    def _stray(self, number: int, text: str) -> InputError:
        return InputError(
            f"{self._name}, line {number}: expected one list of records that differ only in their "
            f"numbers, but found {clip(text.strip())}. Write all records alike, and start any "
            "other line with #."
        )


def _strength(gap: str) -> tuple[bool, bool]:
    """No gap inside a record is as sure a sign of a new record as the gap between two."""
    return re.search(r"[)\]}][^)\]}]*[(\[{]", gap[-_LONGEST_GAP:]) is not None, "\n" in gap


def _name_in(gap: str) -> str:
    name = _NAME.search(gap[-_LONGEST_GAP:])
    return name[1] if name else ""


def _opens_as(head: tuple[str, str], between: tuple[str, str]) -> bool:
    """Whether the first record starts as the second does."""
    opening = _OPENING.search(between[0])
    starts_alike = opening is not None and head[0].endswith(opening[0])
    return head[1] == between[1] and starts_alike if between[1] else starts_alike
