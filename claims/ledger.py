"""Every claim by its id, in the order of declaration."""

from collections.abc import Mapping
from types import MappingProxyType
from typing import Any

import msgspec

from ..properties.registry import declared_in
from ..solver_checks.solving import Prover
from . import algorithm, impossibility, orders, remarks, tables
from .claim import Claim
from .evidence import Evidence
from .findings import Concluded, Finding, Options

_PARTS = algorithm, impossibility, remarks, tables, orders

CLAIMS: Mapping[str, Claim] = MappingProxyType(
    {claim.id: claim for claim in declared_in(Claim, *_PARTS)}
)


def decide_task(prover: Prover, argument: Any) -> Finding:
    """Decide one claim. A worker process calls this, with Options as plain JSON."""
    options = msgspec.convert(argument, Options)
    try:
        return CLAIMS[options.claim].decide(Evidence(prover, options))
    except Concluded as concluded:
        return concluded.finding
