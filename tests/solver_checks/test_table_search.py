from msgspec.structs import replace
from search_helpers import ask

from thetacheck import core
from thetacheck.properties.replay import replay
from thetacheck.solver_checks import Result


def test_a_table_is_found_and_a_spoilt_one_does_not_replay():
    found = ask("table", 4, 4, grid=(2, 3))
    assert found.result is Result.FOUND
    rows = found.witness.table
    assert not replay(replace(found.witness, table=rows[1:])).ok
    assert not replay(
        replace(found.witness, table=[replace(rows[0], next=rows[0].at), *rows[1:]])
    ).ok


def test_a_family_is_cut_down_to_the_graphs_that_defeat_every_table():
    left, right = map(core.points.integer_points, core.lr_points(5, 1))
    found = ask("table", 5, 5, family=[left[:4], left, left[::-1], right, right[1:]])
    assert (found.result, [g.points for g in found.witness.graphs]) == (Result.NONE, [left, right])
    assert not replay(replace(found.witness, graphs=found.witness.graphs[:1])).ok
    assert ask("table", 5, 5, 2, family=[left, right]).result is Result.FOUND
