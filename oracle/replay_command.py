"""The command line that shows a failure again."""

import shlex
from pathlib import Path

from .cases.fixed import DEFAULT_KS
from .cases.saved import as_inline_json
from .judges.operations import FailedRequest
from .plan import Plan
from .protocol import Tier

_MAX_INLINE = 4000  # characters of input in a command


def replay_command(plan: Plan, tier: Tier, failed: FailedRequest, saved_at: Path | None) -> str:
    """The command, or "" if the subject is not a program."""
    if not plan.command:
        return ""
    source = as_inline_json(failed) if saved_at is None else str(saved_at)
    if failed.violation.check == "locality" or len(source) > _MAX_INLINE:
        input_flags = _flags_to_run_again(plan, tier)
    else:
        input_flags = ["--replay", source]
    flags = input_flags + _judging_flags(plan)
    return shlex.join(["thetacheck", "oracle", *flags, "--", *plan.command])


def _flags_to_run_again(plan: Plan, tier: Tier) -> list[str]:
    """For a failure that no one short input shows: the flags that make its cases afresh."""
    ks = ",".join(str(k) for k in plan.ks or DEFAULT_KS)
    flags = ["--tier", tier, "--seed", str(plan.seed), "-k", ks]
    for file in plan.files:
        flags += ["--points", file.name]
    return flags


def _judging_flags(plan: Plan) -> list[str]:
    """The flags that change which answers are right, where they are not the defaults."""
    flags = list(plan.subject_flags)
    if plan.exact:
        flags.append("--exact")
    if plan.memory_words != Plan.memory_words:
        flags += ["--memory", str(plan.memory_words)]
    if plan.max_hops:
        flags += ["--max-hops", str(plan.max_hops)]
    return flags
