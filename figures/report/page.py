"""What a report says. It knows nothing of HTML, and all its text is plain."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ...files.witness import Witness


class Row(NamedTuple):
    label: str
    text: str


class Listing(NamedTuple):
    """Paragraphs, formulas or coordinates, whose line breaks and indentation matter."""

    heading: str
    items: Sequence[str]


@dataclass(frozen=True)
class Exhibit:
    """A witness to draw."""

    witness: Witness
    command: str = ""  # that replays it


@dataclass(frozen=True)
class Illustration:
    """An instance that is drawn as a witness is, but on which no verdict rests."""

    instance: Witness
    caption: str


@dataclass(frozen=True, kw_only=True)
class Section:
    """One entry: a claim, or a failure that the oracle found."""

    anchor: str  # a link to it ends in #anchor
    name: str
    headline: str
    verdict: str
    tone: str  # good, notable or bad
    place: str = ""  # in the paper, for the contents
    labels: Sequence[str] = ()  # a few words each, shown beside the verdict
    rows: Sequence[Row] = ()
    command: str = ""  # shown under the rows
    exhibits: Sequence[Exhibit] = ()  # all but the first are folded
    illustration: Illustration | None = None
    # These three are folded together.
    evidence: Sequence[Row] = ()
    listings: Sequence[Listing] = ()
    commands: Sequence[str] = ()


@dataclass(frozen=True)
class Group:
    anchor: str
    heading: str
    sections: Sequence[Section]
    folded: bool = False  # each section is one line, until it is opened

    @property
    def places(self) -> dict[str, str]:
        """Each place that its sections have, with the anchor of the first that has it."""
        anchors: dict[str, str] = {}
        for section in self.sections:
            if section.place:
                anchors.setdefault(section.place, section.anchor)
        return anchors


@dataclass(frozen=True)
class Table:
    anchor: str
    heading: str
    rows: Sequence[Row]


@dataclass(frozen=True, kw_only=True)
class Page:
    """The fields are in the order of the page. An empty group or table is left out."""

    title: str
    summary: str  # one sentence
    tone: str
    notices: Sequence[Row] = ()
    groups: Sequence[Group] = ()
    tables: Sequence[Table] = ()
