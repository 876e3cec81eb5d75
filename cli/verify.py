"""verify, lr and replay."""

import shlex
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from . import options as o
from .printing import emit, leave, progress, say, table

if TYPE_CHECKING:
    from ..claims import Entry


class Effort(StrEnum):
    QUICK = "quick"
    FULL = "full"


def _tone(entry: "Entry") -> str:
    if entry.failed or entry.verdict.value == "unknown":
        return "bad"
    return "notable" if entry.verdict.value == "refuted" else "good"


def _save(
    out: Path, entries: "list[Entry]", ledger: object, summary: str, again: list[str]
) -> None:
    from ..figures.report import Section, write_report
    from ..files.disk import write_json
    from ..files.witness import write_witness

    sections = []
    for e in entries:
        paths = [out / f"{e.id}{f'-{i + 1}' * bool(i)}.json" for i in range(len(e.witnesses))]
        for path, witness in zip(paths, e.witnesses, strict=True):
            write_witness(path, witness)
        rows = [
            ("claim", f"{e.statement} ({e.place})"),
            ("scope", e.scope),
            ("evidence", e.evidence),
        ]
        rows += [("expected", e.expected.value)] * (e.verdict != e.expected)
        rows.append(("command", shlex.join(["thetacheck", "verify", "--claim", e.id, *again])))
        commands = (shlex.join(["thetacheck", "replay", str(path)]) for path in paths)
        shown = list(zip(e.witnesses, commands, strict=True))
        sections.append(Section(e.id, e.verdict.value, _tone(e), e.statement, rows, shown))
    write_json(out / "ledger.json", ledger)
    write_report(
        out / "report.html", "Local Routing on Ordered Θ-Graphs: the ledger", summary, sections
    )


def _print(entries: "list[Entry]") -> None:
    colours = {"good": "green", "notable": "yellow", "bad": "red"}
    rows = ((e.id, e.place, (e.verdict.value, colours[_tone(e)]), e.scope) for e in entries)
    table(("claim", "place", "verdict", "scope"), rows)
    groups = {"notable": "Errors in the paper", "bad": "Not as expected"}
    groups |= {"good": "Evidence"} if len(entries) <= 3 else {}
    for tone, heading in groups.items():
        for i, e in enumerate(entry for entry in entries if _tone(entry) == tone):
            say(
                f"\n{heading}\n" * (i == 0)
                + f"\n  {e.id} ({e.place}): “{e.statement}” is {e.verdict.value}"
            )
            for part in e.evidence.split("; "):
                say(f"    {part}")
            for witness in e.witnesses:
                for graph in (g for g in witness.graphs if len(g.points) <= 12):
                    points = " ".join(f"({x},{y})" for x, y in graph.points)
                    say(f"    k = {witness.k}, from {graph.source} to {graph.target}: {points}")


def verify(
    claim: Annotated[
        list[str] | None, Option(metavar="ID", help="Only this claim; repeatable.")
    ] = None,
    effort: Annotated[Effort, Option(help="More cases and larger bounds.")] = Effort.QUICK,
    seed: o.Seed = 0,
    out: Annotated[
        Path | None, Option(metavar="DIR", help="Save the ledger, witnesses and report.html.")
    ] = None,
    bound: Annotated[int, Option(help="What not-competitive and not-spanners must exceed.")] = 20,
    cross_check: Annotated[
        bool, Option("--cross-check", help="Decide each obligation with cvc5 too.")
    ] = False,
    smt2: o.Smt2 = None,
    timeout: o.Timeout = 300,
    jobs: o.Jobs = None,
    max_memory: o.MaxMemory = 4096,
    json: o.Json = False,
) -> None:
    """Decide the paper's claims, and print the ledger."""
    from collections import Counter

    from ..claims import verifying
    from ..files.disk import make_folder

    ids, done = verifying.chosen_claims(claim), list[str]()
    folder = out and make_folder(out)
    with progress() as report:

        def on_entry(entry: "Entry") -> None:
            done.append(entry.id)
            report("deciding claims", len(done), len(ids))

        report("deciding claims", 0, len(ids))
        entries = verifying.verify(
            ids,
            effort=effort.value,
            seed=seed,
            bound=bound,
            timeout=timeout,
            memory_mb=max_memory,
            jobs=jobs,
            cross_check=cross_check,
            smt2=smt2,
            on_entry=on_entry,
        )
    expected = sum(_tone(entry) != "bad" for entry in entries)
    counts = ", ".join(
        f"{n} {verdict}" for verdict, n in Counter(e.verdict.value for e in entries).items()
    )
    summary = f"{expected} of {len(entries)} verdicts are as expected: {counts}."
    ledger = {
        "format": 1,
        "ok": expected == len(entries),
        "effort": effort.value,
        "seed": seed,
        "claims": entries,
    }
    if json:
        emit(ledger)
    else:
        _print(entries)
        say(f"\n{summary}" + f" The report is {folder and folder / 'report.html'}" * bool(folder))
    if folder:
        again = ["--effort", "full"] * (effort is Effort.FULL) + ["--seed", str(seed)] * bool(seed)
        _save(folder, entries, ledger, summary, again + ["--bound", str(bound)] * (bound != 20))
    leave(failed=any(entry.failed for entry in entries), inconclusive=expected < len(entries))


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
