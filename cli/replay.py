"""replay."""

from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from . import options as o
from .printing import emit, leave, say

if TYPE_CHECKING:
    pass


def replay(
    witness: Annotated[
        str, Argument(metavar="WITNESS", help="A saved witness, or - for standard input.")
    ],
    router: Annotated[
        str | None, Option(metavar="NAME", help="Your module:function, if it is about one.")
    ] = None,
    implementation: Annotated[
        str | None, Option(metavar="NAME", help="Your module:name of an Implementation, likewise.")
    ] = None,
    json: o.Json = False,
) -> None:
    """Re-check a witness, with no solver. Exit 1 if it does not show what it claims."""
    from ..core.errors import InputError
    from ..files.disk import display_name
    from ..files.witness import read_witness
    from ..properties import replay as replaying
    from ..properties import user_code as loading

    stored = read_witness(witness)
    own_router = loading.router_named(router) if router else None
    subject = loading.implementation_named(implementation) if implementation else None
    try:
        if stored.oracle:
            from ..oracle.cases.saved import replay_judged

            result = replay_judged(stored)
        else:
            result = replaying.replay(stored, router=own_router, implementation=subject)
    except InputError as error:
        raise InputError(f"{display_name(witness)}: {error}") from None
    if json:
        emit({"ok": result.ok, "claim": stored.claim, "message": result.message})
    else:
        say(
            f"{'ok' if result.ok else 'NOT SHOWN'}: "
            f"{stored.claim}, k = {stored.k}: {result.message}"
        )
    leave(failed=not result.ok)
