"""The proofs in Coq, and that their check goes red."""

import shutil
from dataclasses import replace
from itertools import islice

import pytest
from conftest import tool

from thetacheck import core
from thetacheck.claims import in_coq, ledger
from thetacheck.claims.findings import Finding, Options, Verdict
from thetacheck.core.view import View
from thetacheck.solver_checks.coq import comparing, theorems
from thetacheck.solver_checks.coq.project import THEORIES, CoqRefused, Project
from thetacheck.solver_checks.solving import Disagreement, Prover

WITH_COQ = "--coq", "--claim", "delivers", "--claim", "ordered-stretch-odd"


@pytest.fixture
def theories(tmp_path):
    tool("coqc")
    return shutil.copytree(THEORIES, tmp_path / "theories")


@pytest.mark.tool
def test_coq_checks_both_theorems_and_marks_only_their_rows(real_cli, tmp_path):
    tool("coqc")
    ran = real_cli("verify", *WITH_COQ, "--claim", "lr-any-boundary", "--json", "--out", "out")
    assert ran.code == 0, ran.out
    rows = {row["id"]: row for row in ran.json["claims"]}
    assert [name for name, row in rows.items() if row["coq"]] == ["delivers", "ordered-stretch-odd"]
    assert "degree up to 69" in rows["delivers"]["evidence"]
    assert "Classical_Prop.classic" in rows["ordered-stretch-odd"]["evidence"]
    assert (tmp_path / "out/report.html").read_text().count("also in Coq") == 2


def test_without_coq_it_says_how_to_install_it(cli, monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    ran = cli("verify", *WITH_COQ)
    assert ran.code == 2 and "apt-get install coq" in ran.err


def test_the_flag_is_refused_where_it_would_check_nothing(cli):
    ran = cli("verify", "--coq", "--claim", "connected")
    assert ran.code == 2 and "would check nothing" in ran.err


def test_the_digest_is_that_of_the_statements():
    source = (THEORIES / "Statements.v").read_text("utf-8")
    assert theorems.digest_of(source) == theorems.STATEMENTS_DIGEST


FALSE_PROOFS = {
    "broken": ("Theorem delivers : Statements.delivers. Proof. easy. Qed.", "coqc fails.*line 2"),
    "admitted": ("Theorem delivers : Statements.delivers. Admitted.", "Axioms: Thetacheck.Fake"),
    "of another statement": (
        "Module Thetacheck. Module Statements. Definition delivers := True."
        " End Statements. End Thetacheck. Definition delivers := I.",
        "coqc fails.*Audit.v",
    ),
    "from an axiom named like the library's": (
        "Module Coq. Axiom classic : False. End Coq."
        " Definition delivers : Statements.delivers := match Coq.classic with end.",
        "Axioms: Thetacheck.Fake.Coq.classic",
    ),
    "circular": (
        "Unset Guard Checking. Fixpoint circle (n : nat) : Statements.delivers := circle n."
        " Set Guard Checking. Definition delivers := circle 0.",
        "unsafe",
    ),
}


@pytest.mark.parametrize(("proof", "cause"), FALSE_PROOFS.values(), ids=FALSE_PROOFS)
def test_a_false_proof_is_refused(theories, tmp_path, monkeypatch, proof, cause):
    statement = "Definition delivers : Prop := 0 = 1."  # the real numbers take seconds to load
    (theories / "Statements.v").write_text(statement)
    monkeypatch.setattr(theorems, "STATEMENTS_DIGEST", theorems.digest_of(statement))
    (theories / "Fake.v").write_text(f"From Thetacheck Require Statements.\n{proof}")
    with pytest.raises(CoqRefused, match=cause):
        theorems.check(Project(tmp_path, theories), theorems.Theorem("delivers", ("Fake",)))


def test_a_changed_statement_makes_the_row_unknown(theories, tmp_path, monkeypatch):
    statements = theories / "Statements.v"
    statements.write_text(statements.read_text().replace("7 <= k", "9 <= k"))
    monkeypatch.setattr(in_coq, "Project", lambda folder: Project(folder, theories))
    proved = replace(ledger.CLAIMS["delivers"], decide=lambda _: Finding(Verdict.PROVED, "", []))
    monkeypatch.setattr(ledger, "CLAIMS", {"delivers": proved})
    finding = ledger.decide_task(Prover(60), Options("delivers", False, 0, 20, str(tmp_path)))
    assert (finding.verdict, finding.fault, finding.coq) == (Verdict.UNKNOWN, True, False)
    assert "Statements.v has changed" in finding.notes[0]


def test_bugs_in_the_reference_differ_from_coq(theories, tmp_path, monkeypatch):
    project = Project(tmp_path, theories)
    project.compile("Statements")
    printed = {}  # what Coq gives depends on the source alone

    def compile_once(module, source=None):
        if (module, source) not in printed:
            printed[module, source] = Project.compile(project, module, source)
        return printed[module, source]

    monkeypatch.setattr(project, "compile", compile_once)
    every_case = comparing.cases_for(0, False)
    cases = every_case[:8] + [case for case in every_case if (case.k, len(case.points)) == (12, 40)]
    assert comparing.compare(project, cases, with_walks=True).highest_degree > 32

    sweep = View.sweep
    bugs = [
        (View, "sweep", lambda *arguments: islice(sweep(*arguments), 16), "walk"),
        (comparing, "ROUTERS", {"a": core.A(down=max)}, "walk"),
        (comparing, "ROUTERS", {"a": core.A(stop_at_target=True)}, "walk"),
        (core.routers, "BACKTRACKED", 2, "walk"),
        (core.graph, "closer", lambda *arguments: False, "neighbours"),
    ]
    for owner, name, wrong, where in bugs:
        with monkeypatch.context() as planted, pytest.raises(Disagreement, match=where):
            planted.setattr(owner, name, wrong)
            comparing.compare(project, cases, with_walks=True)
