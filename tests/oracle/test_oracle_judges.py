from thetacheck.oracle.judges.edges import judge_edges
from thetacheck.oracle.judges.reference import ReferenceAnswers
from thetacheck.oracle.judges.walks import judge_walk
from thetacheck.properties import Case

TIE = Case(4, ((0, 10), (-1, 2), (1, 2), (0, 0), (0, -5)), 3, 4)


def test_a_tie_may_go_to_either_point_but_not_to_both_or_neither():
    reference = ReferenceAnswers(TIE, exact=False, degenerate=True)
    rest = [(0, 1), (0, 2), (1, 2), (3, 4)]
    verdicts = [
        judge_edges(reference, "ordered", rest + made) is None
        for made in ([(1, 3)], [(2, 3)], [(1, 3), (2, 3)], [], [(0, 3)])
    ]
    assert verdicts == [True, True, False, False, False]
    assert judge_walk(reference, [3, 2, 0, 2, 3, 4]) is None
    assert "no reading" in judge_walk(reference, [3, 1, 0, 2, 3, 4]).message
