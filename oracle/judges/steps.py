"""Judging a subject's local router, by running it one `step` request at a time."""

import math
import random
import time
from collections import deque
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import cycle, islice
from typing import NamedTuple

import msgspec

from ...arrays.graph_kinds import ORDERED, GraphKind
from ...core.network import Memory
from ...core.view import view_at
from ...properties.checkers.violation import Violation, ViolationError
from ...properties.inputs.case import Case
from ...properties.inputs.shapes import Pair
from ..cases.climb import MAX_ORDINARY_POINTS
from ..cases.tiers import MAX_FIXED_POINTS
from ..protocol import HOW_TO_GIVE_UP, Place, Step, StepReply, Subject, Word, as_memory, ask
from .messages import Ends
from .operations import FailedRequest, Operation, Right, Trace
from .reference import ReferenceAnswers
from .step_rules import StepRules
from .walks import FOLLOWS_AN_EDGE, judge_exact_walk

_REPEATED_REQUESTS = 12  # roughly how many are asked again, to find hidden state
_REQUESTS_ROUND_A_LOOP = 48
_MORE_MESSAGES = 9


class OutOfTime(Exception):
    """A large case took too long to judge, which is no failure."""


def _ends_of_messages(case: Case, graph: GraphKind) -> list[Ends]:
    """The case's own message comes first. Walks off an ordered graph are short, so it has more."""
    n = len(case.points)
    ends = [(case.source, case.target), (case.target, case.source), (0, n - 1)]
    if graph.is_ordered and n > MAX_FIXED_POINTS:
        return ends[:1]
    if graph.is_ordered and n > MAX_ORDINARY_POINTS:
        return list(dict.fromkeys(ends[:2]))  # each walk takes hundreds of round trips
    if not graph.is_ordered:
        generator = random.Random(n)
        ends += [(generator.randrange(n), generator.randrange(n)) for _ in range(_MORE_MESSAGES)]
    return list(dict.fromkeys(ends))


class _Message:
    """A message on its way from a source to a target."""

    def __init__(self, source: int, target: int) -> None:
        self.source = source
        self.target = target
        self.walk = [source]
        self.last_request: Step | None = None
        self.memories: list[list[Word]] = [[]]  # on reaching each vertex of the walk
        self.states: set[tuple[int, Memory]] = set()  # each vertex that it left, with the memory


@dataclass(frozen=True)
class _Exchange:
    """A request that moved a message, and its reply."""

    message: _Message
    request: Step
    reply: StepReply


class _Topology(NamedTuple):
    k: int
    points: Sequence[Pair]
    neighbours: Sequence[Sequence[int]]


class StepJudge:
    """Judges a router on one case: it must deliver, with small memory and no hidden state."""

    def __init__(
        self,
        subject: Subject,
        operation: Operation,
        reference: ReferenceAnswers,
        neighbours: Sequence[Sequence[int]],
        rules: StepRules,
        more_messages: Sequence[Ends] = (),
    ) -> None:
        self._subject = subject
        self._reference = reference
        self._case = case = reference.case
        self._neighbours = neighbours
        self._operation = operation
        self._rules = rules
        self._deadline = math.inf
        self._views: dict[int, Step] = {}  # the part of a request that depends on its vertex
        ends = dict.fromkeys([*_ends_of_messages(case, operation.graph), *more_messages])
        self._messages = [_Message(source, target) for source, target in ends]
        self._history: list[_Exchange] = []
        # The message and the request that a violation is reported with.
        self._current_message = self._messages[0]
        self._current_request: Step | None = None

    def judge(self, *, restart: bool, seconds: float = math.inf) -> Right | FailedRequest:
        """With `restart`, some requests are also repeated to a fresh process. Raises OutOfTime."""
        self._deadline = time.monotonic() + seconds
        failed = self._failure_in(partial(self._find_violation, restart))
        return failed or Right([message.walk for message in self._messages])

    def follow(self, seconds: float) -> Trace | FailedRequest:
        """Only the case's own message, with no request repeated. Raises OutOfTime."""
        self._deadline = time.monotonic() + seconds
        del self._messages[1:]
        [message] = self._messages
        failed = self._failure_in(self._deliver_messages)
        return failed or Trace(message.walk, tuple(map(as_memory, message.memories)))

    def _failure_in(self, find: Callable[[], Violation | None]) -> FailedRequest | None:
        stderr = ""
        try:
            violation = find()
        except ViolationError as error:
            violation = error.violation
            stderr = self._subject.stderr()
        if violation is None or self._current_request is None:
            return None
        message = self._current_message
        return FailedRequest(
            self._operation,
            replace(self._case, source=message.source, target=message.target),
            self._current_request,
            violation,
            walk=message.walk,
            memories=message.memories,
            stderr=stderr,
        )

    def _find_violation(self, restart: bool) -> Violation | None:
        violation = self._deliver_messages()
        if violation is None or violation.check != "memory":
            hidden_state = self._repeat_requests("when repeated")
            if hidden_state is not None:  # it is the deeper cause of any other violation
                return hidden_state
        if violation is None and restart:
            violation = self._repeat_requests_after_restart()
        if violation is None and self._reference.exact and self._operation.graph is ORDERED:
            violation = self._compare_with_reference()
        return violation

    def _deliver_messages(self) -> Violation | None:
        """The messages take turns, so a router that keeps one walk's state in the process slips."""
        waiting = deque(self._messages)
        while waiting:
            message = waiting.popleft()
            if message.walk[-1] == message.target:
                continue
            if time.monotonic() > self._deadline:
                raise OutOfTime
            violation = self._take_hop(message)
            if violation is None and message.walk[-1] == message.target:
                violation = self._rules.judge_ratio(self._case.points, message.walk)
            if violation is not None:
                return violation
            waiting.append(message)
        return None

    def _take_hop(self, message: _Message) -> Violation | None:
        """Ask the router for the message's next hop, and move the message there."""
        self._current_message = message
        self._current_request = message.last_request
        u = message.walk[-1]
        memory = message.memories[-1]
        hops_taken = len(message.walk) - 1
        state = u, as_memory(memory)
        if state in message.states:
            return self._ask_round_the_loop(message) or Violation(
                f"hop {hops_taken} comes back to vertex {u} with the same memory, {memory}, "
                "so the walk loops",
                check="delivery",
                lemma="a router must deliver",
            )
        max_hops = self._rules.max_hops
        if hops_taken >= max_hops:
            return Violation(f"not delivered within --max-hops, {max_hops}", check="delivery")
        message.states.add(state)

        target = self._place(message.target)
        request = msgspec.structs.replace(self._view(u), target=target, memory=memory)
        message.last_request = request
        try:
            reply = self._ask(message, request)
        except ViolationError as error:
            problem = f"asked for hop {hops_taken + 1}, from {u}: {error.violation.message}"
            raise ViolationError(replace(error.violation, message=problem)) from None
        self._history.append(_Exchange(message, request, reply))
        message.walk.append(reply.next)
        message.memories.append(reply.memory)
        return self._judge_reply(hops_taken + 1, u, reply)

    def _judge_reply(self, hop: int, u: int, reply: StepReply) -> Violation | None:
        """A hop from u must go to a neighbour, and carry a few words of bounded size."""
        this_hop = f"hop {hop}, from {u} to {reply.next},"
        if reply.next not in self._neighbours[u]:
            problem = f"{this_hop} is not an edge"
            if reply.next < 0 or reply.next == u:
                problem += f". {HOW_TO_GIVE_UP}"
            return Violation(problem, check="hop", lemma=FOLLOWS_AN_EDGE)
        return self._rules.judge_memory(this_hop, as_memory(reply.memory))

    def _repeat_requests(self, when: str) -> Violation | None:
        """Ask some requests again, backwards. A pure function gives the same replies."""
        stride = max(1, len(self._history) // _REPEATED_REQUESTS)
        return self._ask_again(self._history[::-stride], when)

    def _ask_round_the_loop(self, message: _Message) -> Violation | None:
        """Only a pure function is sure to go round it for ever."""
        states = list(zip(message.walk, message.memories, strict=True))
        own = [exchange for exchange in self._history if exchange.message is message]
        loop = own[states.index(states[-1]) :]
        return self._ask_again(islice(cycle(loop), _REQUESTS_ROUND_A_LOOP), "when repeated")

    def _ask_again(self, exchanges: Iterable[_Exchange], when: str) -> Violation | None:
        message_before = self._current_message
        request_before = self._current_request
        for exchange in exchanges:
            first = exchange.reply
            again = self._ask(exchange.message, exchange.request)
            if again != first:
                return Violation(
                    f"a request got next {first.next}, memory {first.memory}, and {when} "
                    f"next {again.next}, memory {again.memory}: the process holds hidden state",
                    check="hidden-state",
                    lemma="a router is a pure function of its request",
                )
        self._current_message = message_before
        self._current_request = request_before
        return None

    def _repeat_requests_after_restart(self) -> Violation | None:
        if not self._history:
            return None
        self._subject.restart()
        try:
            return self._repeat_requests("in a fresh process")
        except ViolationError as error:
            problem = f"a request that was answered before fails in a fresh process: {error}"
            raise ViolationError(Violation(problem, check="hidden-state")) from None

    def _compare_with_reference(self) -> Violation | None:
        """With --exact, the case's own message must take the reference's walk to its target."""
        message = self._messages[0]
        whole_walk = self._reference.walk
        expected = whole_walk[: whole_walk.index(message.target) + 1]
        violation = judge_exact_walk(expected, message.walk)
        if violation is not None:
            self._current_message = message
            self._current_request = self._first_request_off(expected, message)
        return violation

    def _first_request_off(self, expected: Sequence[int], message: _Message) -> Step:
        """The request at which the message left the expected walk."""
        exchanges = (exchange for exchange in self._history if exchange.message is message)
        hops = zip(exchanges, expected[1:], strict=False)
        return next(exchange.request for exchange, v in hops if exchange.reply.next != v)

    def _ask(self, message: _Message, request: Step) -> StepReply:
        self._current_message = message
        self._current_request = request
        return ask(self._subject, request, StepReply)

    def _view(self, u: int) -> Step:
        """A request at u, with its target and its memory still to be filled in."""
        if u in self._views:
            return self._views[u]
        at = self._place(u)
        neighbours = [self._place(v) for v in self._neighbours[u]]
        request = Step(self._case.k, at, at, neighbours, [], self._operation.graph.name)
        if self._rules.locality is not None:
            graph = _Topology(self._case.k, self._case.points, self._neighbours)
            view = view_at(graph, u, self._rules.locality)
            vertices = [self._place(v.id) for v in view.vertices]
            request = msgspec.structs.replace(request, vertices=vertices, edges=sorted(view.edges))
        self._views[u] = request
        return request

    def _place(self, v: int) -> Place:
        return Place(v, *self._case.points[v])
