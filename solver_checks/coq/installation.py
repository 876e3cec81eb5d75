"""Finding the user's Coq, which from version 9 is called Rocq."""

import shutil
import subprocess
from typing import NamedTuple

from ...core.errors import InputError

VERSIONS_RUN = "8.16", "8.20"  # the proofs are known to pass with these

ADVICE = (
    f"The proofs have been run with Coq {' and '.join(VERSIONS_RUN)}. "
    "On Debian 12 or 13, install it with `sudo apt-get install coq`; "
    "elsewhere, with `opam install coq.8.20.1`"
)

Command = tuple[str, ...]

_COMPILERS_AND_CHECKERS: list[tuple[Command, Command]] = [
    (("coqc",), ("coqchk",)),
    (("rocq", "compile"), ("rocq", "check")),
]


class Installation(NamedTuple):
    compiler: Command
    checker: Command
    version: str

    @property
    def title(self) -> str:
        name = "Coq" if self.version.startswith("8.") else "Rocq"
        return f"{name} {self.version}"

    @property
    def has_been_run(self) -> bool:
        return ".".join(self.version.split(".")[:2]) in VERSIONS_RUN


def require_coq() -> Installation:
    """Raises InputError, with advice, unless Coq is installed and starts."""
    for compiler, checker in _COMPILERS_AND_CHECKERS:
        if shutil.which(compiler[0]) and shutil.which(checker[0]):
            return Installation(compiler, checker, _version(compiler))
    raise InputError(f"--coq needs coqc and coqchk, or else rocq, on the PATH. {ADVICE}")


def _version(compiler: Command) -> str:
    command = [*compiler, "-print-version"]
    try:
        done = subprocess.run(
            command,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            encoding="utf-8",
            errors="replace",
        )
    except OSError as error:
        raise InputError(f"{compiler[0]} does not start: {error.strerror}. {ADVICE}") from None
    words = done.stdout.split()
    if done.returncode != 0 or not words:
        cause = " ".join(done.stderr.split()).removesuffix(".") or "it prints nothing"
        raise InputError(f"`{' '.join(command)}` fails: {cause}. {ADVICE}")
    return words[0]
