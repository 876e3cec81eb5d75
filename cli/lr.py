"""lr."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Option

from . import options as o
from .printing import emit, leave, progress, say

if TYPE_CHECKING:
    pass


def lr(
    k: o.K,
    locality: o.Locality = 1,
    printed: Annotated[
        bool, Option("--printed", help="The paper's pair, not the repaired one.")
    ] = False,
    epsilon: Annotated[
        str | None, Option(metavar="E", help="Such as 0.001 or 1/64.  [default: 1/2hk]")
    ] = None,
    output: Annotated[
        Path | None,
        Option("-o", "--out", metavar="OUT", help="Save the witness in this .json file or folder."),
    ] = None,
    smt2: o.Smt2 = None,
    timeout: o.Timeout = 120,
    max_memory: o.MaxMemory = 4096,
    json: o.Json = False,
) -> None:
    """Confirm the pair L, R of Theorem 1 with Z3. Exit 1 if it is not confirmed."""
    import msgspec

    from ..core.errors import InputError
    from ..files.numerals import fraction
    from ..files.witness import write_witness
    from ..solver_checks.lr import Confirmation
    from ..solver_checks.runner.pool import run_task
    from ..solver_checks.runner.sweep import export
    from ..solver_checks.runner.tasks import Ending, Settings, Task

    e = None if epsilon is None else fraction(epsilon, "--epsilon").as_integer_ratio()
    settings = Settings(timeout=timeout, memory_mb=max_memory, export=bool(smt2))
    argument = {"k": k, "h": locality, "printed": printed, "epsilon": e}
    with progress():
        receipt = run_task(Task("solver_checks.lr:confirm_task", argument, settings))
    if receipt.end is Ending.BAD_INPUT:
        raise InputError(receipt.message)
    pair = Confirmation(
        False, receipt.end is Ending.FAULT, k, locality, epsilon or "", [receipt.message], None
    )
    if receipt.end is Ending.DONE:
        pair = msgspec.convert(receipt.value, Confirmation)
    if smt2:
        export(smt2, "lr", receipt.exported)
    if output and pair.witness:
        is_file = output.suffix.lower() == ".json"
        write_witness(output if is_file else output / f"{pair.witness.claim}.json", pair.witness)
    if json:
        emit(pair)
    else:
        verdict = (
            "confirmed" if pair.confirmed else "not confirmed" if pair.conclusive else "unknown"
        )
        say(
            f"{verdict}: the {'printed' if printed else 'repaired'} pair, "
            f"k = {k}, h = {locality}, ε = {pair.epsilon}"
        )
        say("\n".join(f"  {reason}" for reason in pair.reasons))
    leave(failed=pair.conclusive and not pair.confirmed, inconclusive=not pair.conclusive)
