"""Reading files and standard input, and writing files atomically."""

import errno
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO, TypeVar

import msgspec

from ..core.errors import InputError
from .decoding import decode
from .limits import MAX_FILE_BYTES

T = TypeVar("T")
PathLike = str | os.PathLike[str]

_STANDARD_INPUT = "-"
_MEBIBYTE = 1 << 20


def display_name(path: PathLike) -> str:
    """What messages call a file."""
    return "standard input" if str(path) == _STANDARD_INPUT else str(path)


def read_bytes(path: PathLike) -> bytes:
    """The content of a file, or of standard input for `-`."""
    # A pipe has no size to ask for, so one byte past the limit is read to see if there is one.
    try:
        if str(path) == _STANDARD_INPUT:
            data = sys.stdin.buffer.read(MAX_FILE_BYTES + 1)
        else:
            _check_file_size(path, os.path.getsize(path))
            with open(path, "rb") as file:
                data = file.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        raise InputError(f"{display_name(path)}: cannot read it: {error.strerror}") from None
    _check_file_size(path, len(data))
    return data


def _check_file_size(path: PathLike, size: int) -> None:
    if size > MAX_FILE_BYTES:
        limit = MAX_FILE_BYTES // _MEBIBYTE
        raise InputError(f"{display_name(path)}: past the limit of {limit} MiB")


def read_versioned(path: PathLike, kind: type[T], what: str) -> T:
    """A stored JSON object of format 1, validated against `kind`.

    `what` names the kind in messages, such as "a witness".
    """
    name = display_name(path)
    text = decode(read_bytes(path), name)
    return parse_versioned(text, name, kind, what)


def parse_versioned(text: str, name: str, kind: type[T], what: str) -> T:
    """As `read_versioned`, from the text of the file called `name`."""
    try:
        # The format comes first, so that a later one is not mistaken for a damaged file.
        fields = msgspec.json.decode(text, type=dict[str, msgspec.Raw])
        if "format" not in fields:
            raise InputError(f'{name}: not {what}: it has no "format" field')
        version = msgspec.json.decode(fields["format"])
        if version != 1:
            raise InputError(f"{name}: format {version!r} is unknown; this release reads format 1")
        return msgspec.json.decode(text, type=kind)
    except (msgspec.DecodeError, RecursionError) as error:
        raise InputError(f"{name}: not {what}: {error}") from None


@contextmanager
def atomic(path: PathLike) -> Iterator[BinaryIO]:
    """A file that takes the place of `path` only once it is complete."""
    target = Path(os.path.realpath(path))
    draft = target.with_name(f".{target.name}.{os.urandom(4).hex()}.part")
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        if target.exists() and not target.is_file():
            raise InputError(f"{path}: cannot write it: it is not a regular file")
        try:
            with open(draft, "xb") as file:
                yield file
                file.flush()
                os.fsync(file.fileno())  # some file systems report a full disk only now
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        if error.errno in (errno.ENOSPC, errno.EDQUOT):
            raise InputError(
                f"{path}: cannot write it: the disk is full. Any earlier file of that name is "
                "unchanged. Free some space, or write elsewhere."
            ) from None
        raise InputError(f"{path}: cannot write it: {error.strerror}") from None


def refuse_to_overwrite(source: PathLike, output: PathLike | None) -> None:
    """Raise InputError if `output` is the file `source`, under any name."""
    if output is None or not os.path.exists(source) or not os.path.exists(output):
        return
    if os.path.samefile(source, output):
        raise InputError(f"{output}: this is the input file, which writing would destroy")


def make_folder(path: PathLike) -> Path:
    """Create an output folder, so that a bad one is refused before the work starts."""
    try:
        Path(path).mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"{path}: cannot use it as a folder: {error.strerror}") from None
    return Path(path)


def cache_folder(name: str) -> Path:
    """A place in the user's cache folder. It may not exist yet."""
    from platformdirs import user_cache_path

    return user_cache_path("thetacheck") / name


def write_text(path: PathLike, text: str) -> None:
    """Write UTF-8, atomically."""
    with atomic(path) as file:
        file.write(text.encode(errors="replace"))


def write_json(path: PathLike, value: object) -> None:
    """Write one line of JSON, atomically."""
    write_text(path, msgspec.json.encode(value).decode() + "\n")
