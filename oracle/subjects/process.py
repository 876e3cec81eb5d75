"""Another program as a subject: started without a shell, never trusted to behave, always reaped."""

import os
import selectors
import signal
import subprocess
import time
from collections.abc import Sequence
from contextlib import suppress
from typing import Any

import psutil

from ...core.errors import InputError
from ...files.numerals import clip
from ..protocol import Fault

_HELLO = b'{"op":"hello","protocol":1}\n'
_STDERR_KEPT = 2000
MAX_LINE = 1 << 22  # bytes, and 64 more for each byte of the request


class Program:
    def __init__(self, command: Sequence[str], timeout: float) -> None:
        if not command:
            raise InputError("give the command to judge, after --")
        if not 0 < timeout <= 1e6:
            raise InputError(f"--timeout must be above 0 and at most 1e6 seconds, not {timeout}")
        self._command, self.timeout = list(command), timeout
        self._process: Any = None
        self._out, self._err = bytearray(), b""

    def _start(self) -> None:
        pipe = subprocess.PIPE
        try:
            self._process = subprocess.Popen(
                self._command,
                stdin=pipe,
                stdout=pipe,
                stderr=pipe,
                bufsize=0,
                start_new_session=True,
            )
        except (OSError, ValueError) as error:
            why = getattr(error, "strerror", None) or error
            spaced = ". Give each word as its own argument" * (" " in self._command[0])
            raise InputError(f"cannot start {self._command[0]!r}: {why}{spaced}") from None
        self._out, self._err, self._selector = bytearray(), b"", selectors.DefaultSelector()
        for stream in self._process.stdin, self._process.stdout, self._process.stderr:
            os.set_blocking(stream.fileno(), False)
        for stream in self._process.stdout, self._process.stderr:
            self._selector.register(stream, selectors.EVENT_READ)

    def restart(self, patience: float = 0.5) -> None:
        """The program gets `patience` seconds to exit by itself, once its input is closed."""
        if (process := self._process) is None:
            return
        self._process, strays = None, []
        with suppress(psutil.Error):  # those that left the process group
            strays = psutil.Process(process.pid).children(recursive=True)
        process.stdin.close()
        with suppress(subprocess.TimeoutExpired, KeyboardInterrupt):  # the killing must go on
            process.wait(patience)
        with suppress(OSError):
            os.killpg(process.pid, signal.SIGKILL)
        deadline = time.monotonic() + 2
        for stray in strays:
            with suppress(psutil.Error):
                stray.kill()
                while stray.status() != psutil.STATUS_ZOMBIE and time.monotonic() < deadline:
                    time.sleep(0.002)
        process.kill()
        process.wait()
        for stream in process.stdin, process.stdout, process.stderr, self._selector:
            stream.close()

    def _pump(self, seconds: float) -> bool:
        """Read what is there. False once standard output is closed."""
        for key, events in self._selector.select(seconds):
            if events & selectors.EVENT_READ:
                if not (data := os.read(key.fd, 1 << 20)):
                    self._selector.unregister(key.fileobj)
                elif key.fileobj is self._process.stdout:
                    self._out += data
                else:
                    self._err = (self._err + data)[-_STDERR_KEPT:]
        return self._process.stdout in self._selector.get_map()

    def stderr(self) -> str:
        if self._process:
            self._pump(0)
        return self._err.decode(errors="replace").strip()

    def _fault(self, check: str, message: str) -> Fault:
        fault = Fault(check, message, self.stderr())
        self.restart(patience=0)
        return fault

    def _crashed(self) -> Fault:
        try:
            code = self._process.wait(0.5)
            how = f"exited with code {code}" if code >= 0 else f"died of signal {-code}"
        except subprocess.TimeoutExpired:
            how = "closed its standard output"
        for _ in range(32):  # the last words may be behind a long log
            self._pump(0)
        return self._fault("crash", f"the program {how} before it replied")

    def _timed_out(self) -> Fault:
        told, partial = f"no reply within {self.timeout:g} s", bool(self._out.strip())
        self._process.stdin.close()  # an exit flushes what was buffered
        until = time.monotonic() + 0.5
        while time.monotonic() < until and self._pump(0.05) and not self._out.strip():
            pass
        if not self._out.strip():
            told += ". If the program is only slow, raise --timeout"
        elif partial:
            told += ": the output has no newline at its end"
        else:
            told += ", but one came once the input was closed: "
            told += "flush after each line, and do not wait for the end of the input"
        return self._fault("timeout", told)

    def _send(self, line: bytes, deadline: float, limit: int) -> None:
        unsent, stdin = memoryview(line), self._process.stdin
        while True:
            try:
                unsent = unsent[os.write(stdin.fileno(), unsent) :]
            except BlockingIOError:
                pass
            except BrokenPipeError:
                return
            if not unsent or time.monotonic() > deadline or len(self._out) > limit:
                return
            self._selector.register(stdin, selectors.EVENT_WRITE)
            self._pump(0.05)
            self._selector.unregister(stdin)

    def _refuse_extra_output(self) -> None:
        if extra := self._out.strip():
            shown = clip(extra[:200].decode(errors="replace"))
            told = f"more than one line of output for a request, such as {shown}"
            raise self._fault("flood", f"{told}. Log to standard error only.")

    def exchange(self, line: bytes) -> bytes:
        if self._process is None:
            self._start()
            if line != _HELLO:
                self.exchange(_HELLO)
        deadline, limit, searched = time.monotonic() + self.timeout, MAX_LINE + 64 * len(line), 0
        process: Any = self._process
        self._send(line, deadline, limit)
        while (end := self._out.find(b"\n", searched)) < 0 or not self._out[:end].strip():
            if end >= 0:  # a blank line
                self._out, searched = self._out.lstrip(), 0
            elif (searched := len(self._out)) > limit:
                raise self._fault("oversized", f"the reply is past the limit of {limit:,} bytes")
            if (left := deadline - time.monotonic()) < 0:
                raise self._timed_out()
            if end < 0 and not self._pump(min(left, 0.2)):
                raise self._crashed()
            if len(self._out) == searched and process.poll() is not None:
                self._pump(0)
                if len(self._out) == searched:  # a child of it still holds the pipe
                    raise self._crashed()
        reply = bytes(self._out[:end])
        del self._out[:end]
        if reply.lstrip().startswith(b"{"):  # otherwise the line itself is the better complaint
            self._refuse_extra_output()
        return reply
