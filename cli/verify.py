"""verify."""

import shlex
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Option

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
