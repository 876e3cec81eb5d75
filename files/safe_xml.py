"""Streaming XML that may declare no entities. Nothing outside the document is ever read."""

from typing import NoReturn
from xml.parsers import expat

from ..core.errors import InputError

_CHUNK = 1 << 20  # characters


class XmlReader:
    """The base of a reader. It streams, since a tree of a large file would not fit in memory."""

    def __init__(self, name: str, kind: str) -> None:
        self.name = name
        self.kind = kind  # what messages call the format
        self.parser = expat.ParserCreate(namespace_separator=" ")
        self.parser.buffer_text = True
        self.parser.StartDoctypeDeclHandler = self._refuse_doctype
        self.lines_skipped = 0  # those that the parser was not shown

    def line(self) -> int:
        return self.parser.CurrentLineNumber + self.lines_skipped

    def place(self) -> str:
        return f"{self.name}, line {self.line()}"

    def _refuse_doctype(self, *declaration: object) -> NoReturn:
        raise InputError(f"{self.place()}: a DOCTYPE could declare entities. Remove it.")

    def feed(self, text: str, *, start: int = 0, is_last: bool = True) -> None:
        """Parse text[start:], which is the next part of the document."""
        if start == 0:  # XML allows no white space before its declaration
            while text[start : start + 1].isspace():
                start += 1
            self.lines_skipped += text.count("\n", 0, start)
        try:
            for at in range(start, len(text), _CHUNK):
                self.parser.Parse(text[at : at + _CHUNK], False)
            self.parser.Parse("", is_last)
        except expat.ExpatError as error:
            where = f"{self.name}, line {error.lineno + self.lines_skipped}"
            cause = expat.ErrorString(error.code)
            raise InputError(f"{where}: not readable {self.kind}: {cause}") from None
