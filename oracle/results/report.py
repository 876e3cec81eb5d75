"""What a run of the oracle gives, and its forms as text and as JUnit XML."""

import re
from enum import Enum
from typing import Any, cast
from xml.etree.ElementTree import Element, SubElement, tostring

import msgspec

from ...files.witness import Witness
from .abridging import rows_of_edges, walk_text
from .coverage import Covered

_MAX_VALUE_SHOWN = 200  # characters
_MAX_REQUEST_SHOWN = 2000
LABEL_WIDTH = 14
_NOT_XML = re.compile("[^\t\n\x20-\ud7ff\ue000-\ufffd\U00010000-\U0010ffff]")


class OracleVerdict(Enum):
    PASS = "pass"
    FAIL = "fail"
    INCONCLUSIVE = "inconclusive"


class FailureRecord(msgspec.Struct, frozen=True, kw_only=True):
    """One entry of a report's `failures`. Its fields are those of --json."""

    case: str
    check: str
    message: str
    request: dict[str, object]  # shrunk, if the budget allowed
    op: str
    lemma: str = ""
    hint: str = ""  # the likely cause
    expected: object = None
    actual: object = None
    stderr: str = ""
    replay: str = ""  # a command
    witness: Witness | None = None
    earlier_requests: int = 0  # how many a fresh process must get first
    steady: bool = True  # it showed each time that it was tried again

    def rows(self) -> list[tuple[str, str]]:
        """A label and a text for each part that it has."""
        rows = [
            ("problem", self.message),
            ("breaks", self.lemma),
            ("likely cause", self.hint),
            ("input", self._input()),
            *self._answers(),
            ("request", self._request()),
            ("recurs", self._recurrence()),
            ("replay", self.replay),
            ("stderr", self.stderr),
        ]
        return [(label, text) for label, text in rows if text]

    def heading(self) -> str:
        return f"FAIL {self.case} ({self.op}, {self.check})"

    def text(self) -> str:
        lines = [self.heading()]
        for label, text in self.rows():
            heading = f"{label}:".ljust(LABEL_WIDTH)
            lines.append(f"  {heading}{text}")
        return "\n".join(lines)

    def _answers(self) -> list[tuple[str, str]]:
        expected, actual = cast(Any, self.expected), cast(Any, self.actual)
        if self.op == "build":
            return rows_of_edges(expected, actual)
        walks = ("expected", expected), ("actual", actual)
        return [(label, walk_text(walk)) for label, walk in walks if walk is not None]

    def _request(self) -> str:
        """It is there to be copied. Of one that is too long for that, the start will do."""
        whole = msgspec.json.encode(self.request).decode()
        return whole if len(whole) <= _MAX_REQUEST_SHOWN else _short_json(self.request)

    def _recurrence(self) -> str:
        if not self.steady:
            return (
                "not on every try, even after the same requests, so no command is sure to "
                "replay it. Look for randomness, threads, timing or state kept on disk."
            )
        if self.earlier_requests == 0:
            return ""
        count = self.earlier_requests
        requests = "1 earlier request" if count == 1 else f"{count:,} earlier requests"
        return f"only after {requests} to the same process, which the replay sends first"

    def _input(self) -> str:
        if self.witness is None:
            return ""
        instance = self.witness.graphs[0]
        points = _short_json(instance.points)
        count = "" if points.endswith("]") else f"{len(instance.points):,} "
        text = f"k = {self.witness.k}, {count}points {points}"
        if self.op != "build":
            text += f", from {instance.source} to {instance.target}"
        return text


class Report(msgspec.Struct, frozen=True, kw_only=True):
    """The result of a run. Its fields are those of --json."""

    verdict: OracleVerdict
    name: str  # of the subject
    scope: str  # what was judged
    passed: list[str]  # "case op"
    failures: list[FailureRecord]
    known: list[str]  # failures that the known-failures file lists
    stale: list[str]  # its entries that no longer fail
    notes: list[str]
    seed: int
    covered: Covered = Covered()  # by the answers that were right
    advice: str = ""  # conventions under which the failures go away
    warnings: list[str] = []
    untried: list[str] = []  # what other options would add, each with its flag

    def summary(self) -> str:
        counts = f"{len(self.passed)} answers right, {len(self.failures)} wrong"
        if self.known:
            counts += f", {len(self.known)} known to fail"
        return f"{self.verdict.value}: {self.name}: {counts} ({self.scope})"

    def junit(self) -> str:
        """One test for each answer. A run that judged nothing right has an error as well."""
        root = Element("testsuites")
        suite = SubElement(root, "testsuite", name=_xml_text(f"thetacheck: {self.name}"))
        for name in self.passed:
            _add_test(suite, name)
        for name in self.known:
            _add_result(_add_test(suite, name), "skipped", "known failure")
        for failure in self.failures:
            test = _add_test(suite, f"{failure.case} {failure.op}")
            _add_result(test, "failure", failure.message, failure.text())
        errors = 0
        if self.verdict is OracleVerdict.INCONCLUSIVE:
            errors = 1
            test = _add_test(suite, "judged something")
            _add_result(test, "error", "the run is inconclusive", "\n".join(self.notes))
        suite.set("tests", str(len(suite)))
        suite.set("failures", str(len(self.failures)))
        suite.set("errors", str(errors))
        suite.set("skipped", str(len(self.known)))
        return tostring(root, encoding="unicode", xml_declaration=True) + "\n"


def _short_json(value: object) -> str:
    text = msgspec.json.encode(value).decode()
    if len(text) <= _MAX_VALUE_SHOWN:
        return text
    return f"{text[:_MAX_VALUE_SHOWN]}… (--json has all of it)"


def _xml_text(text: str) -> str:
    """XML cannot hold most control characters, even escaped."""
    return _NOT_XML.sub("\N{REPLACEMENT CHARACTER}", text)


def _add_test(suite: Element, name: str) -> Element:
    return SubElement(suite, "testcase", classname="thetacheck", name=_xml_text(name))


def _add_result(test: Element, tag: str, message: str, details: str = "") -> None:
    result = SubElement(test, tag, message=_xml_text(message))
    result.text = _xml_text(details)
