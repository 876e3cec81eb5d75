"""A page for a walk on 20,000 points, against `route`, in CPU time: python benchmarks/pages.py"""

from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
from measuring import THETACHECK, print_comparison, print_heading, time_command

from thetacheck import api

_POINTS = 20_000
_K = 8
_MAX_RATIO = 5


def main(folder: Path) -> None:
    points = np.random.default_rng(0).uniform(0, 1000, (_POINTS, 2))
    np.savetxt(folder / "points.csv", points, fmt="%.6f", delimiter=",")
    np.save(folder / "points.npy", points)
    graph = api.build(points, _K)
    source = _POINTS - 1
    target = max(range(source - 100, source), key=lambda t: graph.route(source, t).hops)

    print_heading("Page", "Time", "Peer", "Ratio", "Target")
    for name, file, options in [
        ("A, six decimals", "points.csv", []),
        ("A, doubles", "points.npy", []),
        ("A, `--order random`", "points.csv", ["--order", "random"]),
        ("`near`", "points.csv", ["--router", "near"]),
    ]:
        words = folder / file, "-k", _K, "--source", source, "--target", target, *options
        routing = time_command(THETACHECK, "route", *words)
        drawing = time_command(THETACHECK, "draw", *words, "-o", folder / "walk.html")
        print_comparison(
            name, drawing.cpu_seconds, "`route`", routing.cpu_seconds, max_ratio=_MAX_RATIO
        )
    print(f"In the file's order, A takes {graph.route(source, target).hops:,} hops.")


if __name__ == "__main__":
    with TemporaryDirectory() as temporary:
        main(Path(temporary))
