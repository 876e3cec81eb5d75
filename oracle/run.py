"""One run of the oracle: saved failures, fixed cases, generated cases, the user's points."""

import shlex
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from pathlib import Path

import msgspec

from ..files.witness import write_witness
from ..properties.inputs.case import Case
from ..properties.inputs.shrinking import shrink
from .cases import saved as stored
from .cases.fixed import DEFAULT_KS, OracleCase, fixed_cases, generated_cases
from .cases.tiers import DEFAULT_TIERS, TIERS, is_degenerate
from .judges.locality import knows_the_way
from .judges.operations import Examiner, Miss, Probe, Skipped
from .judges.reference import Truth
from .known_failures import Known
from .likely_cause import likely_cause
from .plan import Plan
from .protocol import Fault, Hello, HelloReply, Subject, Tier, ask
from .report import Failure, OracleVerdict, Report

_NO_ANSWER = "timeout", "crash", "flood", "oversized", "malformed"
_FRESH_PROCESSES = 4
_MAX_INLINE = 4000  # characters of input in a replay command


@dataclass
class _Session:
    examiner: Examiner
    plan: Plan
    name: str
    shrink_left: float
    passed: list[str] = field(default_factory=list)
    failures: list[Failure] = field(default_factory=list)
    excused: list[str] = field(default_factory=list)
    notes: dict[str, None] = field(default_factory=dict)
    covered: set[Known] = field(default_factory=set)  # entries whose cases were judged
    used: set[Known] = field(default_factory=set)
    broken: set[tuple[Probe, int]] = field(default_factory=set)  # each k is reported once
    seen_ks: set[int] = field(default_factory=set)
    fresh_left: int = _FRESH_PROCESSES

    @property
    def over(self) -> bool:
        mute = any(failure.check in _NO_ANSWER for failure in self.failures)
        return mute or len(self.failures) >= self.plan.max_failures

    def truth(self, case: Case, tier: Tier) -> Truth:
        return Truth(case, exact=self.plan.exact, degenerate=is_degenerate(case, tier))

    def cases(self) -> Iterator[stored.Stored]:
        plan = self.plan
        if plan.replay:
            yield from plan.replay
            return
        yield from stored.saved_failures(plan.out) if plan.out else ()
        yield from ((case, None) for case in fixed_cases(plan.ks, plan.tiers))
        yield from (
            (case, None) for case in generated_cases(plan.ks, plan.tiers, plan.examples, plan.seed)
        )
        for file in plan.files:
            for k in plan.ks or [8]:
                case, note = stored.users_case(file, k)
                self.notes[note] = None
                yield case, None

    def judge(self, named: OracleCase, only: Probe | None) -> None:
        truth, k = self.truth(named.case, named.tier), named.case.k
        for probe in self.examiner.probes:
            if only not in (None, probe) or (probe, k) in self.broken or self.over:
                continue
            fresh = probe.op == "step" and (bool(only) or (self.fresh_left > 0 and truth.n > 6))
            self.fresh_left -= fresh
            try:
                miss = self.examiner.examine(probe, truth, fresh=fresh)
            except Skipped as why:
                self.notes[str(why) and f"skipped: {why}"] = None
                continue
            self.seen_ks.add(k)
            self.record(named, probe, miss)
        if truth.sampled:
            self.notes[f"{named.id}: its other readings of degeneracies were only sampled"] = None

    def record(self, named: OracleCase, probe: Probe, miss: Miss | None) -> None:
        label = f"{named.id} {probe.op}" + " theta" * (probe.graph == "theta")
        entries = [entry for entry in self.plan.known if entry.covers(named.id, probe.op)]
        self.covered.update(entries)
        if miss is None:
            self.passed.append(label)
        elif excuses := [entry for entry in entries if entry.check in (None, miss.wrong.check)]:
            self.used.update(excuses)
            self.excused.append(label)
        else:
            self.broken.add((probe, named.case.k))
            self.failures.append(self.failure(named, miss, self.shrunk(named, miss)))

    def shrunk(self, named: OracleCase, miss: Miss) -> Miss:
        """The smaller input is in no harder a tier, so it is as fair as the first."""
        allowed, best = {named.tier, *DEFAULT_TIERS[: TIERS.index(named.tier)]}, [miss]
        if miss.wrong.check == "locality":
            return miss

        def fails(case: Case) -> bool:
            if (tier := stored.classified(case)) not in allowed and not named.id.startswith(
                "file/"
            ):
                return False
            try:
                fresh = miss.wrong.check == "hidden-state"
                again = self.examiner.examine(miss.probe, self.truth(case, tier), fresh=fresh)
            except Skipped:
                return False
            if again and again.wrong.check == miss.wrong.check:
                best.append(again)
            return best[-1] is again

        started = time.monotonic()
        budget = self.shrink_left / (3 if miss.wrong.check == "timeout" else 2)
        shrink(miss.case, fails, seconds=budget, messages=miss.probe.op != "build")
        self.shrink_left -= time.monotonic() - started
        return best[-1]

    def replay_command(self, named: OracleCase, miss: Miss, saved: Path | None) -> str:
        plan, source = self.plan, str(saved or stored.inline(miss))
        flags = ["--replay", source]
        if miss.wrong.check == "locality" or len(source) > _MAX_INLINE:  # run the case afresh
            flags = [
                "--tier",
                named.tier,
                "--seed",
                str(plan.seed),
                "-k",
                ",".join(map(str, plan.ks or DEFAULT_KS)),
            ]
            flags += (word for file in plan.files for word in ("--points", file.name))
        flags += ["--exact"] * plan.exact
        flags += ["--memory", str(plan.memory_words)] * (plan.memory_words != Plan.memory_words)
        flags += ["--max-hops", str(plan.max_hops)] * bool(plan.max_hops)
        return (
            shlex.join(["thetacheck", "oracle", *flags, "--", *plan.command])
            if plan.command
            else ""
        )

    def failure(self, named: OracleCase, first: Miss, miss: Miss) -> Failure:
        plan, probe, truth = self.plan, miss.probe, self.truth(miss.case, named.tier)
        witness, saved = stored.witness_of(self.name, named.id, miss, plan.exact), None
        if plan.out and witness:
            write_witness(saved := stored.failure_path(plan.out, named.id, probe), witness)
        return Failure(
            case=named.id,
            check=miss.wrong.check,
            message=miss.wrong.message,
            request=msgspec.json.decode(miss.request_line),
            op=probe.op,
            lemma=miss.wrong.lemma,
            hint=likely_cause(self.examiner, miss, first),
            expected=truth.graph(probe.graph).edges.tolist() if probe.op == "build" else truth.walk,
            actual=miss.walk if miss.edges is None else miss.edges,
            stderr=miss.stderr,
            replay=self.replay_command(named, miss, saved),
            witness=witness,
        )

    def stale(self) -> list[str]:
        """Entries whose cases all passed, and entries for no case that exists."""
        idle = [entry for entry in self.plan.known if entry not in self.used]
        if self.failures or self.plan.replay or not idle:  # some cases may not have been judged
            return []
        ids = [case.id for case in fixed_cases()] if set(idle) - self.covered else []
        ids += (f"{tier}/k{k}/generated-" for tier in TIERS for k in range(2, 361))
        return [
            entry.case
            for entry in idle
            if entry in self.covered or not any(entry.covers(i, entry.op or "") for i in ids)
        ]


def _greet(subject: Subject) -> tuple[str, tuple[Probe, ...]]:
    hello = ask(subject, Hello(1), HelloReply)
    if hello.protocol != 1:
        raise Fault("hello", f"the program speaks protocol {hello.protocol}, and the oracle 1")
    offered = [Probe("build", kind) for kind in ("ordered", "theta") if kind in hello.graphs]
    offered += Probe("route"), Probe("step")
    return hello.name[:200], tuple(probe for probe in offered if probe.op in hello.ops)


def judge(
    subject: Subject, plan: Plan, on_case: Callable[[str], None] = lambda case: None
) -> Report:
    """Raises InputError if the program cannot start. It leaves no process behind."""
    session = _Session(Examiner(subject, ()), plan, "the program", plan.shrink_seconds)
    try:
        session.name, probes = _greet(subject)
        session.examiner = Examiner(subject, probes, plan.memory_words, plan.max_hops)
        for named, only in session.cases() if probes else ():
            on_case(named.id)
            session.judge(named, only)
            if session.over:
                session.notes["stopped early: mend these failures and run again"] = None
                break
        routed = Probe("route") in probes and not (plan.replay or session.failures)
        if routed and (miss := knows_the_way(session.examiner, plan.ks or DEFAULT_KS)):
            named = OracleCase(f"general/k{miss.case.k}/equal-views", "general", miss.case)
            session.record(named, miss.probe, miss)
    except Fault as fault:
        request: dict[str, object] = {"op": "hello", "protocol": 1}
        session.failures.append(
            Failure(
                case="hello",
                check=fault.check,
                message=fault.message,
                request=request,
                op="hello",
                stderr=fault.stderr,
            )
        )
    finally:
        subject.restart()
    verdict = (
        OracleVerdict.FAIL
        if session.failures
        else OracleVerdict.PASS
        if session.passed
        else OracleVerdict.INCONCLUSIVE
    )
    if verdict is OracleVerdict.INCONCLUSIVE:
        session.notes["no answer was judged right, so nothing is shown: see the ops in hello"] = (
            None
        )
    ops = (
        ", ".join(p.op + " theta" * (p.graph == "theta") for p in session.examiner.probes)
        or "no ops"
    )
    tiers = "replayed inputs" if plan.replay else f"tiers {', '.join(plan.tiers)}"
    return Report(
        verdict=verdict,
        name=session.name,
        scope=f"{ops}; {tiers}; {len(session.seen_ks)} values of k" + "; exact" * plan.exact,
        passed=session.passed,
        failures=session.failures,
        known=session.excused,
        stale=session.stale(),
        notes=[note for note in session.notes if note],
        seed=plan.seed,
    )
