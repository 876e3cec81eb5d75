"""One router on one family, size by size. A worker process runs this."""

import math
import random
import time
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import Any

import msgspec
import numpy as np

from ...api.building import build
from ...api.theta_graph import ThetaGraph
from ...arrays.graph_kinds import GraphKind
from ...arrays.sparse import sparse_matrix
from ...core.errors import InputError
from ...core.network import Router
from ...properties.inputs.shapes import largest_coordinate
from ...properties.user_code.graphs import graph_named
from ...properties.user_code.guard import Hung
from ...properties.user_code.loading import is_users_name
from ...properties.user_code.routers import router_named
from ...routers.carrying import NotPure, is_randomised
from ...workers.tasks import Settings
from ..purity import Watched
from ..question import Question
from .families import FAMILIES, HUNTED, MOST_DIGITS, Drawn, Family, Message, any_messages
from .own_families import family_named
from .results import Request, Series
from .tally import Sent, row_of, send, witness_of

_SMALLEST = 8
_DOUBLING_UP_TO = 256  # larger sizes take most of the time, so there are fewer of them
_HUNTED_SIZES = 4, 8, 16, 32
_HUNTED_STEPS = 450  # for each size

# Every router gets the same messages in one order, up to so many messages or so many hops.
_MESSAGES, _HOPS = 16, 1500  # for each size
_MESSAGES_IN_A_FILE, _HOPS_IN_A_FILE = 400, 60_000
_FEWEST_MESSAGES = 2
_FEWEST_RUNS = 2  # of one message, once the budget is spent
_SEEDS = 10**6

Sizes = Iterator[tuple[int, Iterable[Drawn]]]


def _sizes(most: int) -> Iterator[int]:
    n = _SMALLEST
    while n < most:
        yield n
        n *= 2 if n < _DOUBLING_UP_TO else 4
    yield most


def _drawn_sets(request: Request, family: Family, n: int) -> Iterator[Drawn]:
    """Until one comes again, as it does at once in a family that leaves nothing to chance."""
    is_built_in = request.family in FAMILIES
    earlier: list[Drawn] = []
    for number in range(_MESSAGES):
        chance = random.Random(
            f"{request.seed}/{request.family if is_built_in else ''}/{n}/{number}"
        )
        drawn = family(n, request.k, chance)
        if drawn in earlier:
            return
        earlier.append(drawn)
        yield drawn
        if is_built_in:  # routers favour a side
            yield drawn._replace(points=[(-x, y) for x, y in drawn.points])


def _of_a_family(request: Request) -> Sizes:
    """A user's family may give another number of points than it is asked for."""
    family = FAMILIES.get(request.family) or family_named(request.family)
    size = 0
    for n in _sizes(request.max_points):
        sets = _drawn_sets(request, family, n)
        first = next(sets)
        if largest_coordinate(first.points) >= 10**MOST_DIGITS:
            return
        stated = n if request.family in FAMILIES else len(first.points)
        if stated > size:
            size = stated
            yield size, chain([first], sets)


def _of_a_file(request: Request, text: str) -> Sizes:
    numbers = list(map(int, text.split()))
    points = list(zip(numbers[::2], numbers[1::2], strict=True))
    messages = any_messages(len(points), _MESSAGES_IN_A_FILE, random.Random(str(request.seed)))
    yield len(points), [Drawn(points, messages)]


def _of_the_hunter(request: Request, router: Router, kind: GraphKind) -> Sizes:
    """Each size has one set: the worst that was found with so many points, or fewer."""
    from ..ratios import push

    found: list[Drawn] = []
    record = 0.0
    for n in _HUNTED_SIZES:
        if n <= request.max_points:
            question = Question(request.k, n, kind, request.router, request.seed)
            witness, ratio = push(question, router, _HUNTED_STEPS, enough=math.inf)
            if witness is not None and (ratio is None or ratio > record):
                record = math.inf if ratio is None else ratio
                instance = witness.graphs[0]
                found = [Drawn(instance.points, [(instance.source, instance.target)])]
            if found:
                yield n, found


class _Bench:
    def __init__(self, request: Request) -> None:
        self._request = request
        self._kind = graph_named(request.graph)
        router = router_named(request.router, may_be_randomised=True)
        self._is_randomised = is_randomised(router)
        is_watched = is_users_name(request.router) and not self._is_randomised
        self._router = Watched(router) if is_watched else router
        self._seeds = random.Random(f"{request.seed}/runs")
        self._deadline = math.inf
        self._without_a_path = 0  # messages, which are not sent

    def series(self) -> Series:
        """Raises NotPure."""
        request = self._request
        if request.family == HUNTED and request.points is None and self._is_randomised:
            return Series([], notes=["the hunter needs a deterministic router"])
        rows, notes = [], []
        worst: Sent | None = None
        lost: Sent | None = None
        for n, sets in self._sizes():
            if time.monotonic() > self._deadline:
                notes.append(f"--budget ended it before n = {n:,}")
                break
            by_message = self._send_some(sets)
            # The clock starts once the kernels are compiled.
            self._deadline = min(self._deadline, time.monotonic() + request.budget)
            if not by_message:
                continue
            rows.append(row_of(request, n, by_message))
            for sent in chain.from_iterable(by_message):
                if sent.ratio is not None and (worst is None or sent.ratio > (worst.ratio or 0)):
                    worst = sent
                if sent.ratio is None and not sent.is_cut_off and lost is None:
                    lost = sent
                    notes.append(f"a message is lost on {sent.graph.n:,} points: {sent.trouble}")
            if rows[-1].cut_off:
                notes.append(f"a walk on {n:,} points reached the hop limit, so no more were tried")
                break
        if self._without_a_path:
            notes.append(
                f"messages with no path in the graph were not sent: {self._without_a_path}"
            )
        witnesses = (None if sent is None else witness_of(request, sent) for sent in (worst, lost))
        return Series(rows, *witnesses, notes=notes)

    def _sizes(self) -> Sizes:
        request = self._request
        if request.points is not None:
            return _of_a_file(request, request.points)
        if request.family == HUNTED:
            return _of_the_hunter(request, self._router, self._kind)
        return _of_a_family(request)

    def _send_some(self, sets: Iterable[Drawn]) -> list[list[Sent]]:
        """The runs of each message."""
        is_file = self._request.points is not None
        messages, hops = (_MESSAGES_IN_A_FILE, _HOPS_IN_A_FILE) if is_file else (_MESSAGES, _HOPS)
        by_message: list[list[Sent]] = []
        for drawn in sets:
            graph = build(drawn.points, self._request.k, graph=self._kind, engine="fast")
            for message in self._with_a_path(graph, drawn.messages):
                runs = self._runs(graph, drawn, message)
                by_message.append(runs)
                hops -= sum(len(sent.walk) for sent in runs) // len(runs)
                has_had_enough = len(by_message) >= messages or hops <= 0
                if any(sent.is_cut_off for sent in runs):
                    return by_message
                if has_had_enough and len(by_message) >= _FEWEST_MESSAGES:
                    return by_message
            if (
                not self._kind.is_built_in and time.monotonic() > self._deadline
            ):  # it is slow to build
                break
        return by_message

    def _with_a_path(self, graph: ThetaGraph, messages: list[Message]) -> list[Message]:
        """No router is blamed for a graph that falls apart. An ordered one never does."""
        if self._kind.is_ordered:
            return messages
        from scipy.sparse.csgraph import connected_components

        us, vs = graph.edges.T
        _, parts = connected_components(
            sparse_matrix(graph.n, us, vs, np.ones(len(us))), directed=False
        )
        joined = [(source, target) for source, target in messages if parts[source] == parts[target]]
        self._without_a_path += len(messages) - len(joined)
        return joined

    def _runs(self, graph: ThetaGraph, drawn: Drawn, message: Message) -> list[Sent]:
        if not self._is_randomised:
            return [send(self._router, graph, drawn.points, message, None)]
        runs: list[Sent] = []
        for _ in range(self._request.runs):
            seed = self._seeds.randrange(_SEEDS)
            runs.append(send(self._router, graph, drawn.points, message, seed))
            if len(runs) >= _FEWEST_RUNS and time.monotonic() > self._deadline:
                break
        return runs


def measure_task(settings: Settings, argument: Any) -> Series:
    """A worker process calls this, with a Request as plain JSON."""
    request = msgspec.convert(argument, Request)
    try:
        return _Bench(request).series()
    except NotPure as error:
        return Series([], notes=[str(error)], is_complete=False)
    except Hung:
        raise
    except InputError as error:
        is_placed = str(error).startswith((*request.users_code, "the graph "))
        raise InputError(str(error) if is_placed else f"{request.router}: {error}") from None
