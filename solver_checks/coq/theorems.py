"""Having Coq check a theorem: that its statement is the pinned one, and that nothing is assumed."""

import hashlib
import re
from typing import NamedTuple

from .project import LIBRARY, CoqRefused, Project
from .summary import require_nothing_assumed

# The ledger's words describe this text of Statements.v. Reread both before you change the digest.
STATEMENTS_DIGEST = "e98c6595207337d6ac6ac89a0d3e67419a030ffe635d4b9c2bc9a681bece790a"


class Theorem(NamedTuple):
    """A statement of Statements.v. The last of the modules proves it, under the same name."""

    name: str
    modules: tuple[str, ...]


CONES_PARTITION = Theorem("cones_partition", ("Orders", "Graph", "Polar"))
DELIVERS = Theorem("delivers", ("Orders", "Graph", "Tour", "Delivery"))
ORDERED_STRETCH_ODD = Theorem("ordered_stretch_odd", ("Orders", "Graph", "Polar", "Stretch"))


def digest_of(source: str) -> str:
    return hashlib.sha256(source.encode()).hexdigest()


def check(project: Project, *theorems: Theorem, with_library: bool = False) -> list[str]:
    """The axioms of Coq's library that the theorems rest on. Raises CoqRefused."""
    if digest_of(project.source("Statements")) != STATEMENTS_DIGEST:
        raise CoqRefused("Statements.v has changed, so it may not say what the ledger says")
    needed = ["Statements", *(module for theorem in theorems for module in theorem.modules)]
    for module in dict.fromkeys(needed):
        project.compile(module)
    assumptions = project.compile("Audit", _audit(theorems))
    require_nothing_assumed(project.recheck(with_library=with_library))
    return sorted(set(re.findall(r"^([\w.']+)\s+:", assumptions, re.MULTILINE)))


def _audit(theorems: tuple[Theorem, ...]) -> str:
    """Each proof must have its statement's type. No module can hide a full name."""
    lines = []
    for name, modules in theorems:
        module = f"{LIBRARY}.{modules[-1]}"
        lines += [
            f"Require {module}.",
            f"Definition {name} : {LIBRARY}.Statements.{name} := {module}.{name}.",
            f"Print Assumptions {name}.",
        ]
    return "\n".join(lines)
