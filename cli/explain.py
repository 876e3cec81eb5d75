"""`thetacheck explain`: what one claim states, and how it was decided."""

from typing import TYPE_CHECKING, Annotated, Any

from typer import Argument

from . import options
from .printing import finish, print_json, say, say_wrapped
from .verify import Effort, EffortOption

if TYPE_CHECKING:
    from ..claims import Entry


def explain(
    claim: Annotated[str, Argument(metavar="CLAIM", help="An id from the ledger of `verify`.")],
    effort: EffortOption = Effort.QUICK,
    seed: options.Seed = 0,
    timeout: options.Timeout = 300,
    json: options.Json = False,
) -> None:
    """Decide one claim, and show its statement and evidence."""
    from ..claims import Verdict, verify

    [entry] = verify([claim], effort=effort.value, seed=seed, timeout=timeout)
    if json:
        print_json(_json_fields(entry))
    else:
        _print_explanation(entry)
    finish(failed=entry.failed, inconclusive=entry.verdict is Verdict.UNKNOWN)


def _json_fields(entry: "Entry") -> dict[str, Any]:
    """The ledger's entry, with the fields of its proof at the top level."""
    from msgspec.structs import asdict

    fields = asdict(entry)
    proof = fields.pop("proof")
    return fields if proof is None else fields | asdict(proof)


def _print_explanation(entry: "Entry") -> None:
    from .explanation import explanation

    say(f"{entry.id}: {entry.verdict.value}")
    for part in explanation(entry):
        say(f"\n{part.heading}")
        for item in part.items:
            for line in item.splitlines():
                say_wrapped(f"  {line}")
