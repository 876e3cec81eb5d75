"""Making a failure's input small, by putting smaller inputs to the subject."""

import time

from ..properties.inputs.case import Case
from ..properties.inputs.shrinking import shrink
from .cases.fixed import OracleCase
from .cases.tiers import DEFAULT_TIERS, TIERS, tier_of_case
from .cases.user_points import FILE_ID_PREFIX
from .judges.judge import Judge, Skipped
from .judges.operations import FailedRequest
from .judges.reference import ReferenceAnswers
from .plan import Plan
from .protocol import Tier


class Shrinker:
    """Shrinks the failures of one run, within one budget of time."""

    def __init__(self, judge: Judge, plan: Plan) -> None:
        self._judge = judge
        self._exact = plan.exact
        self._seconds_left = plan.shrink_seconds

    def shrink(self, named: OracleCase, original: FailedRequest) -> FailedRequest:
        """The smallest failure found that has the original's operation and check."""
        if original.violation.check == "locality":  # no single input shows it
            return original
        fair_tiers = _fair_tiers(named)
        smallest = original

        def still_fails(case: Case) -> bool:
            nonlocal smallest
            failed = self._same_failure(original, case, fair_tiers)
            if failed is None:
                return False
            smallest = failed
            return True

        # Later failures need time too, and each try at a timeout overruns by a whole wait.
        shares = 3 if original.violation.check == "timeout" else 2
        started = time.monotonic()
        shrink(
            original.case,
            still_fails,
            seconds=self._seconds_left / shares,
            messages=original.operation.op != "build",
        )
        self._seconds_left -= time.monotonic() - started
        return smallest

    def _same_failure(
        self, original: FailedRequest, case: Case, fair_tiers: set[Tier]
    ) -> FailedRequest | None:
        """The subject's failure on this case, if it fails the same check as the original."""
        check = original.violation.check
        tier = tier_of_case(case)
        if tier not in fair_tiers or not original.operation.applies_to(case):
            return None
        reference = ReferenceAnswers.in_tier(case, tier, exact=self._exact)
        try:
            failed = self._judge.judge_operation(
                original.operation, reference, restart=check == "hidden-state"
            )
        except Skipped:
            return None
        if failed is None or failed.violation.check != check:
            return None
        return failed


def _fair_tiers(named: OracleCase) -> set[Tier]:
    """A smaller input must be in no harder a tier. A user's file was not chosen by tier."""
    if named.id.startswith(FILE_ID_PREFIX):
        return set(TIERS)
    easier_defaults = DEFAULT_TIERS[: TIERS.index(named.tier)]
    return {named.tier, *easier_defaults}
