"""Other versions of Coq than the installed one: their summaries, their commands, their failures."""

import os
import sys
from dataclasses import replace

import pytest
from conftest import tool

from thetacheck.claims import ledger
from thetacheck.claims.findings import Finding, Options, Verdict
from thetacheck.core import InputError
from thetacheck.solver_checks.coq import theorems
from thetacheck.solver_checks.coq.installation import require_coq
from thetacheck.solver_checks.coq.project import CoqFailed, CoqRefused, Project
from thetacheck.solver_checks.coq.summary import require_nothing_assumed
from thetacheck.solver_checks.solving import Prover

COQ_8_20 = """
CONTEXT SUMMARY
===============

* Theory: Set is predicative

* Theory: Rewrite rules are not allowed

* Axioms:
    Coq.Reals.ClassicalDedekindReals.sig_not_dec
    Coq.Logic.Classical_Prop.classic

* Constants/Inductives relying on type-in-type: <none>

* Constants/Inductives relying on unsafe (co)fixpoints: <none>

* Inductives whose positivity is assumed: <none>
"""
COQ_8_16 = COQ_8_20.replace("* Theory: Rewrite rules are not allowed\n", "")
ROCQ_9 = COQ_8_20.replace("Coq.Reals", "Stdlib.Reals").replace("Coq.Logic", "Corelib.Logic")
NEWEST_ROCQ = f"{ROCQ_9}\n* Inductives relying on indices not mattering:\n  Corelib.Init.Logic.eq\n"


@pytest.mark.parametrize("summary", [COQ_8_16, COQ_8_20, ROCQ_9, NEWEST_ROCQ])
def test_each_versions_summary_passes_until_it_has_an_axiom_of_ours(summary):
    require_nothing_assumed(summary)
    with pytest.raises(CoqRefused, match=r"may use: Axioms: Thetacheck\.Stdlib\.x$") as raised:
        require_nothing_assumed(summary.replace("Axioms:", "Axioms:\n    Thetacheck.Stdlib.x"))
    assert not isinstance(raised.value, CoqFailed)  # no version excuses it


@pytest.mark.parametrize(
    "item",
    [
        "Theory: Set is impredicative",
        "Theory: Rewrite rules are allowed (consistency might be broken)",
        "Theory: Something new is allowed",
        "Axioms:\n    StdlibExtras.anything",
        "Constants/Inductives relying on type-in-type:\n    Stdlib.Some.thing",
        "Inductives relying on Definitional UIP:\n    Corelib.Some.thing",
        "Constants/Inductives relying on unchecked sort eliminations:\n    Thetacheck.Tour.step",
        "Guard checking is off",
        "Unchecked modules:",
    ],
)
def test_an_item_that_is_not_known_to_be_safe_fails_wherever_it_stands(item):
    items = NEWEST_ROCQ.split("\n* ")
    for place in range(1, len(items) + 1):
        with pytest.raises(CoqRefused, match=item.split()[-1].strip(")")):
            require_nothing_assumed("\n* ".join([*items[:place], item, *items[place:]]))


def test_a_summary_that_lacks_any_item_fails():
    items = COQ_8_16.split("\n* ")
    for place in range(1, len(items)):
        with pytest.raises(CoqFailed, match="says nothing of"):
            require_nothing_assumed("\n* ".join(items[:place] + items[place + 1 :]))


@pytest.fixture
def install(tmp_path, monkeypatch):
    """Makes a program of some version the only one on the PATH. `body` is its Python."""
    folder = tmp_path / "bin"
    folder.mkdir()

    def write(name, version, body):
        (folder / name).write_text(
            f"#!{sys.executable} -S\nimport os, sys\n"
            f"if '-print-version' in sys.argv:\n    print({version!r})\n    sys.exit()\n{body}"
        )
        (folder / name).chmod(0o755)
        monkeypatch.setenv("PATH", os.fspath(folder))

    return write


@pytest.mark.tool
def test_the_one_command_of_rocq_compiles_and_checks(install, tmp_path, monkeypatch):
    """The installed Coq stands in behind it."""
    programs = {"compile": tool("coqc"), "check": tool("coqchk")}
    run = f"program = {programs!r}[sys.argv[1]]\nos.execv(program, [program, *sys.argv[2:]])"
    install("rocq", "9.0.0 4.14.2", run)
    statement = "Definition delivers : Prop := True."
    monkeypatch.setattr(theorems, "STATEMENTS_DIGEST", theorems.digest_of(statement))
    (tmp_path / "Statements.v").write_text(statement)
    (tmp_path / "Short.v").write_text("Require Thetacheck.Statements. Definition delivers := I.")
    project = Project(tmp_path, tmp_path)
    assert theorems.check(project, theorems.Theorem("delivers", ("Short",))) == []
    assert project.coq.title == "Rocq 9.0.0"


@pytest.mark.process
@pytest.mark.parametrize(
    ("version", "is_our_fault"), [("8.16.1", True), ("8.20.0", True), ("8.18.0", False)]
)
def test_a_proof_that_fails_is_our_fault_only_in_a_version_that_we_have_run(
    install, tmp_path, monkeypatch, version, is_our_fault
):
    for program in "coqc", "coqchk":
        install(program, version, "sys.exit('Error: no such lemma')")
    proved = replace(ledger.CLAIMS["delivers"], decide=lambda _: Finding(Verdict.PROVED, "", []))
    monkeypatch.setattr(ledger, "CLAIMS", {"delivers": proved})
    monkeypatch.setattr(ledger, "_harness_violation", lambda: None)
    finding = ledger.decide_task(Prover(60), Options("delivers", False, 0, 20, str(tmp_path)))
    assert (finding.verdict, finding.coq) == (Verdict.UNKNOWN, False)
    assert (finding.fault, finding.needs_another_coq) == (is_our_fault, not is_our_fault)


def test_verify_names_the_version_that_cannot_compile_and_exits_with_2(install, real_cli):
    install("rocq", "9.1.0 5.3.0", "sys.exit('Error: no such lemma')")
    ran = real_cli("verify", "--coq", "--claim", "ordered-stretch-odd", "--json")
    [row] = ran.json["claims"]
    assert (ran.code, row["verdict"], row["fault"]) == (2, "unknown", False)
    assert row["notes"][0].startswith("Rocq 9.1.0 cannot check the proofs")
    assert row["notes"][1] == "rocq compile fails: Error: no such lemma"
    assert "which we have not run" in ran.err


@pytest.mark.process
def test_a_coq_that_tells_no_version_is_refused(install):
    install("rocq", "", "")
    with pytest.raises(InputError, match="`rocq compile -print-version` fails: it prints nothing"):
        require_coq()
