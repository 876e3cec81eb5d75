"""What a run of the oracle gives, and its forms as text and as JUnit XML."""

import re
from enum import Enum
from xml.etree import ElementTree

import msgspec

from ..files.witness import Witness


class OracleVerdict(Enum):
    PASS = "pass"
    FAIL = "fail"
    INCONCLUSIVE = "inconclusive"


class Failure(msgspec.Struct, frozen=True, kw_only=True):
    case: str
    check: str
    message: str
    request: dict[str, object]  # shrunk, if the budget allowed
    op: str
    lemma: str = ""
    hint: str = ""
    expected: object = None
    actual: object = None
    stderr: str = ""
    replay: str = ""  # a command
    witness: Witness | None = None

    def rows(self) -> list[tuple[str, str]]:
        def line(value: object, most: int = 500) -> str:
            text = "" if value is None else msgspec.json.encode(value).decode()
            return text if len(text) <= most else f"{text[:most]}… (--json has all of it)"

        graph = self.witness and self.witness.graphs[0]
        given = (
            f"k = {self.witness.k}, points {line(graph.points)}" if self.witness and graph else ""
        )
        ends = f", from {graph.source} to {graph.target}" if graph and self.op != "build" else ""
        rows = [
            ("problem", self.message),
            ("breaks", self.lemma),
            ("likely cause", self.hint),
            ("input", given + ends),
            ("expected", line(self.expected)),
            ("actual", line(self.actual)),
            ("request", line(self.request, 2000)),
            ("replay", self.replay),
            ("stderr", self.stderr),
        ]
        return [row for row in rows if row[1]]

    def text(self) -> str:
        body = "".join(f"\n  {label + ':':14}{value}" for label, value in self.rows())
        return f"FAIL {self.case} ({self.op}, {self.check}){body}"


class Report(msgspec.Struct, frozen=True, kw_only=True):
    verdict: OracleVerdict
    name: str
    scope: str
    passed: list[str]  # "case op"
    failures: list[Failure]
    known: list[str]  # failures that the known-failures file lists
    stale: list[str]  # its entries that no longer fail
    notes: list[str]
    seed: int

    def summary(self) -> str:
        known = f", {len(self.known)} known to fail" * bool(self.known)
        counts = f"{len(self.passed)} answers right, {len(self.failures)} wrong{known}"
        return f"{self.verdict.value}: {self.name}: {counts} ({self.scope})"

    def junit(self) -> str:
        def clean(text: str) -> str:  # XML cannot hold most control characters, even escaped
            return re.sub("[^\t\n\x20-\ud7ff\ue000-\ufffd\U00010000-\U0010ffff]", "\ufffd", text)

        root = ElementTree.Element("testsuites")
        suite = ElementTree.SubElement(root, "testsuite", name=clean(f"thetacheck: {self.name}"))

        def add(name: str, tag: str = "", message: str = "", text: str = "") -> None:
            case = ElementTree.SubElement(
                suite, "testcase", classname="thetacheck", name=clean(name)
            )
            if tag:
                ElementTree.SubElement(case, tag, message=clean(message)).text = clean(text)

        for name in self.passed:
            add(name)
        for name in self.known:
            add(name, "skipped", "known failure")
        for failure in self.failures:
            add(f"{failure.case} {failure.op}", "failure", failure.message, failure.text())
        if nothing := self.verdict is OracleVerdict.INCONCLUSIVE:
            add("judged something", "error", "nothing was judged right", "\n".join(self.notes))
        counts = len(suite), len(self.failures), int(nothing), len(self.known)
        suite.attrib |= zip(
            ("tests", "failures", "errors", "skipped"), map(str, counts), strict=True
        )
        return ElementTree.tostring(root, encoding="unicode", xml_declaration=True) + "\n"
