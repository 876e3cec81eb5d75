"""Each ported program on the cases that decide it. benchmarks/blind_spots.py does whole runs."""

from functools import cache

import pytest
from ported_builders import build
from ported_programs import RIGHT_PROGRAMS, router, walker, wrong_programs

from thetacheck.oracle.cases.fixed import fixed_cases
from thetacheck.oracle.cases.tiers import DEFAULT_TIERS
from thetacheck.oracle.judges.judge import Judge
from thetacheck.oracle.judges.operations import FailedRequest, Operation
from thetacheck.oracle.judges.reference import ReferenceAnswers
from thetacheck.oracle.run import Plan
from thetacheck.oracle.subjects.functions import Functions

OPERATIONS = {"build": Operation("build"), "walk": Operation("route"), "router": Operation("step")}
# A program is right on all of its cases but the last.
EXPOSED_BY = {
    "nearest-300": ["k7/crowd-260", "k7/crowd-1040"],
    "nearest-128-in-each-cone": ["k7/screen-260"],
    "twelve-rings-of-a-grid": ["k7/crowd-1040"],
    "infinity-is-1e18": ["k7/25-bits-12", "k7/32-bits-12"],
    "open-octants": ["k6/up-left"],
    "slope-division": ["k8/right", "k8/left"],
    "sign-of-zero": ["k6/up", "k6/down"],
    "truncates-towards-zero": ["k7/ring-8"],
    "epsilon-in-angle": ["k7/boundary-3"],
    "short-pi": ["k7/boundary-6"],
    "int32-cross-products": ["k7/up-left", "k7/16-bits-12"],
    "int64-cross-products": ["k7/25-bits-12", "k7/52-bits-12"],
    "epsilon-in-depth": ["k7/last-is-deeper", "k7/first-is-deeper"],
    "cones-in-a-bit-mask": ["k64/ring-65", "k65/ring-66"],
    "cone-in-a-byte": ["k65/ring-66", "k257/ring-258"],
    "float32-coordinates": ["k7/52-bits-12", "k7/speck-at-30-bits-24"],
    "int32-differences": ["k7/25-bits-12", "k7/32-bits-12"],
    "six-digits": ["k7/speck-at-52-bits-24"],
    "arrays-of-1024": ["k7/crowd-1040"],
    "255-neighbours": ["k7/hub-260"],
    "ids-by-x": ["k6/equal-x-12"],
    "ids-by-packed-halves": ["k7/52-bits-12", "k7/multiples-12"],
    "cache-ignores-k": ["k2/same-points-12", "k3/same-points-12"],
    "cache-ignores-order": ["k7/same-points-12", "k7/reversed-12"],
    "recursion-limit": ["k7/deep-1040"],
    "255-children": ["k7/hub-260"],
    "walk-buffer-of-2048": ["k7/deep-1040"],
    "sweep-by-slope": ["k7/up"],
    "root-in-one-word": ["k7/16-bits-12", "k7/speck-at-30-bits-24"],
    "id-in-a-byte": ["k7/hub-260"],
    "visited-set": ["k7/screen-260", "k7/deep-1040"],
    "bit-for-each-level": ["k7/screen-260", "k7/deep-1040"],
    "time-to-live": ["k7/screen-260", "k7/deep-1040"],
}
UNBROKEN = {"build": {"build": build}, "walk": {"walk": walker()}, "step": {"router": router()}}


@cache
def default_cases():
    """By id without the tier, each with the reference's answers, which all programs share."""
    return {
        named.id.partition("/")[2]: (
            named,
            ReferenceAnswers.in_tier(named.case, named.tier, exact=False),
        )
        for named in fixed_cases(tiers=DEFAULT_TIERS)
    }


def fails(functions, name):
    named, reference = default_cases()[name]
    [operation] = [OPERATIONS[keyword] for keyword in functions]
    if named.ops is not None and operation.op not in named.ops:
        return False
    judge = Judge(Functions(**functions), [operation], Plan())
    return isinstance(judge.judge_operation(operation, reference), FailedRequest)


@pytest.mark.slow
@pytest.mark.parametrize("name", wrong_programs())
def test_a_default_case_exposes_a_wrong_program(name):
    program = wrong_programs()[name]
    *harmless, exposing = EXPOSED_BY[name]
    assert [case for case in harmless if fails(program, case)] == []
    assert fails(program, exposing)


@pytest.mark.slow
@pytest.mark.parametrize("name", RIGHT_PROGRAMS | UNBROKEN)
def test_a_right_program_passes_the_cases_that_expose_the_wrong_ones(name):
    program = (RIGHT_PROGRAMS | UNBROKEN)[name]
    cases = sorted({names[-1] for names in EXPOSED_BY.values()})
    assert [case for case in cases if fails(program, case)] == []
