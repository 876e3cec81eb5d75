"""The pytest plugin. pytest loads it in every project, so it imports the oracle only on use."""

import sys
from collections.abc import Generator
from functools import partial
from pathlib import Path
from types import SimpleNamespace
from typing import Any

import pytest

_RUNS_SUITES = "thetacheck.properties.driving.running"


def pytest_addoption(parser: pytest.Parser) -> None:
    group = parser.getgroup("thetacheck")
    group.addoption("--thetacheck-seed", type=int, help="seed of the generated cases")
    group.addoption("--thetacheck-examples", type=int, help="number of generated cases")
    group.addoption("--thetacheck-effort", help="quick, or full for a nightly run")
    group.addoption("--thetacheck-tier", action="append", help="tier to judge; repeatable")
    group.addoption("--thetacheck-suites", action="store_true", help="run the property suites too")
    group.addoption("--thetacheck-implementation", help="module:name of their Implementation")


def _given_options(config: pytest.Config, **flag_of_keyword: str) -> dict[str, Any]:
    """Keyword arguments from the `--thetacheck-…` flags that were given."""
    options = {}
    for keyword, flag in flag_of_keyword.items():
        value = config.getoption(f"--thetacheck-{flag}")
        if value is not None:
            options[keyword] = value
    return options


class _PropertySuite(pytest.Item):
    """The suite of one property, as a test."""

    def runtest(self) -> None:
        from ..properties import PROPERTIES, assert_property
        from ..properties.user_code.loading import implementation_named, running_users_code

        name = self.config.option.thetacheck_implementation or "reference"
        options = _given_options(self.config, seed="seed", examples="examples")
        implementation = implementation_named(name)
        if not PROPERTIES[self.name].suits(implementation):
            pytest.skip("it is about algorithm A, and the implementation has another router")
        with running_users_code(name):
            assert_property(self.name, implementation, **options)

    def repr_failure(self, excinfo: Any, style: Any = None) -> str:
        return str(excinfo.value)

    def reportinfo(self) -> tuple[Path, None, str]:
        return self.path, None, self.nodeid


@pytest.hookimpl(tryfirst=True)  # before -k selects
def pytest_collection_modifyitems(session: pytest.Session, items: list[pytest.Item]) -> None:
    if session.config.getoption("--thetacheck-suites"):
        from ..properties import PROPERTIES

        for name in PROPERTIES:
            suite = _PropertySuite.from_parent(session, name=name, nodeid=f"thetacheck::{name}")
            items.append(suite)


@pytest.hookimpl(wrapper=True)
def pytest_runtest_call(item: pytest.Item) -> Generator[None, None, None]:
    """Give Hypothesis's plugin the statistics of the suites that this test ran.

    By itself, it collects only those of a test that is decorated with `@given`.
    """
    __tracebackhide__ = True
    try:
        return (yield)
    finally:
        statistics = getattr(sys.modules.get(_RUNS_SUITES), "STATISTICS", [])
        if statistics:
            vars(item).setdefault("hypothesis_statistics", "\n\n".join(statistics))
            statistics.clear()


@pytest.fixture
def thetacheck(request: pytest.FixtureRequest) -> SimpleNamespace:
    """assert_builder, assert_walker, assert_router and assert_command, with the run's options."""
    from . import assertions

    options = _given_options(
        request.config, seed="seed", examples="examples", tiers="tier", effort="effort"
    )
    names = "assert_builder", "assert_walker", "assert_router", "assert_command"
    return SimpleNamespace(
        **{name: partial(getattr(assertions, name), **options) for name in names}
    )
