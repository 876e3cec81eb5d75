"""The pytest plugin. pytest loads it in every project, so it imports the oracle only on use."""

from functools import partial
from pathlib import Path
from types import SimpleNamespace
from typing import Any

import pytest


def pytest_addoption(parser: pytest.Parser) -> None:
    group = parser.getgroup("thetacheck")
    group.addoption("--thetacheck-seed", type=int, help="seed of the generated cases")
    group.addoption("--thetacheck-examples", type=int, help="number of generated cases")
    group.addoption("--thetacheck-tier", action="append", help="tier to judge; repeatable")
    group.addoption("--thetacheck-suites", action="store_true", help="run the property suites too")
    group.addoption("--thetacheck-implementation", help="module:name of their Implementation")


def _options(config: pytest.Config, **flags: str) -> dict[str, Any]:
    given = {name: config.getoption(f"--thetacheck-{flag}") for name, flag in flags.items()}
    return {name: value for name, value in given.items() if value is not None}


class _Suite(pytest.Item):
    def runtest(self) -> None:
        from ..properties import assert_property
        from ..properties.user_code import implementation_named

        subject = implementation_named(self.config.option.thetacheck_implementation or "reference")
        assert_property(
            self.name, subject, **_options(self.config, seed="seed", examples="examples")
        )

    def repr_failure(self, excinfo: Any, style: Any = None) -> str:
        return str(excinfo.value)

    def reportinfo(self) -> tuple[Path, None, str]:
        return self.path, None, self.nodeid


@pytest.hookimpl(tryfirst=True)  # before -k selects
def pytest_collection_modifyitems(session: pytest.Session, items: list[pytest.Item]) -> None:
    if session.config.getoption("--thetacheck-suites"):
        from ..properties import PROPERTIES

        items += (
            _Suite.from_parent(session, name=p, nodeid=f"thetacheck::{p}") for p in PROPERTIES
        )


@pytest.fixture
def thetacheck(request: pytest.FixtureRequest) -> SimpleNamespace:
    """assert_builder, assert_walker, assert_router and assert_command, with the run's options."""
    from . import assertions

    options = _options(request.config, seed="seed", examples="examples", tiers="tier")
    names = "assert_builder", "assert_walker", "assert_router", "assert_command"
    return SimpleNamespace(
        **{name: partial(getattr(assertions, name), **options) for name in names}
    )
