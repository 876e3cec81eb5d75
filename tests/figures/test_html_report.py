"""The HTML report, as a browser shows it. One start of Chromium answers every question."""

import json
import re
import subprocess
from urllib.parse import unquote

import pytest
from browser import DESKTOP, PHONE, flags_for
from conftest import tool
from entries import entry
from misbehaving import MARKUP, misbehaving
from typer.testing import CliRunner

from thetacheck.claims.findings import Erratum, NamedFormula, ProofRecord
from thetacheck.claims.ledger import CLAIMS
from thetacheck.cli.main import app
from thetacheck.cli.reports.ledger_report import save_ledger
from thetacheck.cli.results.ledger import make_ledger
from thetacheck.files.witness import Instance, Witness

CHROMIUM_FLAGS = [
    "--dump-dom",
    "--allow-file-access-from-files",  # so that the probe can look into its frames
    "--virtual-time-budget=5000",  # it waits for an event
]

# Frames have exactly the width that they are given, which a headless window need not have.
PROBE = """
<iframe id="phone" src="ledger/report.html" width="%(phone)d" height="%(phone_height)d"></iframe>
<iframe id="desktop" src="ledger/report.html" width="%(desktop)d" height="%(desktop_height)d">
</iframe>
<iframe id="linked" src="ledger/report.html#connected"></iframe>
<iframe id="oracle" src="oracle/report.html" width="%(phone)d"></iframe>
<script>
const page = id => document.getElementById(id).contentDocument;
const all = (root, selector) => [...root.querySelectorAll(selector)];
const top_ = (root, selector) => root.querySelector(selector).getBoundingClientRect().top;
const overflow = root => root.documentElement.scrollWidth - root.documentElement.clientWidth;

function look(root) {
  const seen = {
    summary: top_(root, "#summary"),
    figure: top_(root, "img"),
    list: top_(root, ".line"),
    text: root.body.innerText,
    figuresShown: all(root, "img").filter(image => image.checkVisibility()).length,
    contents: root.querySelector("nav").innerText,
    foldedOverflow: overflow(root),
  };
  for (const details of all(root, "details")) details.open = true;
  seen.unfoldedText = root.body.innerText;
  seen.unfoldedOverflow = overflow(root);
  seen.figuresLoaded = all(root, "img").filter(image => image.naturalWidth > 0).length;
  return seen;
}

function slide(box, hop) {
  const slider = box.querySelector("input");
  slider.value = hop;
  slider.dispatchEvent(new Event("input"));
  return all(box, "dd:is(.hop, .view, .memory)").map(value => value.textContent);
}

async function follow(root, hash) {
  const changed = new Promise(done => root.defaultView.addEventListener("hashchange", done));
  root.location.hash = hash;
  await changed;
  return all(root, "details[open]").map(details => details.id);
}

window.onload = async () => {
  const walk = page("desktop").querySelector("#not-competitive .stepper");
  const oracle = page("oracle");
  const seen = {
    phone: look(page("phone")),
    desktop: look(page("desktop")),
    hops: [slide(walk, 0), slide(walk, 2)],
    openOnArrival: all(page("linked"), "details[open]").map(details => details.id),
    openAfterLink: await follow(page("linked"), "not-competitive"),
    oracle: {
      title: oracle.title,
      headline: oracle.querySelector("h3").textContent,
      injected: all(oracle, "img[onerror]").length,
      overflow: overflow(oracle),
    },
  };
  document.body.dataset.seen = encodeURIComponent(JSON.stringify(seen));
};
</script>
"""

DETOUR = Witness(
    format=1, claim="not-competitive", k=8, graphs=[Instance([(0, 0), (48, 22), (49, 24)], 1, 2)]
)
LONG_NUMBER = 10**60
WIDE_PAIR = Witness(
    format=1,
    claim="no-memoryless",
    k=8,
    graphs=[Instance([(0, 0), (x, 1), (0, LONG_NUMBER)], 0, 2) for x in (LONG_NUMBER, 10**59)],
)
PROOF = ProofRecord("It holds.", "goal", [], [NamedFormula("an axiom", "x" * 300)], [])


def small_ledger():
    entries = [
        entry("connected", proof=PROOF),
        entry("not-competitive", witnesses=[DETOUR]),
        entry("no-one-bit", witnesses=[WIDE_PAIR, DETOUR], proof=PROOF),
        entry("no-memoryless-k2", erratum=Erratum("It is false.", "It delivers.", "Take k ≥ 3.")),
    ]
    return make_ledger(entries, "quick", 0)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """It holds a ledger's report, and an oracle's on a program whose name and error are markup."""
    folder = tmp_path_factory.mktemp("reports")
    (folder / "ledger").mkdir()
    save_ledger(folder / "ledger", small_ledger(), [])
    words = "oracle", "--out", folder / "oracle", "--max-failures", 1, *misbehaving("error")
    assert CliRunner().invoke(app, [*map(str, words)]).exit_code == 1
    return folder


@pytest.fixture(scope="module")
def seen(folder):
    probe = folder / "probe.html"
    names = "phone", "phone_height", "desktop", "desktop_height"
    probe.write_text(PROBE % dict(zip(names, PHONE + DESKTOP, strict=True)))
    command = [tool("chromium"), *CHROMIUM_FLAGS, *flags_for(folder / "profile"), probe.as_uri()]
    dom = subprocess.run(command, capture_output=True, text=True, timeout=120).stdout
    return json.loads(unquote(re.search('data-seen="([^"]*)"', dom)[1]))


@pytest.mark.parametrize(("screen", "height"), [("phone", PHONE[1]), ("desktop", DESKTOP[1])])
def test_the_first_screen_has_the_summary_and_a_figure_before_the_list(seen, screen, height):
    tops = seen[screen]
    assert tops["summary"] < tops["figure"] < height - 100
    assert tops["figure"] < tops["list"]


@pytest.mark.parametrize("screen", ["phone", "desktop"])
def test_nothing_overflows_sideways(seen, screen):
    assert (seen[screen]["foldedOverflow"], seen[screen]["unfoldedOverflow"]) == (0, 0)


@pytest.mark.parametrize(
    "evidence", ["a note", "an axiom", str(LONG_NUMBER), "thetacheck replay", "--claim", "Memory"]
)
def test_evidence_is_folded(seen, evidence):
    assert evidence not in seen["desktop"]["text"]
    assert evidence in seen["desktop"]["unfoldedText"]


def test_an_error_and_a_new_result_show_one_figure_each_and_fold_the_rest(seen):
    assert (seen["desktop"]["figuresShown"], seen["desktop"]["figuresLoaded"]) == (2, 4)


def test_the_contents_name_the_lemmas_and_are_folded_on_a_phone(seen):
    assert CLAIMS["connected"].place in seen["desktop"]["contents"]
    assert seen["phone"]["contents"].strip() == "Contents"


def test_an_illustration_says_that_it_is_no_evidence(seen):
    assert seen["desktop"]["unfoldedText"].count("An illustration, not evidence.") == 1


def test_a_link_opens_the_folded_entry_that_it_names(seen):
    assert seen["openOnArrival"] == ["connected"]
    assert seen["openAfterLink"] == ["connected", "not-competitive"]


def test_the_slider_shows_the_view_and_memory_at_each_hop(seen):
    view = "0 (0, 0), 2 (49, 24)"
    assert seen["hops"] == [
        ["0 of 3, at 1 (48, 22)", "empty", view],
        ["2 of 3, at 1 (48, 22)", "v₁ = (0, 0), uᵖ = none, state = 1 (explored)", view],
    ]


def test_markup_in_a_name_or_an_error_stays_text(seen):
    assert seen["oracle"] == {
        "title": f"thetacheck oracle: {MARKUP}".replace("\x1b", " "),  # as browsers clean a title
        "headline": f"the program reports an error: {MARKUP}",
        "injected": 0,
        "overflow": 0,
    }


@pytest.mark.process
def test_the_report_needs_no_network_and_is_allowed_none(folder):
    html = (folder / "ledger/report.html").read_text()
    assert "://" not in html
    assert "default-src 'none'" in html


def test_the_same_verdicts_give_the_same_bytes_however_long_they_took(tmp_path):
    reports = []
    for seconds in 1.0, 2.5:
        entries = [entry("not-competitive", witnesses=[DETOUR], seconds=seconds)]
        save_ledger(tmp_path, make_ledger(entries, "quick", 0), [])
        reports.append((tmp_path / "report.html").read_bytes())
    assert reports[0] == reports[1]
