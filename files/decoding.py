"""From a file's bytes to its text, whatever encoding it was saved in."""

import codecs

from ..core.errors import InputError

_BYTE_ORDER_MARKS = (  # UTF-32's mark starts with UTF-16's, so it goes first
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_BINARY_FORMATS = {  # by their first bytes
    b"PK\x03\x04": "a spreadsheet or zip archive. Save it as CSV",
    b"\xd0\xcf\x11\xe0": "a spreadsheet. Save it as CSV",
    b"\x1f\x8b": "gzip-compressed. Unpack it first",
}
_LEGACY_CODE_PAGES = ["cp1252", "cp1250", "cp1251", "cp1253", "cp932", "gb18030", "cp949"]
_SAMPLE_BYTES = 2000
_ASCII_BYTES = bytes(range(128))
_BYTE_ORDER_MARK = "\ufeff"
_REPLACEMENT_CHARACTER = "\ufffd"
_DOS_END_OF_FILE = "\x1a"


def decode(data: bytes, name: str) -> str:
    """Text with \\n line ends, from Unicode in any form or from a legacy code page.

    Raises InputError, naming the file `name`, if the bytes are not text.
    """
    for first_bytes, description in _BINARY_FORMATS.items():
        if data.startswith(first_bytes):
            raise InputError(f"{name}: this file is {description}.")
    encoding = _unicode_encoding(data)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        if encoding != "utf-8":
            raise InputError(f"{name}, byte {error.start}: not valid {encoding}") from None
        text = _decode_legacy(data.removeprefix(codecs.BOM_UTF8))
    if "\0" in text:
        raise InputError(f"{name}: this is binary data, not text")
    text = text.replace(_BYTE_ORDER_MARK, "").rstrip(_DOS_END_OF_FILE)
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def _unicode_encoding(data: bytes) -> str:
    """Which form of Unicode the bytes are in, if they are Unicode at all."""
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows in the zero byte that it pairs with each ASCII character.
    sample = data[:_SAMPLE_BYTES]
    if sample.count(0) <= len(sample) // 4:
        return "utf-8"
    if sample[1::2].count(0) > sample[0::2].count(0):
        return "utf-16-le"
    return "utf-16-be"


def _decode_legacy(data: bytes) -> str:
    """Guess the code page.

    Coordinates are ASCII, so a wrong guess could only harm them by eating a delimiter.
    """
    from charset_normalizer import from_bytes

    western = data.decode("cp1252", "replace")
    non_ascii_count = len(data.translate(None, delete=_ASCII_BYTES))
    too_few_for_statistics = non_ascii_count < len(data) / 10
    if too_few_for_statistics and _REPLACEMENT_CHARACTER not in western:
        return western
    best = from_bytes(data, cp_isolation=_LEGACY_CODE_PAGES).best()
    return western if best is None else str(best)
