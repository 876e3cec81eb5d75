"""Running a property on generated cases, and reporting a failure."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, TypeVar

from ..files.disk import PathLike, make_folder
from ..files.witness import Witness, write_witness
from .checkers.violation import Violation
from .inputs.case import Case
from .inputs.shrinking import shrink
from .registry import property_named
from .trial import REFERENCE, Implementation, Trial

if TYPE_CHECKING:
    from hypothesis.strategies import SearchStrategy

T = TypeVar("T")


@dataclass(frozen=True)
class Failure:
    name: str  # of the property
    implementation: str
    case: Case
    message: str

    @property
    def witness(self) -> Witness:
        return Witness(
            format=1,
            claim=self.name,
            k=self.case.k,
            graphs=[self.case.instance],
            implementation=self.implementation,
            message=self.message,
        )

    def as_test(self) -> str:
        """A pytest function that fails for as long as the fault is there."""
        from .planted import PLANTED

        imports, subject = "Case, assert_holds", ", implementation"
        if self.implementation == REFERENCE.name:
            subject = ""
        elif self.implementation in PLANTED:
            imports, subject = f"PLANTED, {imports}", f", PLANTED[{self.implementation!r}]"
        note = "  # your Implementation" * (subject == ", implementation")
        return (
            f"def test_{self.name.replace('-', '_')}_regression():\n"
            f"    from thetacheck.properties import {imports}\n\n"
            f"    case = {self.case!r}\n"
            f"    assert_holds({self.name!r}, case{subject}){note}\n"
        )


@dataclass(frozen=True)
class SuiteResult:
    cases: int
    failure: Failure | None


def violation(name: str, case: Case, implementation: Implementation) -> Violation | None:
    trial = Trial(implementation, case.points, case.k, [(case.source, case.target)])
    return property_named(name).violation(trial)


def assert_holds(name: str, case: Case, implementation: Implementation = REFERENCE) -> None:
    """Raise AssertionError if the property fails on this case."""
    if found := violation(name, case, implementation):
        raise AssertionError(f"{name}: {found.message}")


def generate(strategy: "SearchStrategy[T]", examples: int, seed: int) -> list[T]:
    """Seeded examples of a strategy; fewer than asked only if it has no more."""
    import hypothesis

    drawn: list[T] = []
    every_health_check: Any = hypothesis.HealthCheck

    @hypothesis.seed(seed)
    @hypothesis.settings(
        max_examples=examples,
        database=None,
        deadline=None,
        phases=[hypothesis.Phase.generate],
        suppress_health_check=list(every_health_check),
        verbosity=hypothesis.Verbosity.quiet,
    )
    @hypothesis.given(strategy)
    def collect(example: T) -> None:
        drawn.append(example)

    collect()
    return drawn


def _cone_counts(applies: Callable[[int], bool]) -> "SearchStrategy[int]":
    from hypothesis.strategies import sampled_from

    from .inputs.strategies import CONE_COUNTS

    return sampled_from([k for k in CONE_COUNTS if applies(k)])


def run_suite(
    name: str, implementation: Implementation = REFERENCE, *, examples: int = 100, seed: int = 0
) -> SuiteResult:
    """Try one property on seeded cases, and shrink the first that fails."""
    from .inputs.strategies import cases

    wanted = property_named(name)
    low, high = wanted.sizes
    strategy = cases(k=_cone_counts(wanted.applies), min_size=low, max_size=high)
    drawn = dict.fromkeys(generate(strategy, max(1, examples * 16 // high), seed))
    for count, case in enumerate(drawn, 1):
        if first := violation(name, case, implementation):
            small = shrink(case, lambda c: violation(name, c, implementation) is not None)
            if not (found := violation(name, small, implementation)):  # not deterministic
                small, found = case, first
            return SuiteResult(count, Failure(name, implementation.name, small, found.message))
    return SuiteResult(len(drawn), None)


def assert_property(
    name: str,
    implementation: Implementation = REFERENCE,
    *,
    examples: int = 100,
    seed: int = 0,
    out: PathLike | None = None,
) -> None:
    """Raise AssertionError with a shrunk case and a test to paste, and save its witness.

    The witness goes to the folder `out`, or else to the user's cache folder.
    """
    __tracebackhide__ = True
    if failure := run_suite(name, implementation, examples=examples, seed=seed).failure:
        from ..files.disk import cache_folder

        saved = ""
        with suppress(ValueError):  # a folder that cannot be written must not hide the failure
            path = make_folder(out or cache_folder("witnesses")) / f"{name}.json"
            write_witness(path, failure.witness)
            saved = f"\nThe witness is in {path}"
        raise AssertionError(f"{name}: {failure.message}\n\n{failure.as_test()}{saved}")
