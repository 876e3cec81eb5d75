"""`thetacheck replay`: re-checking a saved witness."""

from typing import Annotated

from typer import Argument

from ...core.errors import InputError
from ..arguments import options
from ..arguments.options import option
from ..terminal.printing import finish, finish_undecided, print_json, say_fitted

_YOUR_CODE = "For a witness about your own code"
_NO_PROGRAM_WAS_RUN = "No program was run. To try yours on this case, use `oracle --replay`."


def replay(
    path: Annotated[
        str, Argument(metavar="WITNESS", help="A saved witness, or - for standard input.")
    ],
    router: Annotated[
        str | None,
        option(_YOUR_CODE, "--router NAME", "Your router, as file.py:function or module:function."),
    ] = None,
    implementation: Annotated[
        str | None,
        option(
            _YOUR_CODE,
            "--implementation NAME",
            "Your thetacheck.properties.Implementation, as file.py:name or module:name.",
        ),
    ] = None,
    conjecture: Annotated[
        str | None,
        option(_YOUR_CODE, "--conjecture FILE", "The file of your conjecture, or file.py:name."),
    ] = None,
    graph: Annotated[
        str | None, option(_YOUR_CODE, "--graph GRAPH", "Your kind of graph, as file.py:function.")
    ] = None,
    json: options.Json = False,
) -> None:
    """Check a saved witness again, with no solver.

    A witness is an instance with integer points that shows a claim. `verify`, `search`, `decide`,
    `lr` and `oracle` save them under --out. The exit code is 1 if it does not show what it claims.

    Examples:
      # Save a witness, and check it
      thetacheck lr -k 4 -o pair.json
      thetacheck replay pair.json
    """
    from ...files.disk import display_name
    from ...files.witness import read_witness
    from ...oracle.judges.degeneracies import UndecidedError
    from ...properties.replay import replay as replay_witness
    from ...properties.user_code.loading import (
        conjecture_named,
        implementation_named,
        running_users_code,
    )
    from ...properties.user_code.routers import router_named

    witness = read_witness(path)
    own_router = router_named(router, may_be_randomised=True) if router else None
    own_graph = options.graph_for(graph) if graph else None
    own_implementation = implementation_named(implementation) if implementation else None
    if conjecture and witness.conjecture is None:
        raise InputError(
            f"{display_name(path)}: this witness is of {witness.claim!r}, and not of a conjecture. "
            f"To run yours on its points, use: thetacheck decide {conjecture} --on {path}"
        )
    own_conjecture = conjecture_named(conjecture, witness.conjecture) if conjecture else None
    try:
        if witness.oracle is None or witness.claim != "oracle":
            with running_users_code(conjecture or implementation):
                result = replay_witness(
                    witness,
                    router=own_router,
                    implementation=own_implementation,
                    conjecture=own_conjecture,
                    graph=own_graph,
                )
        else:
            from ...oracle.cases.saved import replay_judged

            result = replay_judged(witness)
    except UndecidedError as error:
        finish_undecided(error, as_json=json, claim=witness.claim)
    except InputError as error:
        raise InputError(f"{display_name(path)}: {error}") from None

    if json:
        print_json({"ok": result.ok, "claim": witness.claim, "message": result.message})
    else:
        verdict = "ok" if result.ok else "NOT SHOWN"
        say_fitted(f"{verdict}: {witness.claim}, k = {witness.k}: {result.message}")
        if witness.claim == "oracle":
            say_fitted(_NO_PROGRAM_WAS_RUN)
    finish(failed=not result.ok)
