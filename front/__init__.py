"""Machine checks for local routing on ordered Θ-graphs.

Start here. Each name is loaded on first use, and the subpackages have the rest.

>>> import thetacheck
>>> graph = thetacheck.build([(0, 0), (4, 1), (8, 1), (3, 9)], k=6)
>>> graph.route(3, 2).delivered
True
"""

# This folder installs as `thetacheck`, and its siblings inside it. Were it called that, it would
# hide the installed package from a Python that is started in a clone.
# pyright: reportMissingImports=false

import importlib
import sys
from functools import partial
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .api import build, check
    from .claims import verify
    from .core import InputError
    from .files import read_points
    from .hunting import measure
    from .oracle import assert_builder, assert_router
    from .properties import conjecture, graph_kind
    from .solver_checks import assert_conjecture, decide, search

__version__ = "0.1.0"
__all__ = [
    "InputError",
    "assert_builder",
    "assert_conjecture",
    "assert_router",
    "build",
    "check",
    "conjecture",
    "decide",
    "graph_kind",
    "measure",
    "read_points",
    "search",
    "verify",
]

# Those with public names, the quickest to load first.
_PACKAGES = (
    "core",
    "routers",
    "oracle",
    "files",
    "api",
    "properties",
    "hunting",
    "solver_checks",
    "claims",
)


def __getattr__(name: str) -> Any:
    if name in _PACKAGES:
        return importlib.import_module(f".{name}", __name__)
    if name in __all__:
        for package in map(__getattr__, _PACKAGES):
            if name in package.__all__:
                return getattr(package, name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted([*__all__, *_PACKAGES, "__version__"])


def _notebook_svg(function: str, value: Any) -> str | None:
    return getattr(importlib.import_module(".figures.notebook", __name__), function)(value)


def _show_figures_in_notebooks() -> None:
    """These types lie below `figures`, and cannot draw themselves. IPython takes them by name."""
    get_ipython = getattr(sys.modules.get("IPython"), "get_ipython", None)
    shell = None if get_ipython is None else get_ipython()
    if shell is None:
        return
    register = shell.display_formatter.formatters["image/svg+xml"].for_type_by_name
    register(f"{__name__}.core.graph", "Graph", partial(_notebook_svg, "graph_svg"))
    register(f"{__name__}.files.witness", "Witness", partial(_notebook_svg, "witness_svg"))


_show_figures_in_notebooks()
