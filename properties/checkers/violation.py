"""The one type for an answer that is wrong, in the suites, in `check` and in the oracle."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Violation:
    """What is wrong with an answer, and the vertices where it shows."""

    message: str
    vertices: tuple[int, ...] = ()
    check: str = ""  # the name of this kind of violation, such as `edges`
    lemma: str = ""  # the place in the paper that the answer breaks


class ViolationError(Exception):
    """A violation that ends the checking, because the answer cannot be read or never came."""

    def __init__(self, violation: Violation) -> None:
        super().__init__(violation.message)
        self.violation = violation
