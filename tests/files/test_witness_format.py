"""Reading stored witnesses."""

import json

import pytest

from thetacheck.core import InputError
from thetacheck.files import read_witness


def test_a_witness_of_format_1_opens_and_a_later_one_is_refused(tmp_path):
    graphs = [{"points": [[0, 0], [10**40, 1]], "source": 0, "target": 1}]
    stored = {"format": 1, "claim": "stretch", "k": 3, "graphs": graphs, "unknown": 5}
    path = tmp_path / "w.json"
    path.write_text(json.dumps(stored), "utf-16")
    assert read_witness(path).graphs[0].points[1] == (10**40, 1)
    path.write_text(json.dumps(stored | {"format": 2}))
    with pytest.raises(InputError, match="format 2"):
        read_witness(path)
