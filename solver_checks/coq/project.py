"""Running Coq's programs on copies of the theories, in a folder of their own."""

import subprocess
from dataclasses import dataclass, field
from pathlib import Path

from ...core.errors import ThetaCheckError
from .installation import Command, Installation, require_coq

THEORIES = Path(__file__).with_name("theories")
LIBRARY = "Thetacheck"  # the theories' name in Coq

_LONGEST_MESSAGE = 600


class CoqRefused(ThetaCheckError):
    """A proof is broken, or what Coq checked is not what we say that it is."""


class CoqFailed(CoqRefused):
    """A program failed, or printed what we do not know. Its version may be the cause."""


class CoqWasStopped(ThetaCheckError):
    """A signal ended one of Coq's programs, which says nothing about a proof."""


@dataclass
class Project:
    """The modules that have been compiled so far. Each may use those before it."""

    folder: Path
    theories: Path = THEORIES
    modules: list[str] = field(default_factory=list)
    coq: Installation = field(default_factory=require_coq)

    def source(self, module: str) -> str:
        return (self.theories / f"{module}.v").read_text("utf-8")

    def compile(self, module: str, source: str | None = None) -> str:
        """Compile this source, or else the theory of that name. Returns what it prints."""
        text = self.source(module) if source is None else source
        (self.folder / f"{module}.v").write_text(text, "utf-8")
        # Warnings would hide an error's place. Rocq 9 has one for `From Coq`, which Coq 8 needs.
        printed = self._run(self.coq.compiler, "-q", "-w", "-all", f"{module}.v").stdout
        self.modules.append(module)
        return printed

    def recheck(self, *, with_library: bool) -> str:
        """Have `coqchk` check every module, and give its summary. Coq's library takes a minute."""
        flags = [] if with_library else ["-norec"]
        modules = [word for name in self.modules for word in (*flags, f"{LIBRARY}.{name}")]
        done = self._run(self.coq.checker, "-silent", "--output-context", *modules)
        return done.stdout + done.stderr

    def _run(self, command: Command, *arguments: str) -> subprocess.CompletedProcess[str]:
        done = subprocess.run(
            [*command, "-Q", ".", LIBRARY, *arguments],
            cwd=self.folder,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            encoding="utf-8",
            errors="replace",
        )
        program = " ".join(command)
        if done.returncode < 0:
            raise CoqWasStopped(f"{program} was ended by signal {-done.returncode}")
        if done.returncode != 0:
            raise CoqFailed(f"{program} fails: {_shortened(done.stderr)}")
        return done


def _shortened(message: str) -> str:
    """Coq names the place first and the cause last, with the proof's state between them."""
    message = " ".join(message.split())
    if len(message) <= _LONGEST_MESSAGE:
        return message
    return f"{message[: _LONGEST_MESSAGE // 2]} … {message[-_LONGEST_MESSAGE // 2 :]}"
