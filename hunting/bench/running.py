"""One router on one family, size by size. A worker process runs this."""

import math
import random
import time
from collections.abc import Iterable, Iterator
from itertools import count
from typing import Any

import msgspec

from ...api.building import build
from ...core.network import Router
from ...properties.inputs.shapes import largest_coordinate
from ...properties.user_code.routers import router_named
from ...workers.tasks import Settings
from ..purity import NotPure, Watched
from ..question import Question
from .families import FAMILIES, HUNTED, MOST_DIGITS, Drawn, any_messages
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

Sizes = Iterator[tuple[int, Iterable[Drawn]]]


def _sizes(most: int) -> Iterator[int]:
    n = _SMALLEST
    while n < most:
        yield n
        n *= 2 if n < _DOUBLING_UP_TO else 4
    yield most


def _drawn_sets(request: Request, n: int) -> Iterator[Drawn]:
    """Until one comes again, as it does at once in a family that leaves nothing to chance."""
    earlier: list[Drawn] = []
    for number in count():
        chance = random.Random(f"{request.seed}/{request.family}/{n}/{number}")
        drawn = FAMILIES[request.family](n, request.k, chance)
        if drawn in earlier:
            return
        earlier.append(drawn)
        yield drawn
        yield drawn._replace(points=[(-x, y) for x, y in drawn.points])  # routers favour a side


def _of_a_family(request: Request) -> Sizes:
    for n in _sizes(request.max_points):
        if largest_coordinate(next(_drawn_sets(request, n)).points) >= 10**MOST_DIGITS:
            return
        yield n, _drawn_sets(request, n)


def _of_a_file(request: Request, text: str) -> Sizes:
    numbers = list(map(int, text.split()))
    points = list(zip(numbers[::2], numbers[1::2], strict=True))
    messages = any_messages(len(points), _MESSAGES_IN_A_FILE, random.Random(str(request.seed)))
    yield len(points), [Drawn(points, messages)]


def _of_the_hunter(request: Request, router: Router) -> Sizes:
    """Each size has one set: the worst that was found with so many points, or fewer."""
    from ..ratios import push

    found: list[Drawn] = []
    record = 0.0
    for n in _HUNTED_SIZES:
        if n <= request.max_points:
            question = Question(request.k, n, router=request.router, seed=request.seed)
            witness, ratio = push(question, router, _HUNTED_STEPS, enough=math.inf)
            if witness is not None and (ratio is None or ratio > record):
                record = math.inf if ratio is None else ratio
                instance = witness.graphs[0]
                found = [Drawn(instance.points, [(instance.source, instance.target)])]
            if found:
                yield n, found


def _send_some(request: Request, router: Router, sets: Iterable[Drawn]) -> list[Sent]:
    is_file = request.points is not None
    messages, hops = (_MESSAGES_IN_A_FILE, _HOPS_IN_A_FILE) if is_file else (_MESSAGES, _HOPS)
    all_sent: list[Sent] = []
    for drawn in sets:
        graph = build(drawn.points, request.k, engine="fast")
        for source, target in drawn.messages:
            all_sent.append(send(router, graph, drawn.points, source, target))
            hops -= len(all_sent[-1].walk)
            has_had_enough = len(all_sent) >= messages or hops <= 0
            if all_sent[-1].is_cut_off or (has_had_enough and len(all_sent) >= _FEWEST_MESSAGES):
                return all_sent
    return all_sent


def _series(request: Request, router: Router) -> Series:
    if request.points is not None:
        sizes = _of_a_file(request, request.points)
    else:
        sizes = (
            _of_the_hunter(request, router) if request.family == HUNTED else _of_a_family(request)
        )
    rows, notes = [], []
    worst: Sent | None = None
    lost: Sent | None = None
    deadline = None
    for n, sets in sizes:
        if deadline is not None and time.monotonic() > deadline:
            notes.append(f"--budget ended it before n = {n:,}")
            break
        all_sent = _send_some(request, router, sets)
        deadline = deadline or time.monotonic() + request.budget  # once the kernels are compiled
        rows.append(row_of(request, n, all_sent))
        for sent in all_sent:
            if sent.ratio is not None and (worst is None or sent.ratio > (worst.ratio or 0)):
                worst = sent
            if sent.ratio is None and not sent.is_cut_off and lost is None:
                lost = sent
                notes.append(f"a message is lost on {sent.graph.n:,} points: {sent.trouble}")
        if rows[-1].cut_off:
            notes.append(f"a walk on {n:,} points reached the hop limit, so no more were tried")
            break
    witnesses = (None if sent is None else witness_of(request, sent) for sent in (worst, lost))
    return Series(rows, *witnesses, notes=notes)


def measure_task(settings: Settings, argument: Any) -> Series:
    """A worker process calls this, with a Request as plain JSON."""
    request = msgspec.convert(argument, Request)
    router = router_named(request.router)
    try:
        return _series(request, Watched(router) if ":" in request.router else router)
    except NotPure as error:
        return Series([], notes=[str(error)], is_complete=False)
