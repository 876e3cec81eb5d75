"""The same points, spelt in many ways. Each writer takes a seeded generator and the points."""

import json

NAMES = [
    ("x", "y"),
    ("X", "Y"),
    ("x (m)", "y (m)"),
    ("X coord", "Y coord"),
    ("XCOORD.", "YCOORD."),
    ("lon", "lat"),
    ("stop_lon", "stop_lat"),
    ("Longitude [deg]", "Latitude [deg]"),
    ("UTM Easting", "UTM Northing"),
    ("pos_x", "pos_y"),
]
OTHER_NAMES = ["weight", "due date", "mean load", "height (m)", "z"]
INDEX_NAMES = ["", None, "id", "Node ID", "CUST NO."]  # None leaves the header one cell short
TITLES = ["Towns of the north", "x and y of the towns", "# made by hand", "% seed 7", ""]


def random_points(rng):
    """Distinct points, as text."""
    spell = rng.choice(
        [
            lambda: str(rng.randint(0, 9)),
            lambda: str(rng.randint(-500, 500)),
            lambda: f"{rng.uniform(-90, 90):.2f}",
            lambda: f"{rng.uniform(-90, 90):.6e}",
        ]
    )
    by_value = {}
    while len(by_value) < 3 or rng.random() < 0.6:
        x, y = spell(), spell()
        by_value[float(x), float(y)] = x, y
    return list(by_value.values())


def table(rng, points):
    n = len(points)
    header = rng.choice(["line", "line", "line", "comment", "none"])
    x_name, y_name = rng.choice(NAMES)
    columns = [(x_name, [x for x, _ in points]), (y_name, [y for _, y in points])]
    if header != "none" and rng.random() < 0.4:
        columns.reverse()
    for name in rng.sample(OTHER_NAMES, rng.choice([0, 0, 1, 2])):
        values = [str(rng.randint(10, 99)) for _ in points]
        columns.insert(rng.choice([0, len(columns)]), (name, values))
    if rng.random() < 0.3:
        columns.insert(rng.choice([0, len(columns)]), ("town", [f"t{i}" for i in range(n)]))
    if rng.random() < 0.4:
        start = rng.randint(0, 1)
        index_name = rng.choice(INDEX_NAMES) if header == "line" else "id"
        columns.insert(0, (index_name, [str(start + i) for i in range(n)]))

    delimiter = rng.choice([",", ", ", ";", "\t", " ", "  ", "|"])
    lines = [delimiter.join(row) for row in zip(*(cells for _, cells in columns), strict=True)]
    names = [name for name, _ in columns if name is not None]
    # With single spaces and no quotes, a missing name and a name of two words cancel unseen.
    lacks_name = delimiter == " " and not columns[0][0]
    if lacks_name or rng.random() < 0.2:
        names = [f'"{name}"' for name in names]
    if header == "line":
        lines.insert(0, delimiter.join(names))
    elif rng.random() < 0.4:
        counts = rng.choice([[n], [n, 2], [2, n]])
        lines.insert(0, delimiter.join(map(str, counts)))
    if header == "comment":
        lines.insert(0, "# " + rng.choice([delimiter, " "]).join(names))
    if rng.random() < 0.3:
        lines.insert(0, rng.choice(TITLES))
    return rng.choice(["\n", "\r\n"]).join([*lines, ""])


def _lines(template, points):
    return "".join(template.format(x=x, y=y, j=j) + "\n" for j, (x, y) in enumerate(points, 1))


def other_format(rng, points):
    n = len(points)
    pairs = [[float(x), float(y)] for x, y in points]
    xs, ys = zip(*pairs, strict=True)
    nodes = [{"id": i, "y": y, "x": x} for i, (x, y) in enumerate(pairs)]
    ply_properties = "property float y\nproperty float x\n"
    return rng.choice(
        [
            f"DIMENSION: {n}\nNODE_COORD_SECTION\n" + _lines("{j} {x} {y}", points),
            f"{n} 2 0 0\n" + _lines("{j} {x} {y}", points),
            f"{n} 2 0 1\n" + _lines("{j} {x} {y} 1", points),
            f"2 rbox {n} D2\n{n}\n" + _lines("{x} {y}", points),
            f"2\n{n}\n" + _lines("{x} {y}", points),
            f"OFF\n{n} 1 0\n" + _lines("{x} {y} 0", points) + "3 0 1 2\n",
            f"ply\nformat ascii 1.0\nelement vertex {n}\n{ply_properties}end_header\n"
            + _lines("{y} {x}", points),
            f"c seed 1 2\np aux sp co {n}\n" + _lines("v {j} {x} {y}", points),
            f"{n} 2\n" + _lines("{x} {y}", points) + "0 1\n1 2\n",
            _lines("{x} {y} 0", points),
            _lines("POINT ({x} {y})", points),
            ",pop,geometry\n" + _lines("{j},7,POINT ({x} {y})", points),
            "MULTIPOINT (" + ", ".join(f"({x} {y})" for x, y in points) + ")",
            _lines("({x}, {y}),", points),
            "points = [" + ", ".join(f"({x}, {y})" for x, y in points) + "]",
            "{" + ", ".join(f"{{{x}, {y}}}" for x, y in points) + "}",
            '<ipe version="70218"><page>\n'
            + _lines('<use name="mark/disk(sx)" pos="{x} {y}"/>', points)
            + "</page></ipe>",
            json.dumps(pairs),
            json.dumps({"nodes": nodes, "links": [{"source": 0, "target": 1}]}),
            json.dumps({"points_x": xs, "points_y": ys}),
            json.dumps({"y": dict(enumerate(ys)), "x": dict(enumerate(xs))}),
            json.dumps({"type": "MultiPoint", "coordinates": pairs}),
        ]
    )
