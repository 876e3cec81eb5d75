"""The oracle as assertions, for Python functions and for commands."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any, Literal, TypedDict, Unpack

from ..core.errors import InputError
from ..core.network import Router
from .cases.tiers import DEFAULT_TIERS
from .plan import Plan
from .protocol import Subject, Tier
from .report import OracleVerdict
from .run import judge
from .subjects.functions import Functions
from .subjects.process import Program


class AssertionOptions(TypedDict, total=False):
    """The keywords that every assertion takes."""

    k: int | Iterable[int]
    tiers: Tier | Sequence[Tier]
    exact: bool
    examples: int
    seed: int
    memory: int


def _plan(options: AssertionOptions, command: Sequence[str]) -> Plan:
    __tracebackhide__ = True
    unknown = [name for name in options if name not in AssertionOptions.__annotations__]
    if unknown:
        raise TypeError(f"unexpected keyword argument {unknown[0]!r}")
    k = options.get("k", ())
    tiers = options.get("tiers", DEFAULT_TIERS)
    return Plan(
        ks=[k] if isinstance(k, int) else list(k),
        tiers=[tiers] if isinstance(tiers, str) else tiers,
        exact=options.get("exact", Plan.exact),
        examples=options.get("examples", Plan.examples),
        seed=options.get("seed", Plan.seed),
        memory_words=options.get("memory", Plan.memory_words),
        max_failures=1,
        command=command,
    )


def _assert_passes(
    subject: Subject, options: AssertionOptions, command: Sequence[str] = ()
) -> None:
    """Raises AssertionError with the first failure, or with the notes if nothing was judged."""
    __tracebackhide__ = True
    report = judge(subject, _plan(options, command))
    if report.verdict is OracleVerdict.PASS:
        return
    details = [failure.text() for failure in report.failures] if report.failures else report.notes
    raise AssertionError("\n".join([report.summary(), *details]))


def _name(function: object) -> str:
    return getattr(function, "__name__", type(function).__name__)


def assert_builder(
    build: Callable[..., Any],
    *,
    graph: Literal["ordered", "theta"] = "ordered",
    **options: Unpack[AssertionOptions],
) -> None:
    """build(points, k) returns the right edges, or an object that has them as `.edges`."""
    __tracebackhide__ = True
    if graph not in ("ordered", "theta"):
        raise InputError(f"the graph is ordered or theta, not {graph!r}")
    if graph == "ordered":
        subject = Functions(_name(build), build=build)
    else:
        subject = Functions(_name(build), build_theta=build)
    _assert_passes(subject, options)


def assert_walker(walk: Callable[..., Any], **options: Unpack[AssertionOptions]) -> None:
    """walk(points, k, source, target) returns the vertices of a legal run of A."""
    __tracebackhide__ = True
    _assert_passes(Functions(_name(walk), walk=walk), options)


def assert_router(router: Router, **options: Unpack[AssertionOptions]) -> None:
    """router(view, target, memory) is 1-local and delivers, with a flat tuple of ints or None."""
    __tracebackhide__ = True
    if getattr(router, "locality", 1) != 1:
        raise InputError("the oracle judges 1-local routers; `search failure` takes any")
    _assert_passes(Functions(_name(router), router=router), options)


def assert_command(
    command: Sequence[str], *, timeout: float = 5, **options: Unpack[AssertionOptions]
) -> None:
    """The program, given as a list of arguments, passes `thetacheck oracle`."""
    __tracebackhide__ = True
    words = [command] if isinstance(command, str) else [str(word) for word in command]
    _assert_passes(Program(words, timeout), options, words)
