"""Running a program's local router, one `step` request at a time."""

from collections.abc import Generator, Sequence
from dataclasses import dataclass, field

from ...properties.inputs.shapes import Pair
from ..protocol import LIMIT, Place, Step, StepReply, Subject, ask
from .reference import Wrong

_REPEATS = 12


def hop_budget(n: int, k: int) -> int:
    """Twice what a search of every edge, once each way, would take."""
    return 4 * n * k + 100


@dataclass
class Stepper:
    subject: Subject
    k: int
    points: Sequence[Pair]
    neighbours: Sequence[Sequence[int]]
    memory_words: int
    max_hops: int
    walks: dict[Pair, list[int]] = field(default_factory=dict)  # by (source, target)
    message: Pair = (0, 0)  # the one that moved last
    request: Step | None = None  # the last one sent
    _log: list[tuple[Pair, Step, StepReply]] = field(default_factory=list)

    def _ask(self, message: Pair, request: Step) -> StepReply:
        self.message, self.request = message, request
        return ask(self.subject, request, StepReply)

    def _carry(self, source: int, target: int) -> Generator[None, None, Wrong | None]:
        def place(v: int) -> Place:
            return Place(v, *self.points[v])

        walk = self.walks[source, target] = [source]
        memory, states = list[int](), set[tuple[int, ...]]()
        while (u := walk[-1]) != target:
            self.message = source, target
            if (u, *memory) in states:
                told = (
                    f"hop {len(walk) - 1} comes back to vertex {u} with the same memory, {memory}"
                )
                return Wrong("delivery", f"{told}, so the walk loops", "a router must deliver")
            if len(walk) > self.max_hops:
                return Wrong("delivery", f"not delivered within --max-hops, {self.max_hops}")
            states.add((u, *memory))
            around = self.neighbours[u]
            request = Step(self.k, place(u), place(target), [*map(place, around)], memory)
            reply = self._ask(self.message, request)
            self._log.append((self.message, request, reply))
            hop, memory = f"hop {len(walk)}, from {u} to {reply.next},", reply.memory
            walk.append(reply.next)
            if reply.next not in around:
                return Wrong("hop", f"{hop} is not an edge", "Definition 4: a hop follows an edge")
            if len(memory) > self.memory_words or any(abs(word) >= LIMIT for word in memory):
                size = (
                    f"{len(memory)} integers"
                    if len(memory) > self.memory_words
                    else "a huge integer"
                )
                told = f"{hop} carries {size}; --memory allows {self.memory_words}, each below 2^53"
                return Wrong("memory", told, "Lemma 8: O(1) memory")
            yield
        return None

    def carry(self, messages: Sequence[Pair]) -> Wrong | None:
        """The messages take turns, so a router that keeps one walk's state in the process slips."""
        moving = [self._carry(*message) for message in dict.fromkeys(messages)]
        while moving:
            try:
                next(mover := moving.pop(0))
                moving.append(mover)
            except StopIteration as end:
                if end.value:
                    return end.value
        return None

    def repeat(self, *, fresh: bool) -> Wrong | None:
        """Ask some requests again, backwards. A pure function gives the same replies."""
        if fresh and self._log:
            self.subject.restart()
        last = self.message, self.request
        for message, request, first in self._log[:: -max(1, len(self._log) // _REPEATS)]:
            if (again := self._ask(message, request)) != first:
                when = "in a fresh process" if fresh else "when repeated"
                told = f"a request got next {first.next}, memory {first.memory}, and {when} "
                told += f"next {again.next}, memory {again.memory}: the process holds hidden state"
                return Wrong("hidden-state", told, "a router is a pure function of its request")
        self.message, self.request = last
        return None

    def rewind(self, message: Pair, expected: Sequence[int]) -> None:
        """Make the last request the one where this message left the expected walk."""
        sent = ((request, reply) for whose, request, reply in self._log if whose == message)
        pairs = zip(sent, expected[1:], strict=False)
        self.message, self.request = message, next(r for (r, reply), v in pairs if reply.next != v)

    def memories(self) -> list[list[int]]:
        """What the last message held on reaching each vertex of its walk."""
        return [[], *(reply.memory for whose, _, reply in self._log if whose == self.message)]
