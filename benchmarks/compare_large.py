"""`compare` on 10⁶ points, beside `build`: python benchmarks/compare_large.py"""

import tempfile
from pathlib import Path

import numpy as np
from measuring import THETACHECK, print_comparison, print_heading, time_command

N = 10**6
K = 8
MAX_RATIO = 5


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        points = folder / "points.npy"
        np.save(points, np.random.default_rng(0).random((N, 2)))
        print_heading("Work", "Time", "Peer", "Ratio", "Target")
        for extension in "npy", "csv", "json":
            edges = folder / f"edges.{extension}"
            build = time_command(THETACHECK, "build", points, "-k", K, "-o", edges, repeats=2)
            compare = time_command(
                THETACHECK, "compare", points, "-k", K, "--edges", edges, repeats=1
            )
            work = f"`compare`, .{extension} ({compare.megabytes:.0f} MB at the peak)"
            print_comparison(work, compare.seconds, "`build`", build.seconds, max_ratio=MAX_RATIO)


if __name__ == "__main__":
    main()
