"""An output folder that one run has to itself."""

import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from ..core.errors import InputError
from .disk import PathLike, make_folder


@contextmanager
def held_folder(path: PathLike | None, *, wait: bool = False) -> Iterator[Path | None]:
    """It is made if need be. If another run holds it, this raises InputError, or else waits.

    The lock is the system's, so it leaves no file, and ends with the process.
    """
    if path is None:
        yield None
        return
    folder = make_folder(path)
    descriptor = _locked(folder, wait)
    try:
        yield folder
    finally:
        if descriptor is not None:
            os.close(descriptor)


def _locked(folder: Path, wait: bool) -> int | None:
    """None where folders have no locks, as on Windows and on some network drives."""
    with suppress(ImportError, OSError):
        import fcntl

        descriptor = os.open(folder, os.O_RDONLY)
        try:
            fcntl.flock(descriptor, fcntl.LOCK_EX if wait else fcntl.LOCK_EX | fcntl.LOCK_NB)
        except OSError as error:
            os.close(descriptor)
            if isinstance(error, BlockingIOError):
                raise InputError(
                    f"{folder}: another run is writing there. Wait for it, or use another folder."
                ) from None
            raise
        return descriptor
    return None
