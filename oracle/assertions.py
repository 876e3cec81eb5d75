"""The oracle as assertions, for Python functions and for commands."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any, Literal, TypedDict, Unpack

from ..core.errors import InputError
from ..core.network import Router
from .cases.tiers import DEFAULT_TIERS
from .protocol import Subject, Tier
from .report import OracleVerdict
from .run import Plan, judge
from .subjects.functions import Functions
from .subjects.process import Program


class Options(TypedDict, total=False):
    k: int | Iterable[int]
    tiers: Tier | Sequence[Tier]
    exact: bool
    examples: int
    seed: int
    memory: int


def _assert(subject: Subject, options: Options, command: Sequence[str] = ()) -> None:
    __tracebackhide__ = True
    for unknown in options.keys() - Options.__annotations__.keys():
        raise TypeError(f"unexpected keyword argument {unknown!r}")
    k, tiers = options.get("k", ()), options.get("tiers", DEFAULT_TIERS)
    plan = Plan(
        ks=[k] if isinstance(k, int) else list(k),
        tiers=[tiers] if isinstance(tiers, str) else tiers,
        exact=options.get("exact", Plan.exact),
        examples=options.get("examples", Plan.examples),
        seed=options.get("seed", Plan.seed),
        memory_words=options.get("memory", Plan.memory_words),
        max_failures=1,
        command=command,
    )
    report = judge(subject, plan)
    if report.verdict is not OracleVerdict.PASS:
        details = [failure.text() for failure in report.failures] or report.notes
        raise AssertionError("\n".join([report.summary(), *details]))


def _name(function: object) -> str:
    return getattr(function, "__name__", type(function).__name__)


def assert_builder(
    build: Callable[..., Any],
    *,
    graph: Literal["ordered", "theta"] = "ordered",
    **options: Unpack[Options],
) -> None:
    """build(points, k) returns the right edges, or an object that has them as `.edges`."""
    __tracebackhide__ = True
    if graph not in ("ordered", "theta"):
        raise InputError(f"the graph is ordered or theta, not {graph!r}")
    builders = (build, None) if graph == "ordered" else (None, build)
    _assert(Functions(_name(build), *builders), options)


def assert_walker(walk: Callable[..., Any], **options: Unpack[Options]) -> None:
    """walk(points, k, source, target) returns the vertices of a legal run of A."""
    __tracebackhide__ = True
    _assert(Functions(_name(walk), walk=walk), options)


def assert_router(router: Router, **options: Unpack[Options]) -> None:
    """router(view, target, memory) is 1-local and delivers, with a flat tuple of ints or None."""
    __tracebackhide__ = True
    if getattr(router, "locality", 1) != 1:
        raise InputError("the oracle judges 1-local routers; `search failure` takes any")
    _assert(Functions(_name(router), router=router), options)


def assert_command(
    command: Sequence[str], *, timeout: float = 5, **options: Unpack[Options]
) -> None:
    """The program, given as a list of arguments, passes `thetacheck oracle`."""
    __tracebackhide__ = True
    words = [command] if isinstance(command, str) else [str(word) for word in command]
    _assert(Program(words, timeout), options, words)
