"""Between the numbers in an answer and vertices in insertion order."""

from dataclasses import dataclass

from ...arrays.lattice import Array
from ...files.answers.answer import Answer


@dataclass(frozen=True, eq=False)
class Numbering:
    vertices: Array  # the vertex of each point of the file. A repeat has that of the first.
    first: int  # the number of the file's first point
    reason: str  # why that was taken
    is_guess: bool = False

    @property
    def last(self) -> int:
        return len(self.vertices) - 1 + self.first

    def has(self, numbers: Array) -> Array:
        return (numbers >= self.first) & (numbers <= self.last)

    def vertices_of(self, numbers: Array) -> Array:
        return self.vertices[numbers - self.first if self.first else numbers]

    def describe(self) -> str:
        return f"numbered from {self.first}: {self.reason}"


def choose_numbering(
    answer: Answer, vertices: Array, *, given: int | None, has_first_point: bool
) -> Numbering:
    """From the numbers that occur, and never from which choice would make the answer right.

    `has_first_point` says that any right answer names the file's first point.
    """
    n = len(vertices)
    if given is not None:
        return Numbering(vertices, given, "--numbered-from says so")
    if answer.first is not None:
        return Numbering(vertices, answer.first, "its format says so")
    if (answer.numbers == 0).any():
        return Numbering(vertices, 0, "0 occurs")
    if (answer.numbers == n).any():
        return Numbering(vertices, 1, f"{n} occurs, and 0 does not")
    if has_first_point and (answer.numbers == 1).any():
        reason = "a guess, since the first point must occur and 0 does not (--numbered-from)"
        return Numbering(vertices, 1, reason, is_guess=True)
    reason = f"a guess, since neither 0 nor {n} occurs (--numbered-from)"
    return Numbering(vertices, 0, reason, is_guess=True)
