"""Reading what `coqchk` says that the modules assume. Only what is known to be safe passes."""

from .project import LIBRARY, CoqFailed, CoqRefused

_REQUIRED = (
    "Theory: Set is predicative",
    "Axioms:",
    "Constants/Inductives relying on type-in-type:",
    "Constants/Inductives relying on unsafe (co)fixpoints:",
    "Inductives whose positivity is assumed:",
)
_SAFE_THEORIES = "Set is predicative", "Rewrite rules are not allowed"
_STANDARD_LIBRARY = "Coq.", "Stdlib.", "Corelib."  # Rocq 9 splits the first into the other two
# Rocq's newest sources list these. They follow the default rules of every version, as `eq` does.
_BY_DEFAULT_RULES = "Inductives relying on indices not mattering"


def require_nothing_assumed(summary: str) -> None:
    """`coqchk` lists the axioms of all loaded modules by their full names, used or not."""
    items = [" ".join(item.split()) for item in summary.split("\n* ")[1:]]
    unsafe = "; ".join(filter(None, map(_unsafe_part, items)))
    if f"{LIBRARY}." in unsafe:
        raise CoqRefused(f"coqchk finds what no proof may use: {unsafe}")
    if unsafe:
        raise CoqFailed(f"coqchk reports what is not known to be safe: {unsafe}")
    for start in _REQUIRED:
        if not any(item.startswith(start) for item in items):
            raise CoqFailed(f"coqchk's summary says nothing of “{start.removesuffix(':')}”")


def _unsafe_part(item: str) -> str:
    """It is empty if the item is safe."""
    heading, _, text = item.partition(": ")
    if text == "<none>" or heading == _BY_DEFAULT_RULES:
        return ""
    if heading == "Theory" and text in _SAFE_THEORIES:
        return ""
    if heading == "Axioms":
        others = [name for name in text.split() if not name.startswith(_STANDARD_LIBRARY)]
        return f"Axioms: {' '.join(others)}" if others else ""
    return item
