"""`build -o` from each format, beside CSV: python benchmarks/point_formats.py [N [FORMAT…]]"""

import os
import sys
import tempfile
from pathlib import Path

import numpy as np
from measuring import THETACHECK, print_heading, print_row, target_cell, time_command

GIGABYTE = 953  # 10⁹ bytes, in the unit of Cost.megabytes
POINT = '{{"type":"Point","coordinates":[{x},{y}]}}'
FEATURE = '{{"type":"Feature","properties":{{}},"geometry":' + POINT + "}}"
PLY = (
    "ply\nformat ascii 1.0\nelement vertex COUNT\nproperty float x\nproperty float y\nend_header\n"
)
FORMATS = {  # the head, a point, what stands between points, and the tail
    "csv": ("x,y\n", "{x},{y}", "\n", ""),
    "json": ("[", "[{x},{y}]", ",", "]"),
    "geojson": ('{"type":"FeatureCollection","features":[', FEATURE, ",\n", "]}"),
    "jsonl": ("", '{{"x":{x},"y":{y}}}', "\n", ""),
    "graphml": (
        '<graphml><key id="x"/><key id="y"/><graph>',
        '<node id="{i}"><data key="x">{x}</data><data key="y">{y}</data></node>',
        "\n",
        "</graph></graphml>",
    ),
    "ipe": ("<ipe><page>", '<use name="mark/disk(sx)" pos="{x} {y}"/>', "\n", "</page></ipe>"),
    "wkt": ("", "POINT ({x} {y})", "\n", ""),
    "py": ("[", "({x}, {y})", ", ", "]"),
    "tsp": ("NODE_COORD_SECTION\n", "{i} {x} {y}", "\n", ""),
    "node": ("COUNT 2 0 0\n", "{i} {x} {y}", "\n", ""),
    "qhull": ("2\nCOUNT\n", "{x} {y}", "\n", ""),
    "co": ("p aux sp co COUNT\n", "v {i} {x} {y}", "\n", ""),
    "off": ("OFF\nCOUNT 0 0\n", "{x} {y} 0", "\n", ""),
    "ply": (PLY, "{x} {y}", "\n", ""),
    "xyz": ("", "{x} {y} 0", "\n", ""),
}


def write_points(path: Path, count: int) -> None:
    """Uniform points with six decimals. They are streamed, as a child inherits our peak memory."""
    head, point, between, tail = FORMATS[path.suffix[1:]]
    points = np.random.default_rng(0).random((count, 2)) * 1000
    with path.open("w") as file:
        file.write(head.replace("COUNT", str(count)))
        for i, (x, y) in enumerate(zip(*points.T.tolist(), strict=True)):
            if i > 0:
                file.write(between)
            file.write(point.format(i=i, x=f"{x:.6f}", y=f"{y:.6f}"))
        file.write(tail + "\n")


def measure(extension: str, count: int) -> tuple[float, float]:
    """The CPU seconds and the peak megabytes of one build."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, f"points.{extension}")
        write_points(path, count)
        before = os.times()
        output = Path(folder, "edges.npy")
        cost = time_command(THETACHECK, "build", path, "-k", 8, "-o", output, repeats=1)
        after = os.times()
    user = after.children_user - before.children_user
    return user + after.children_system - before.children_system, cost.megabytes


def main() -> None:
    count = int(sys.argv[1]) if len(sys.argv) > 1 else 10**6
    measure("csv", 30_000)  # compiles the kernels
    print_heading("Format", "CPU time", "Ratio to CSV", "Peak memory", "Target")
    csv_seconds, _ = measure("csv", count)
    for extension in sys.argv[2:] or list(FORMATS)[1:]:
        seconds, megabytes = measure(extension, count)
        ratio = seconds / csv_seconds
        target = target_cell("≤ 3, < 1 GB", met=ratio <= 3 and megabytes < GIGABYTE)
        print_row([extension, f"{seconds:.3g} s", f"{ratio:.2g}", f"{megabytes:.0f} MB", target])


if __name__ == "__main__":
    main()
