"""Writing files atomically."""

import pytest

from thetacheck.files.disk import atomic


def test_a_write_that_fails_leaves_the_old_file(tmp_path):
    path = tmp_path / "kept"
    path.write_text("old")
    with pytest.raises(ZeroDivisionError), atomic(path) as file:
        file.write(bytes(1 // 0))
    assert [(p.name, p.read_text()) for p in tmp_path.iterdir()] == [("kept", "old")]
