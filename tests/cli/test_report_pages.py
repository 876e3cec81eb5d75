"""What the reports of `verify` and `oracle` say, and in which order."""

from collections import defaultdict

import pytest
from entries import entry
from msgspec.structs import replace

from thetacheck.claims import Verdict
from thetacheck.claims.findings import Erratum
from thetacheck.claims.ledger import CLAIMS
from thetacheck.cli.reports.illustrations import ILLUSTRATIONS
from thetacheck.cli.reports.ledger_page import BEFORE_THE_RESULT, ledger_page
from thetacheck.cli.reports.oracle_report import oracle_page
from thetacheck.cli.results.ledger import make_ledger
from thetacheck.core import route
from thetacheck.figures.witnesses import router_of
from thetacheck.files.witness import graphs_of
from thetacheck.oracle.results.coverage import Covered, Reach
from thetacheck.oracle.results.report import FailureRecord, OracleVerdict, Report


def page_of(*entries):
    return ledger_page(make_ledger(list(entries), "quick", 0), defaultdict(list), [])


def groups_of(page):
    return [group for group in page.groups if group.sections]


def test_every_claim_is_shown_once_with_the_errors_and_the_new_results_unfolded_first():
    errors, new, *others = groups_of(page_of(*map(entry, CLAIMS)))
    assert {section.verdict for section in errors.sections} == {"refuted"}
    assert [section.name for section in new.sections] == list(BEFORE_THE_RESULT)
    assert (errors.folded, new.folded) == (False, False)
    assert all(group.folded for group in others)
    names = [section.name for group in (errors, new, *others) for section in group.sections]
    assert sorted(names) == sorted(CLAIMS)


@pytest.mark.parametrize(
    "changes", [{"verdict": Verdict.UNKNOWN}, {"verdict": Verdict.REFUTED, "failed": True}]
)
def test_what_is_not_as_expected_comes_first_and_counts_as_no_result(changes):
    page = page_of(entry("sweep-by-angle"), entry("predecessor-delivers", **changes))
    assert page.summary == (
        "1 of 2 verdicts is not as expected; otherwise this run refutes 1 of the paper's claims."
    )
    [section] = groups_of(page)[0].sections
    assert (section.name, section.tone, page.tone) == ("predecessor-delivers", "bad", "bad")
    assert section.rows == [("Expected", "proved"), ("Found", "a note")]
    assert section.illustration is None


def test_an_error_gives_the_claim_what_was_shown_and_the_repair():
    erratum = Erratum("It is false.", "It delivers.", "Take k ≥ 3.")
    page = page_of(entry("no-memoryless-k2", erratum=erratum, qualifier="k = 2"))
    [section] = groups_of(page)[0].sections
    assert (section.headline, section.labels) == ("It is false.", ["Theorem 1", "k = 2"])
    claim = CLAIMS["no-memoryless-k2"].statement
    assert [row.text for row in section.rows] == [f"{claim}.", "It delivers.", "Take k ≥ 3."]


def test_the_contents_lead_from_each_place_in_the_paper_to_a_claim_of_it():
    groups = groups_of(page_of(*map(entry, CLAIMS)))
    links = [link for group in groups for link in group.places.items()]
    assert all(CLAIMS[anchor].place.startswith(place) for place, anchor in links)
    assert {f"Lemma {number}" for number in (5, 6, 7, 8, 9, 10, 12)} <= dict(links).keys()
    assert "new" not in dict(links)


@pytest.mark.pool
def test_the_report_shows_table_1s_formula_as_printed_and_its_repair(cli, tmp_path):
    cli("verify", "--claim", "theta-routing-ratio-printed", "--out", "out")
    html = (tmp_path / "out/report.html").read_text("utf-8")
    assert "1 + 2 sin(θ/2) cos(θ/4) / (cos(θ/2) − sin(θ/2))" in html
    assert "cos(θ/2) − sin(3θ/4)" in html


@pytest.mark.pool
def test_a_run_of_one_claim_is_unfolded_and_says_what_its_figure_shows(cli, tmp_path):
    cli("verify", "--claim", "not-competitive", "--out", "out")
    html = (tmp_path / "out/report.html").read_text()
    assert "The verdict on not-competitive is “witnessed”, as expected." in html
    assert '<article class="card good" id="not-competitive">' in html
    assert "In the figure</dt><dd>A&#39;s routing ratio from 1 to 2 is at least" in html
    assert "thetacheck replay out/not-competitive.json" in html


@pytest.mark.parametrize("claim_id", ["delivers", "no-memoryless-k2", "predecessor-delivers"])
def test_an_illustrated_walk_arrives_in_the_hops_that_its_caption_gives(claim_id):
    illustration = ILLUSTRATIONS[claim_id]()
    witness = illustration.instance
    [graph], [instance] = graphs_of(witness), witness.graphs
    run = route(graph, router_of(witness), instance.source, instance.target)
    assert run.delivered
    assert f"takes {run.hops} hops" in illustration.caption


def test_the_illustrated_stretch_stands_beside_both_bounds():
    caption = ILLUSTRATIONS["ordered-stretch-odd"]().caption
    assert all(number in caption for number in ("1.86", "4.05", "7.56"))


def oracle_report(verdict, **changes):
    lists = {name: [] for name in ("passed", "failures", "known", "stale", "notes")}
    report = Report(verdict=verdict, name="mine", scope="a scope", seed=0, **lists)
    return replace(report, **changes)


def test_a_failure_shows_its_likely_cause_and_replay_command_and_folds_its_request():
    failure = FailureRecord(
        case="c", check="edges", message="m", request={"k": 3}, op="build", hint="h", replay="r"
    )
    page = oracle_page(oracle_report(OracleVerdict.FAIL, failures=[failure], advice="turn it"))
    [section] = page.groups[0].sections
    assert (section.headline, section.rows, section.command) == ("m", [("Likely cause", "h")], "r")
    assert section.evidence == [("Request", '{"k":3}')]
    assert page.notices == [("Advice", "turn it")]


def test_a_pass_says_what_each_operation_covered_and_what_was_excused():
    ops = {"build": Reach([3, 4, 5], 1200, 99), "step": Reach([8], 7, 99)}
    covered = Covered(ops=ops, cut_short=True)
    report = oracle_report(OracleVerdict.PASS, passed=["a", "b"], known=["c"], covered=covered)
    page = oracle_page(report)
    assert page.summary.startswith("Pass: 2 answers were right and 0 wrong, besides 1 known to")
    rows = dict(page.tables[0].rows)
    assert rows["build"] == "k = 3..5; up to 1,200 points; coordinates up to 99"
    assert rows["step"].startswith("k = 8; up to 7 points")
    assert "for lack of time" in rows["Limits"]


def test_an_inconclusive_run_says_why_at_the_top():
    page = oracle_page(oracle_report(OracleVerdict.INCONCLUSIVE, notes=["nothing was judged"]))
    assert page.summary.startswith("Inconclusive")
    assert page.notices == [("Note", "nothing was judged")]
