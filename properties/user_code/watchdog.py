"""A process that kills another whose call of users' code outlasts its limit and its alarm.

    python watchdog.py PID BOARD PREFIX FOLDER…

It reads the call's number and limit from the shared file BOARD. It asks for the stack with a
signal, which `faulthandler` answers on standard input, and prints the first line that is in no
FOLDER. It imports only the standard library, so that it starts at once.
"""

import mmap
import os
import re
import select
import signal
import struct
import sys
import time
from contextlib import suppress

BOARD = struct.Struct("Qd")  # the number of the call, and its limit in seconds or else 0
ADVICE = "If it needs longer, set THETACHECK_PATIENCE to the seconds for one call"

_POLL_SECONDS = 0.25
_GRACE_SECONDS = 2  # in which the alarm may still work
_STDIN = 0
_FRAME = re.compile(r'File "(.*)", line ([0-9]+)')


def still_running(seconds: float, where: str | None) -> str:
    place = "" if where is None else f" ({where})"
    return f"was still running after {seconds:g} s{place}"


def _has_input(seconds: float) -> bool:
    return bool(select.select([_STDIN], [], [], seconds)[0])


def _overrun_limit(board: mmap.mmap) -> float | None:
    """None once the process has ended. It counts its polls, since a machine may sleep."""
    call, waited = None, 0.0
    while not (_has_input(_POLL_SECONDS) and not os.read(_STDIN, 1 << 16)):
        number, seconds = BOARD.unpack_from(board)
        call, waited = number, waited + _POLL_SECONDS if number == call else 0.0
        if seconds > 0 and waited >= seconds + _GRACE_SECONDS:
            return seconds
    return None


def _users_line(process: int, others: tuple[str, ...]) -> str | None:
    os.kill(process, signal.SIGUSR1)
    if not _has_input(1):
        return None
    time.sleep(_POLL_SECONDS)  # the stack comes in many small writes
    for file, line in _FRAME.findall(os.read(_STDIN, 1 << 16).decode(errors="replace")):
        if not file.startswith((*others, "<")):
            return f"{os.path.basename(file)}, line {line}"
    return None


def main(process: str, board: str, prefix: str, *others: str) -> None:
    seconds = _overrun_limit(mmap.mmap(int(board), BOARD.size))
    if seconds is None:
        return
    with suppress(OSError):
        try:
            ending = still_running(seconds, _users_line(int(process), others))
            message = f"your code {ending}, and could not be interrupted. {ADVICE}"
            os.write(1, f"{prefix}{message}\n".encode())
        finally:
            os.kill(int(process), signal.SIGKILL)


if __name__ == "__main__":
    main(*sys.argv[1:])
